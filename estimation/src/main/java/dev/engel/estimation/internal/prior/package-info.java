/** What the priors of a fit say, beside what the data say. */
@NullMarked
package dev.engel.estimation.internal.prior;

import org.jspecify.annotations.NullMarked;
