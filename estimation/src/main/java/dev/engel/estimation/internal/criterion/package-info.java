/** What a step of time series or of the user's equations can be fitted by. */
@NullMarked
package dev.engel.estimation.internal.criterion;

import org.jspecify.annotations.NullMarked;
