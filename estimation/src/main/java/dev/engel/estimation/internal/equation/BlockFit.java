package dev.engel.estimation.internal.equation;

import dev.engel.estimation.internal.staged.StepFit;
import dev.engel.model.internal.block.Block;
import java.util.List;

/**
 * A block that has been fitted.
 *
 * @param rows the positions of the fitted periods in the history
 * @param search the log-likelihood at each value of the parameter that was searched for; NaN where the fit failed
 */
public record BlockFit(Block block, StepFit fit, int[] rows, List<Double> search) {}
