/** The sections of each kind of report. */
@NullMarked
package dev.engel.reports.internal.section;

import org.jspecify.annotations.NullMarked;
