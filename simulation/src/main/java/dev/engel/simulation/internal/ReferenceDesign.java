package dev.engel.simulation.internal;

import dev.engel.internal.Words;
import java.util.List;

/**
 * How the reference path of simulated elasticities is laid, and when they are read.
 *
 * @param growth of volumes per head, in per cent a year
 * @param horizons years after the first shocked year, in order
 */
public record ReferenceDesign(
        double growth, double populationGrowth, AddFactorChoice addFactors, List<Integer> horizons) {
    public static final ReferenceDesign STATIONARY =
            new ReferenceDesign(0, 0, AddFactorChoice.RESIDUALS, List.of(0, 3, 20));

    public boolean grows() {
        return growth != 0 || populationGrowth != 0;
    }

    /** The path in a sentence. */
    public String description() {
        return "The reference path starts from the last fitted year, with "
                + (grows()
                        ? "growth of " + Words.number(growth, 4) + "% a year per head and "
                                + Words.number(populationGrowth, 4) + "% in population"
                        : "no growth")
                + (addFactors == AddFactorChoice.ZERO
                        ? ", and add-factors at zero."
                        : ", and the add-factors that keep the budget shares as they are.");
    }
}
