package dev.engel.estimation.internal.bootstrap;

import static java.util.Objects.requireNonNull;

import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.RowChoice;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.NumericSystem;
import dev.engel.numerics.internal.Matrices;
import dev.engel.simulation.internal.ElasticityExperiment;
import dev.engel.simulation.internal.ElasticityTable;
import dev.engel.simulation.internal.NegativeRule;
import dev.engel.simulation.internal.Solver;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The bootstrap of a whole model: new data from a {@link BootstrapDgp}, and every step estimated again. A coefficient gets a
 * percentile-t interval where every draw has a standard error, and anything else a basic one (Davison and Hinkley 1997, chapter 5).
 *
 * @param coefficients an interval for each coefficient that the restrictions leave free, and for each figure that the steps report
 * @param posterior whether the model has priors, so that the draws are of its coefficients and nothing is fitted again
 * @param elasticities intervals in the order of the table's values; none if no table was given
 */
public record Bootstrap(
        int draws,
        long seed,
        int failed,
        String failures,
        Map<Parameter, Interval> coefficients,
        List<Interval> elasticities,
        boolean posterior) {
    /** By how much one draw's coefficients and elasticities differ from those it was made from, with its standard errors. */
    private record Draw(double[] values, double[] errors, double[] elasticities) {}

    /**
     * Draws the model. Each draw's elasticities are taken on the observed data, where the table's were.
     *
     * @throws NoSolutionException if most draws fail
     */
    public static Bootstrap of(
            StagedProcedure procedure,
            List<StepFit> steps,
            Frame history,
            int[] rows,
            Optional<ElasticityTable> table,
            Draws draws) {
        Map<Parameter, Estimate> estimates = StepFit.figures(steps);
        estimates.values().removeIf(estimate -> estimate.status() == Estimate.Status.IMPOSED);
        BootstrapDgp dgp = BootstrapDgp.of(procedure, steps, history, draws);
        RowChoice fitted = RowChoice.as(steps);
        Function<Map<Parameter, Double>, double[]> elasticities = elasticities(procedure, history, rows, table);
        Parameter[] parameters = estimates.keySet().toArray(Parameter[]::new);
        Draws.Outcome<DoubleBootstrap<Draw>> outcome = DoubleBootstrap.draw(dgp, draws, 0, 2, from -> {
            double[] trueElasticities = elasticities.apply(from.coefficients());
            return frame -> {
                List<StepFit> fits = procedure.fit(frame, fitted, from.coefficients());
                Map<Parameter, Estimate> figures = StepFit.figures(fits);
                Draw draw = new Draw(
                        new double[parameters.length],
                        new double[parameters.length],
                        elasticities.apply(StepFit.values(fits)));
                for (int k = 0; k < parameters.length; k++) {
                    Estimate drawn = requireNonNull(figures.get(parameters[k]));
                    draw.values[k] = drawn.value() - parameters[k].valueAt(from.coefficients());
                    draw.errors[k] = dgp.hasStandardErrors() ? drawn.standardError() : Double.NaN;
                }
                Matrices.add(draw.elasticities, -1, trueElasticities);
                return Map.entry(draw, fits);
            };
        });
        if (!outcome.isUsable()) {
            throw new NoSolutionException("The bootstrap gives no intervals: " + outcome.describeFailures());
        }
        Map<Parameter, Interval> coefficients = new LinkedHashMap<>();
        IntStream.range(0, parameters.length)
                .parallel()
                .mapToObj(k -> coefficient(requireNonNull(estimates.get(parameters[k])), k, outcome.results()))
                .toList()
                .forEach(interval -> coefficients.put(parameters[coefficients.size()], interval));
        double[] point = table.map(ElasticityTable::values).orElse(new double[0]);
        return new Bootstrap(
                draws.count(),
                draws.seed(),
                outcome.failed(),
                outcome.describeFailures(),
                coefficients,
                IntStream.range(0, point.length)
                        .parallel()
                        .mapToObj(k -> basic(point[k], outcome.results(), draw -> draw.elasticities[k]))
                        .toList(),
                false);
    }

    private static Function<Map<Parameter, Double>, double[]> elasticities(
            StagedProcedure procedure, Frame history, int[] rows, Optional<ElasticityTable> table) {
        EquationSystem system = procedure.equationSystem();
        Optional<ElasticityExperiment> experiment = table.map(given -> new ElasticityExperiment(
                new Solver(system, given.total().orElse(procedure.closure())), given.baseline()));
        return values -> experiment
                .map(one -> one.simulate(
                                values,
                                new NumericSystem(system, values).measure(history.copy()),
                                rows,
                                NegativeRule.ALLOW)
                        .values())
                .orElse(new double[0]);
    }

    /**
     * The intervals of a fit with priors, from {@link CoefficientDraws}. A bootstrap would take the pull of the
     * priors for a bias, and undo it.
     *
     * @throws NoSolutionException if most draws fail
     */
    public static Bootstrap ofPosterior(FitResult fit, Optional<ElasticityTable> table, Draws draws) {
        CoefficientDraws posterior = new CoefficientDraws(fit, draws);
        Function<Map<Parameter, Double>, double[]> elasticities =
                elasticities(fit.procedure(), fit.history(), fit.rows(), table);
        Draws.Outcome<Map.Entry<Map<Parameter, Double>, double[]>> outcome = draws.run(0, (number, random) -> {
            Map<Parameter, Double> values = posterior.draw(random);
            return Map.entry(values, elasticities.apply(values));
        });
        if (!outcome.isUsable()) {
            throw new NoSolutionException("The posterior gives no intervals: " + outcome.describeFailures());
        }
        Map<Parameter, Interval> coefficients = new LinkedHashMap<>();
        StepFit.estimates(fit.steps()).forEach((parameter, estimate) -> {
            if (estimate.status() != Estimate.Status.IMPOSED) {
                coefficients.put(
                        parameter,
                        Interval.ofPosterior(
                                estimate.value(),
                                outcome.results().stream()
                                        .mapToDouble(draw -> parameter.valueAt(draw.getKey()))
                                        .toArray()));
            }
        });
        double[] point = table.map(ElasticityTable::values).orElse(new double[0]);
        return new Bootstrap(
                draws.count(),
                draws.seed(),
                outcome.failed(),
                outcome.describeFailures(),
                coefficients,
                IntStream.range(0, point.length)
                        .mapToObj(k -> Interval.ofPosterior(
                                point[k],
                                outcome.results().stream()
                                        .mapToDouble(draw -> draw.getValue()[k])
                                        .filter(Double::isFinite)
                                        .toArray()))
                        .toList(),
                true);
    }

    private static Interval coefficient(Estimate estimate, int k, List<DoubleBootstrap<Draw>> draws) {

        // At a bound there is no standard error to divide by, and that of a ratio says little.
        if (estimate.status() != Estimate.Status.ESTIMATED
                || !draws.stream().allMatch(draw -> draw.first().errors[k] > 0)) {
            return basic(estimate.value(), draws, draw -> draw.values[k]);
        }
        return Interval.of(
                estimate.value(),
                DoubleBootstrap.firsts(draws, draw -> draw.values[k]),
                DoubleBootstrap.widened(draws, draw -> draw.values[k] / draw.errors[k]),
                estimate.standardError());
    }

    private static Interval basic(double estimate, List<DoubleBootstrap<Draw>> draws, ToDoubleFunction<Draw> error) {
        double[] errors = DoubleBootstrap.firsts(draws, error);
        return Interval.of(estimate, errors, DoubleBootstrap.widened(draws, error, errors.clone()), 1);
    }
}
