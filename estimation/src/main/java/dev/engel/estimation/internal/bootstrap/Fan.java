package dev.engel.estimation.internal.bootstrap;

import dev.engel.NoSolutionException;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.RowChoice;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.system.Outcome;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.numerics.internal.Decompositions;
import dev.engel.numerics.internal.Matrices;
import dev.engel.simulation.internal.NegativeRule;
import dev.engel.simulation.internal.scenario.Experiment;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;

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
    private static final double SATISFIED = 1e-8;
    private static final int MAX_TRIES = 100;

    /** Whether there is anything to draw: an estimated coefficient, or residuals that vary. */
    public static boolean exists(FitResult fit) {
        return (fit.hasHistory() && !fit.steps().isEmpty())
                || fit.steps().stream().anyMatch(step -> step.freeParameters() > 0);
    }

    /**
     * Draws the coefficients from their estimated normal distribution, step by step, and the residuals by whole periods.
     *
     * @throws NoSolutionException if most draws fail
     */
    public static Fan of(FitResult fit, Experiment experiment, Draws draws) {
        Span span = experiment.scenario().span();
        List<Outcome> outcomes = fit.equationSystem().outcomes();
        Resampler resampler =
                Resampler.of(fit.system(), fit.closure(), fit.history(), RowChoice.as(fit.steps()), Map.of());
        List<double[][]> roots = fit.steps().stream()
                .map(step -> Decompositions.squareRoot(step.covariance().matrix()))
                .toList();
        Draws.Outcome<double[][]> outcome = draws.run(2, (number, random) -> {
            Experiment.Paths paths = experiment.run(
                    coefficients(fit, roots, random), resampler.residuals(span.length(), random), NegativeRule.ALLOW);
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

    /** A draw from the part of the normal distribution that lies within the bounds. */
    private static Map<Parameter, Double> coefficients(FitResult fit, List<double[][]> roots, RandomGenerator random) {
        Map<Parameter, Double> values = normal(fit, roots, random);
        for (int tries = 1; brokenBound(fit, values).isPresent(); tries++) {
            if (tries == MAX_TRIES) {
                throw new NoSolutionException("the coefficients break "
                        + brokenBound(fit, values).orElseThrow().origin() + ".");
            }
            values = normal(fit, roots, random);
        }
        for (WrittenStage stage : fit.equationSystem().stages()) {
            Optional<String> obstacle = stage.spec().form().obstacle(stage.stage(), values);
            if (obstacle.isPresent() && !stage.stage().root()) {
                throw new NoSolutionException(obstacle.get());
            }
        }
        return values;
    }

    private static Optional<Restriction> brokenBound(FitResult fit, Map<Parameter, Double> values) {
        return fit.equationSystem().groups().stream()
                .flatMap(group -> group.restrictions().stream())
                .filter(restriction -> restriction.bound()
                        && restriction.excess().valueAt(values) > SATISFIED
                        && restriction.excess().valueAt(fit.system().coefficients()) <= SATISFIED)
                .findFirst();
    }

    private static Map<Parameter, Double> normal(FitResult fit, List<double[][]> roots, RandomGenerator random) {
        Map<Parameter, Double> values = new HashMap<>(fit.system().coefficients());
        for (int s = 0; s < roots.size(); s++) {
            StepFit step = fit.steps().get(s);
            List<Parameter> free = step.covariance().free();
            double[] amounts = Matrices.times(
                    roots.get(s),
                    DoubleStream.generate(random::nextGaussian)
                            .limit(free.size())
                            .toArray());
            Map<Parameter, Double> moved = fit.moved(
                            step,
                            IntStream.range(0, free.size())
                                    .boxed()
                                    .collect(Collectors.toMap(free::get, a -> amounts[a])))
                    .coefficients();
            step.estimates().keySet().forEach(parameter -> values.put(parameter, parameter.valueAt(moved)));
        }
        return values;
    }
}
