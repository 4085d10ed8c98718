/** Inference for a free error-correction system that allows for the error in its speed. */
@NullMarked
package dev.engel.estimation.internal.grid;

import org.jspecify.annotations.NullMarked;
