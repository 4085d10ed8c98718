/** The tables that people read. */
@NullMarked
package dev.engel.reports.internal.table;

import org.jspecify.annotations.NullMarked;
