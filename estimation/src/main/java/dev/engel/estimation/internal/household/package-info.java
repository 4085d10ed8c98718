/** Engel curves from a cross-section or a two-wave panel of households. */
@NullMarked
package dev.engel.estimation.internal.household;

import org.jspecify.annotations.NullMarked;
