/** The tables of a household fit. */
@NullMarked
package dev.engel.reports.internal.household;

import org.jspecify.annotations.NullMarked;
