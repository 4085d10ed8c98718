/** What the fit of one step is made of: its sample, its feasible set, its optimum and its estimates. */
@NullMarked
package dev.engel.estimation.internal.step;

import org.jspecify.annotations.NullMarked;
