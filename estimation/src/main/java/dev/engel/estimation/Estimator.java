package dev.engel.estimation;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.datasets.Dataset;
import dev.engel.estimation.internal.staged.EstimationOptions;
import dev.engel.estimation.internal.staged.ModelEstimator;
import dev.engel.model.Model;
import dev.engel.model.internal.observation.DataLoader;
import tech.tablesaw.api.Table;

/**
 * Fits a model of any kind: each stage by its own method, after the nests within it, and then any durables, equations of the
 * user's or Engel curves. Immutable.
 *
 * <p>By default a step of time series maximises {@code -T/2 (m (1 + ln 2pi) + ln det(U'U/T))} over the residuals U of its m equations.
 */
public final class Estimator {

    private static final Estimator DEFAULTS = new Estimator(EstimationOptions.DEFAULT);

    private final ModelEstimator estimator;

    private Estimator(EstimationOptions options) {
        estimator = new ModelEstimator(options);
    }

    /** With at most 500 Newton iterations from each start. */
    public static Estimator defaults() {
        return DEFAULTS;
    }

    /** The limit also holds for every later estimation of the fit, as for its tests. */
    public Estimator withMaxIterations(int iterations) {
        return new Estimator(EstimationOptions.DEFAULT.withMaxIterations(iterations));
    }

    /**
     * Estimates every step.
     *
     * @throws InputException if the data lack something, are too short, or the restrictions contradict each other
     * @throws NoSolutionException if a parameter is not identified, a step does not converge, or a nest has no aggregate
     */
    public Fit fit(Model model, Dataset data) {
        return Fit.of(estimator.fit(model.definition(), DataLoader.from(model.definition(), data)));
    }

    /** The same for a table with a row for each period or, where the model says so, for each household or other unit. */
    public Fit fit(Model model, Table data) {
        return Fit.of(estimator.fit(model.definition(), DataLoader.from(model.definition(), data)));
    }

    /** The same for the data files that the model names. */
    public Fit fit(Model model) {
        return Fit.of(estimator.fit(model.definition(), DataLoader.load(model.definition())));
    }
}
