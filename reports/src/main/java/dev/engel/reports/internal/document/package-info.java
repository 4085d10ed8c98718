/** What a report is made of, whatever renders it: sections of text, tables and charts. */
@NullMarked
package dev.engel.reports.internal.document;

import org.jspecify.annotations.NullMarked;
