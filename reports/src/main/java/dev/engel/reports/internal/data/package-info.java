/** The tables of the result files. Their columns are a public promise: add at the end, and never rename. */
@NullMarked
package dev.engel.reports.internal.data;

import org.jspecify.annotations.NullMarked;
