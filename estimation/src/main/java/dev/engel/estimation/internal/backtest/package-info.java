/** Forecasts from fits to ever longer samples, and their errors. */
@NullMarked
package dev.engel.estimation.internal.backtest;

import org.jspecify.annotations.NullMarked;
