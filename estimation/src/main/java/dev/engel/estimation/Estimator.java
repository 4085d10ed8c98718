package dev.engel.estimation;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.datasets.Dataset;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.SetAside;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.model.Model;
import dev.engel.model.internal.observation.Observations;
import dev.engel.model.internal.tree.ModelSpec;
import dev.engel.model.internal.tree.Structure;
import java.util.Optional;

/**
 * Fits a model by the staged procedure: each stage by its own method, after the nests within it. Immutable.
 *
 * <p>Every step maximises {@code -T/2 (m (1 + ln 2pi) + ln det(U'U/T))} over the residuals U of its m equations.
 */
public final class Estimator {

    private final int maxIterations;

    private Estimator(int maxIterations) {
        this.maxIterations = maxIterations;
    }

    /** With at most 500 Newton iterations from each start. */
    public static Estimator defaults() {
        return new Estimator(StagedProcedure.DEFAULT_ITERATIONS);
    }

    public Estimator withMaxIterations(int iterations) {
        if (iterations < 1) {
            throw new InputException("The number of iterations must be at least 1, not " + iterations + ".");
        }
        return new Estimator(iterations);
    }

    /**
     * Estimates every stage.
     *
     * @throws InputException if the data lack something, are too short, or the restrictions contradict each other
     * @throws NoSolutionException if a parameter is not identified, a step does not converge, or a nest has no aggregate
     */
    public Fit fit(Model model, Dataset data) {
        ModelSpec spec = ModelSpec.of(model);
        Structure structure = Structure.of(spec, data.span().frequency());
        Observations observations = Observations.of(structure, data);
        if (!spec.data().sample().equals(Optional.of(observations.sample()))) {
            // The trend starts with the sample, so a later simulation over other periods must know which it was.
            structure = Structure.of(
                    spec.withSample(observations.sample()), data.span().frequency());
        }
        SetAside.Outcome outcome = SetAside.fit(structure, observations.frame(), observations.rows(), maxIterations);
        return FitResult.of(outcome.structure(), observations, outcome.steps());
    }
}
