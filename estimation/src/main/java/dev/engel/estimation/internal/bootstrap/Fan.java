package dev.engel.estimation.internal.bootstrap;

import dev.engel.NoSolutionException;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.RowChoice;
import dev.engel.model.internal.system.Outcome;
import dev.engel.simulation.internal.NegativeRule;
import dev.engel.simulation.internal.scenario.Experiment;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The spread of a scenario's paths over draws of the coefficients and the residuals. Both paths of a draw share them,
 * so their difference is much surer than either.
 *
 * @param levels for each outcome of the model, its level on the alternative path at each of the percentiles
 * @param differences the same for the per cent difference from the reference path
 */
public record Fan(
        int draws,
        int failed,
        String failures,
        Map<Outcome, List<Series>> levels,
        Map<Outcome, List<Series>> differences) {
    public static final List<Integer> PERCENTILES = List.of(5, 25, 50, 75, 95);

    /** Whether there is anything to draw: an estimated coefficient, or residuals that vary. */
    public static boolean exists(FitResult fit) {
        return (fit.hasHistory() && !fit.steps().isEmpty())
                || fit.steps().stream().anyMatch(step -> step.freeParameters() > 0);
    }

    /**
     * Takes {@link CoefficientDraws}, and draws the residuals by whole periods.
     *
     * @throws NoSolutionException if most draws fail
     */
    public static Fan of(FitResult fit, Experiment experiment, Draws draws) {
        Span span = experiment.scenario().span();
        List<Outcome> outcomes = fit.equationSystem().outcomes();
        Resampler resampler = Resampler.of(
                fit.system(),
                fit.closure(),
                fit.history(),
                RowChoice.as(fit.steps()),
                ResidualDgp.inflation(fit.steps()));
        CoefficientDraws coefficients = new CoefficientDraws(fit, draws);
        Draws.Outcome<double[][]> outcome = draws.run(2, (number, random) -> {
            Experiment.Paths paths = experiment.run(
                    coefficients.draw(random), resampler.residuals(span.length(), random), NegativeRule.ALLOW);
            return outcomes.stream()
                    .map(Outcome::variable)
                    .flatMap(variable -> {
                        double[] level =
                                paths.alternative().series(variable).over(span).toArray();
                        double[] percent =
                                paths.reference().series(variable).over(span).toArray();
                        Arrays.setAll(percent, t -> 100 * (level[t] / percent[t] - 1));
                        return Stream.of(level, percent);
                    })
                    .toArray(double[][]::new);
        });
        if (!outcome.isUsable()) {
            throw new NoSolutionException("There are no fan charts: " + outcome.describeFailures());
        }
        IntFunction<List<Series>> spread = k -> PERCENTILES.stream()
                .map(percent -> Series.of(
                        "p" + percent,
                        span.first(),
                        IntStream.range(0, span.length())
                                .mapToDouble(t -> Interval.percentile(
                                        outcome.results().stream()
                                                .mapToDouble(draw -> draw[k][t])
                                                .toArray(),
                                        percent))
                                .toArray()))
                .toList();
        Fan fan = new Fan(
                draws.count(),
                outcome.failed(),
                outcome.describeFailures(),
                new LinkedHashMap<>(),
                new LinkedHashMap<>());
        for (int g = 0; g < outcomes.size(); g++) {
            fan.levels.put(outcomes.get(g), spread.apply(2 * g));
            fan.differences.put(outcomes.get(g), spread.apply(2 * g + 1));
        }
        return fan;
    }
}
