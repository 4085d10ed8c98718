package dev.engel.estimation;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Frequency;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.SetAside;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.model.Model;
import dev.engel.model.internal.observation.Observations;
import dev.engel.model.internal.tree.EquationSystem;
import dev.engel.model.internal.tree.ModelDefinition;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Fits a model by the staged procedure: each stage by its own method, after the nests within it. Immutable.
 *
 * <p>Every step maximises {@code -T/2 (m (1 + ln 2pi) + ln det(U'U/T))} over the residuals U of its m equations.
 */
public final class Estimator {

    private static final Estimator DEFAULTS = new Estimator(StagedProcedure.DEFAULT_ITERATIONS);

    private final int maxIterations;

    /** Writing and compiling the equations takes far longer than a small fit, so those of the last model are kept. */
    private volatile @Nullable Compiled last;

    /** A model's equations as it states them, and a procedure for the sample that the data settled. */
    private record Compiled(EquationSystem stated, StagedProcedure procedure) {}

    private Estimator(int maxIterations) {
        this.maxIterations = maxIterations;
    }

    /** With at most 500 Newton iterations from each start. */
    public static Estimator defaults() {
        return DEFAULTS;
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
        ModelDefinition spec = ModelDefinition.of(model);
        Frequency frequency = data.span().frequency();
        Optional<Compiled> known = Optional.ofNullable(last)
                .filter(one -> one.stated.frequency() == frequency
                        && one.stated.model().equals(spec));
        EquationSystem stated = known.map(Compiled::stated).orElseGet(() -> EquationSystem.of(spec, frequency));
        Observations observations = Observations.of(stated, data);
        Optional<Span> sample = Optional.of(observations.sample());
        StagedProcedure procedure = known.map(Compiled::procedure)
                .filter(one -> one.equationSystem().model().data().sample().equals(sample))
                // The trend starts with the sample, so a later simulation over other periods must know which it was.
                .orElseGet(() -> new StagedProcedure(
                        spec.data().sample().equals(sample)
                                ? stated
                                : EquationSystem.of(spec.withSample(observations.sample()), frequency),
                        maxIterations));
        last = new Compiled(stated, procedure);
        SetAside.Outcome outcome = SetAside.fit(procedure, observations.frame(), observations.rows());
        return FitResult.of(outcome.equationSystem(), observations, outcome.steps());
    }
}
