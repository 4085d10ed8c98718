package dev.engel.estimation.internal.elasticity;

import dev.engel.InputException;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.diagnostic.Stability;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.tree.Closure;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.numerics.internal.Matrices;
import dev.engel.simulation.internal.Linearised;
import dev.engel.simulation.internal.ReferencePath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Long-run expenditure, Marshallian and Hicksian elasticities at one point, with delta-method standard errors. The point
 * is taken as given, and the estimates of different steps as uncorrelated.
 *
 * @param stage the stage whose spending is given
 * @param wholeTree whether the goods are all the leaves, not only the stage's own goods
 * @param values a row for each good: its expenditure elasticity, the Marshallian ones, then the Hicksian ones
 * @param unstable whether the system has a root beyond 1, so that there is no long run and all the values are NaN
 * @param unreliable whether the standard errors rest on those of a long run under error correction
 */
public record AnalyticElasticities(
        String stage,
        boolean wholeTree,
        List<String> goods,
        Choice choice,
        double[][] values,
        double[][] errors,
        boolean unreliable,
        boolean unstable) {
    /** Beyond this many leaves, a tree with detailed goods has simulated elasticities only. */
    private static final int MAX_DETAILED_GOODS = 60;

    /** The formula, and the period at which it is evaluated; the sample means if there is none. */
    public record Choice(Linearised.Formula formula, Optional<Period> period) {
        public static final Choice DEFAULT = new Choice(Linearised.Formula.B1, Optional.empty());

        public String point() {
            return period.map(Period::toString).orElse("means");
        }

        /** The fitted rows that make the point. A year stands for its quarters or months. */
        public int[] rows(FitResult fit) {
            int[] rows = Arrays.stream(fit.observations().rows())
                    .filter(row -> period.isEmpty()
                            || DataSpec.covers(
                                    List.of(new Span(period.get(), period.get())),
                                    fit.history().span().get(row)))
                    .toArray();
            if (rows.length == 0) {
                throw new InputException(
                        "--at " + point() + " is not a fitted period. Choose one in " + fit.sample() + ".");
            }
            return rows;
        }
    }

    /**
     * Through the whole tree if it has nests, then within each stage from the top. A system with a unit root has none, and a stage
     * that fits each good alone has its forms side by side instead.
     */
    public static List<AnalyticElasticities> all(FitResult whole, Choice choice) {
        FitResult fit = whole.treeAlone();
        List<WrittenStage> systems = fit.equationSystem().stages().stream()
                .filter(stage -> !stage.spec().form().fitsEachGood())
                .toList();
        List<FitResult> scopes = new ArrayList<>(
                systems.stream().map(stage -> fit.alone(stage.name())).toList());
        int stages = fit.equationSystem().stages().size();
        if (stages > 1
                && fit.tree().roots().size() == 1
                && (systems.size() == stages
                        || fit.equationSystem().tree().leaves().size() <= MAX_DETAILED_GOODS)) {
            scopes.add(fit);
        }
        Collections.reverse(scopes);
        return scopes.stream()
                .flatMap(scope -> of(scope, choice, choice.rows(scope), true).stream())
                .toList();
    }

    /** Through the whole tree in the last fitted year, if it has one top and every stage is a system. Cross effects get no errors. */
    public static Optional<AnalyticElasticities> inLastYear(FitResult fit) {
        if (fit.tree().roots().size() != 1
                || fit.equationSystem().hasDurablesOnTop()
                || fit.tree().leavesUp().stream().anyMatch(stage -> stage.form().fitsEachGood())) {
            return Optional.empty();
        }
        int[] rows = fit.observations().rows();
        return of(
                fit.treeAlone(),
                new Choice(
                        Linearised.Formula.B1, Optional.of(fit.history().span().get(rows[rows.length - 1]))),
                Arrays.copyOfRange(
                        rows,
                        Math.max(
                                0,
                                rows.length - fit.equationSystem().frequency().periodsPerYear()),
                        rows.length),
                false);
    }

    private static Optional<AnalyticElasticities> of(FitResult fit, Choice choice, int[] rows, boolean crossErrors) {
        Linearised linearised = new Linearised(fit.equationSystem(), Closure.NOMINAL, choice.formula());
        ReferencePath point = ReferencePath.atMeans(fit.system(), fit.history(), rows, 1);
        List<String> goods = fit.equationSystem().tree().leaves();
        return linearised
                .longRun(
                        point,
                        fit.system().coefficients(),
                        goods.stream().map(Variable::volume).toList(),
                        Stream.concat(
                                        Stream.of(fit.equationSystem().given(Closure.NOMINAL)),
                                        goods.stream().map(Variable::price))
                                .toList())
                .map(longRun -> {
                    double total = point.level(fit.equationSystem().given(Closure.NOMINAL));
                    double[] shares = goods.stream()
                            .mapToDouble(good -> point.level(Variable.value(good)) / total)
                            .toArray();
                    boolean unstable = fit.equationSystem().drifts().isEmpty() && Stability.explodes(fit);
                    return new AnalyticElasticities(
                            fit.equationSystem().tree().root(),
                            fit.equationSystem().stages().size() > 1,
                            goods,
                            choice,
                            unstable ? unknown(shares.length) : values(longRun, shares),
                            unstable || fit.steps().stream().allMatch(StepFit::isGiven)
                                    ? unknown(shares.length)
                                    : errors(fit, longRun, shares, crossErrors),
                            fit.steps().stream().anyMatch(StepFit::hasDoubtfulErrors),
                            unstable);
                });
    }

    private static double[][] unknown(int goods) {
        double[][] table = new double[goods][1 + 2 * goods];
        Arrays.stream(table).forEach(row -> Arrays.fill(row, Double.NaN));
        return table;
    }

    private static double[][] values(Linearised.LongRun longRun, double[] shares) {
        int n = shares.length;
        double[][] values = new double[n][1 + 2 * n];
        for (int i = 0; i < n; i++) {
            values[i][0] = longRun.elasticity(i, 0);
            for (int j = 0; j < n; j++) {
                values[i][1 + j] = longRun.elasticity(i, 1 + j);
                values[i][1 + n + j] = values[i][1 + j] + values[i][0] * shares[j];
            }
        }
        return values;
    }

    private static double[][] errors(
            FitResult fit,
            Linearised.LongRun longRun,
            double[] shares,
            boolean crossErrors) { // No short-run parameter moves the long run.
        List<StepFit> steps = fit.steps().stream()
                .filter(step -> step.step().part() != Step.Part.SHORT_RUN)
                .toList();
        List<Parameter> parameters = steps.stream()
                .flatMap(step -> step.covariance().loadings().keySet().stream())
                .distinct()
                .toList();
        Map<Parameter, Expr> derived = new LinkedHashMap<>();
        steps.forEach(step -> derived.putAll(fit.derived(step)));
        Linearised.Gradients gradients = longRun.gradients(fit.system(), parameters, derived);
        List<ToDoubleFunction<double[]>> variances = steps.stream()
                .map(step -> step.covariance().variances(parameters))
                .toList();
        ToDoubleFunction<double[]> error = gradient -> {
            double sum = 0;
            for (ToDoubleFunction<double[]> variance : variances) {
                sum += variance.applyAsDouble(gradient);
            }
            return Math.sqrt(sum);
        };
        int n = shares.length;
        double[][] errors = unknown(n);
        IntStream.range(0, n).parallel().forEach(i -> {
            double[] toSpending = gradients.of(i, 0);
            errors[i][0] = error.applyAsDouble(toSpending);
            for (int j = crossErrors ? 0 : i; j < (crossErrors ? n : i + 1); j++) {
                double[] toPrice = gradients.of(i, 1 + j);
                errors[i][1 + j] = error.applyAsDouble(toPrice);
                Matrices.add(toPrice, shares[j], toSpending);
                errors[i][1 + n + j] = error.applyAsDouble(toPrice);
            }
        });
        return errors;
    }

    /** The column of the response to a good's price. */
    public int marshallian(int good) {
        return 1 + good;
    }

    /** The column of the compensated response to a good's price. */
    public int hicksian(int good) {
        return 1 + goods.size() + good;
    }
}
