package dev.engel.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.engel.estimation.Estimator;
import dev.engel.estimation.internal.bootstrap.Bootstrap;
import dev.engel.estimation.internal.bootstrap.Correction;
import dev.engel.estimation.internal.bootstrap.Draws;
import dev.engel.estimation.internal.bootstrap.GridIntervals;
import dev.engel.estimation.internal.bootstrap.Interval;
import dev.engel.estimation.internal.bootstrap.NullDraws;
import dev.engel.estimation.internal.bootstrap.Resampler;
import dev.engel.estimation.internal.hypothesis.Hypotheses;
import dev.engel.estimation.internal.hypothesis.Hypothesis;
import dev.engel.estimation.internal.hypothesis.TestedRestriction;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.RowChoice;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.model.Model;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.forms.aids.Aids;
import dev.engel.model.internal.forms.aids.ErrorCorrection;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.NumericSystem;
import dev.engel.model.internal.tree.Closure;
import dev.engel.model.internal.tree.StageDeclaration;
import dev.engel.numerics.internal.Matrices;
import dev.engel.numerics.internal.Probability;
import dev.engel.simulation.Elasticities;
import dev.engel.simulation.internal.ElasticityExperiment;
import dev.engel.simulation.internal.ElasticityTable;
import dev.engel.simulation.internal.NegativeRule;
import dev.engel.simulation.internal.ReferenceDesign;
import dev.engel.simulation.internal.Solver;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * The true size of the tests and the true coverage of the intervals, on synthetic samples from a fitted error-correction
 * stage in which homogeneity, symmetry and the common speed all hold. Errors are normal, with the fitted covariance.
 *
 * <p>Arguments: model file, stage, {@code two-step} or {@code one-step}, samples, bootstrap draws, seed, and
 * {@code grid}, {@code size} or {@code coverage}. Any further ones name corrections of the bootstrap to switch off.
 */
public final class MonteCarlo {
    private static final List<String> FAMILIES = List.of("beta", "gamma", "adjustment", "short_beta", "short_gamma");
    private static final Set<String> SUBJECTS = Set.of("homogeneity", "symmetry", "common_adjustment");

    private enum Measure {
        /** What needs no bootstrap: the asymptotic and the grid's tests and intervals. */
        GRID,
        SIZE,
        COVERAGE
    }

    private final NumericSystem truth;
    private final Resampler generator;
    private final int[] rows;
    private final StagedProcedure procedure;
    private final List<Hypothesis> hypotheses;
    private final Solver solver;
    private final int draws;

    private MonteCarlo(FitResult fitted, String stage, ErrorCorrection.Procedure steps, int draws) {
        FitResult alone = fitted.alone(stage);
        truth = alone.system();
        rows = alone.observations().rows();
        generator = Resampler.of(truth, Closure.NOMINAL, alone.history(), RowChoice.all(rows), Map.of());
        StageDeclaration spec = truth.equationSystem().tree().stage(stage);
        EquationSystem structure = EquationSystem.of(
                alone.model().only(spec.with(((Aids) spec.form()).with(steps), List.of())),
                truth.equationSystem().shape());
        procedure = new StagedProcedure(structure, alone.options());
        hypotheses = Hypotheses.of(structure, structure.stage(stage), alone.options()).stream()
                .filter(one -> SUBJECTS.contains(one.subject()))
                .toList();
        solver = new Solver(structure, Closure.NOMINAL);
        this.draws = draws;
    }

    public static void main(String[] args) {
        Model model = Model.load(Path.of(args[0]));
        FitResult fitted = Estimator.defaults().fit(model, model.loadData()).result();
        MonteCarlo experiment = new MonteCarlo(
                fitted,
                args[1],
                Keyword.parse(args[2], List.of(ErrorCorrection.Procedure.values())),
                Integer.parseInt(args[4]));
        Measure measure = Keyword.parse(args[6], List.of(Measure.values()));
        Set<Correction> corrections = EnumSet.allOf(Correction.class);
        Stream.of(args).skip(7).forEach(name -> corrections.remove(Keyword.parse(name, List.of(Correction.values()))));
        Draws samples = new Draws(
                Integer.parseInt(args[3]),
                Long.parseLong(args[5]),
                Runtime.getRuntime().availableProcessors(),
                () -> System.err.print('.'));
        Draws.Outcome<Map<String, Double>> outcome =
                samples.run(0, (number, random) -> experiment.sample(measure, corrections, random));
        Map<String, DoubleSummaryStatistics> rates = new LinkedHashMap<>();
        outcome.results()
                .forEach(one ->
                        one.forEach((name, rate) -> rates.computeIfAbsent(name, key -> new DoubleSummaryStatistics())
                                .accept(rate)));
        System.out.println("\nSamples: " + outcome.describeFailures());
        rates.forEach((name, rate) -> System.out.println(
                name + ": " + Words.percent(rate.getAverage(), 1) + " (" + rate.getCount() + " samples)"));
    }

    /** For one sample: 1 or 0 for each test that rejects or not, or the share of each family's intervals that cover. */
    private Map<String, Double> sample(Measure measure, Set<Correction> corrections, RandomGenerator random) {
        // A normal mix of all the residual vectors is normal, with their covariance.
        double[][] mixes = new double[rows.length][rows.length];
        Arrays.stream(mixes).forEach(mix -> Arrays.setAll(mix, t -> random.nextGaussian() / Math.sqrt(rows.length)));
        Frame data = generator.simulate(truth.coefficients(), residuals -> Matrices.times(mixes, residuals));
        Draws inner = new Draws(draws, random.nextLong(), 1, () -> {}, corrections);
        Map<String, Double> rates = new LinkedHashMap<>();
        if (measure == Measure.COVERAGE) {
            cover(data, inner, rates);
            return rates;
        }
        if (measure == Measure.GRID) {
            coverByGrid(data.copy(), rates);
        }
        for (Hypothesis hypothesis : hypotheses) {
            TestedRestriction test = TestedRestriction.of(hypothesis, data.copy(), rows);
            if (test.fits().isPresent()) {
                (measure == Measure.GRID
                                ? test
                                : NullDraws.of(test, data, inner).test())
                        .statistics().stream()
                                .filter(statistic -> !Double.isNaN(statistic.pValue()))
                                .forEach(statistic -> rates.put(
                                        "size, " + hypothesis.subject() + ", " + statistic.test(),
                                        statistic.rejects() ? 1.0 : 0.0));
            }
        }
        return rates;
    }

    private void coverByGrid(Frame data, Map<String, Double> rates) {
        List<StepFit> steps = procedure.fit(data, RowChoice.all(rows), Map.of());
        Optional<GridIntervals> grid =
                GridIntervals.of(procedure.equationSystem().stages().get(0), steps.get(0), data);
        for (String family : FAMILIES) {
            List<Map.Entry<Parameter, Estimate>> members = members(steps, family);
            rates.put(
                    "coverage, " + family + ", asymptotic",
                    share(
                            members,
                            one -> Math.abs(one.getValue().value()
                                            - one.getKey().valueAt(truth.coefficients()))
                                    < Probability.NORMAL_95 * one.getValue().standardError()));
            grid.ifPresent(own -> rates.put(
                    "coverage, " + family + ", grid",
                    share(
                            members,
                            one -> covers(
                                    requireNonNull(own.intervals().get(one.getKey())),
                                    one.getKey().valueAt(truth.coefficients())))));
        }
    }

    private static List<Map.Entry<Parameter, Estimate>> members(List<StepFit> steps, String family) {
        return StepFit.estimates(steps).entrySet().stream()
                .filter(entry -> entry.getKey().family().equals(family))
                .toList();
    }

    private void cover(Frame data, Draws inner, Map<String, Double> rates) {
        Frame history = data.copy();
        List<StepFit> steps = procedure.fit(history, RowChoice.all(rows), Map.of());
        NumericSystem system = new NumericSystem(procedure.equationSystem(), StepFit.values(steps));
        ElasticityTable table = new ElasticityExperiment(solver, ReferenceDesign.STATIONARY)
                .simulate(system.coefficients(), history, rows, NegativeRule.ALLOW);
        double[] trueElasticities = new ElasticityExperiment(
                        new Solver(truth.equationSystem(), Closure.NOMINAL), ReferenceDesign.STATIONARY)
                .simulate(truth.coefficients(), data, rows, NegativeRule.ALLOW)
                .values();
        Bootstrap bootstrap = Bootstrap.of(procedure, steps, history, rows, Optional.of(table), inner);
        for (String family : FAMILIES) {
            List<Map.Entry<Parameter, Estimate>> members = members(steps, family);
            rates.put(
                    "coverage, " + family + ", bootstrap",
                    share(
                            members,
                            one -> covers(
                                    requireNonNull(bootstrap.coefficients().get(one.getKey())),
                                    one.getKey().valueAt(truth.coefficients()))));
        }
        for (int horizon : table.horizons()) {
            List<Integer> positions = table.goods().stream()
                    .flatMap(good ->
                            Stream.of(good, Elasticities.TOTAL).map(shock -> table.position(good, shock, horizon)))
                    .toList();
            rates.put(
                    "coverage, own-price and total elasticities at " + horizon + " years, bootstrap",
                    share(positions, k -> covers(bootstrap.elasticities().get(k), trueElasticities[k])));
        }
        rates.put("bootstrap draws that failed", (double) bootstrap.failed() / draws);
    }

    private static boolean covers(Interval interval, double value) {
        return interval.lower() <= value && value <= interval.upper();
    }

    private static <T> double share(List<T> items, Predicate<T> test) {
        return (double) items.stream().filter(test).count() / items.size();
    }
}
