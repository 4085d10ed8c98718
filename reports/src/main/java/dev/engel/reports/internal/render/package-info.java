/** Turns a document into text, HTML, a workbook or Tablesaw tables. Nothing here knows a model. */
@NullMarked
package dev.engel.reports.internal.render;

import org.jspecify.annotations.NullMarked;
