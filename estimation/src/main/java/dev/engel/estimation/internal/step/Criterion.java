package dev.engel.estimation.internal.step;

import dev.engel.EngelException;
import java.util.List;
import java.util.function.Supplier;

/** What a step's estimates optimise, prepared for any number of samples. Safe to share. */
public interface Criterion {
    /**
     * Finds the best point of a feasible set.
     *
     * @param starts points of the free parameters, for a criterion that has no closed form and no starts of its own
     * @throws EngelException if the sample is too short, a parameter is not identified, or no search converges
     */
    Optimum optimise(FeasibleSet feasible, Sample sample, Supplier<List<double[]>> starts);

    /** The fewest rows with which there is an optimum; 0 if the criterion cannot tell beforehand, or if the sample has plenty. */
    default int periodsNeeded(FeasibleSet feasible, Sample sample) {
        return 0;
    }
}
