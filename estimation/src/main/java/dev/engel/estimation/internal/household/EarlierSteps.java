package dev.engel.estimation.internal.household;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.HouseholdSystem;
import dev.engel.model.internal.household.Survey;
import dev.engel.model.internal.stage.Shares;
import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.Matrices;
import dev.engel.numerics.internal.StandardNormal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The regressions before a household system: log spending on its instruments by weighted least squares, and a probit for buying each
 * good by weighted maximum likelihood. Their coefficients stand in the order of {@link HouseholdSystem#furtherParameters}.
 */
final class EarlierSteps {
    private static final int MAX_ITERATIONS = 100;
    private static final double SETTLED = 1e-16;

    /** Beyond this index the chance of buying is 0 or 1 to twelve digits. */
    private static final double CERTAIN = 7;

    private final double[] weights;
    private final Map<Parameter, Double> values = new LinkedHashMap<>();
    private final List<Regression> all = new ArrayList<>();

    /**
     * A fitted regression.
     *
     * @param residuals with the regressors, each household's scores
     * @param curvatures with the regressors' products, each household's information
     */
    private record Regression(
            int first, List<Parameter> parameters, double[][] regressors, double[] residuals, double[] curvatures) {}

    /** Fits them, and leaves the first stage's residual in the frame. The weights have a mean of 1. */
    EarlierSteps(HouseholdSystem system, Frame frame, int[] rows, double[] weights) {
        this.weights = weights;
        Map<Expr, double[]> columns = new HashMap<>();
        Function<Map<Parameter, Expr>, double[][]> regressors = terms -> terms.values().stream()
                .map(term -> columns.computeIfAbsent(term, key -> Evaluator.series(key, frame, Map.of(), rows)))
                .toArray(double[][]::new);
        Map<Parameter, Expr> firstStage = system.formulas().firstStage();
        if (!firstStage.isEmpty()) {
            leastSquares(
                    List.copyOf(firstStage.keySet()),
                    regressors.apply(firstStage),
                    Arrays.stream(frame.column(Survey.total(0))).map(Math::log).toArray());
            system.measure(frame, values, 0, Set.of());
        }
        system.formulas()
                .probits()
                .forEach((good, terms) -> probit(
                        good, List.copyOf(terms.keySet()), regressors.apply(terms), frame.column(Shares.of(good))));
    }

    Map<Parameter, Double> values() {
        return values;
    }

    private static double[][] products(double[][] left, double[] weights, double[][] right) {
        return Matrices.timesTransposed(WeightedRegression.scaled(left, weights), right);
    }

    private static Cholesky factor(double[][] information, List<Parameter> parameters) {
        Cholesky.firstDependent(information, Collinearity.MIN_SHARE).ifPresent(k -> {
            throw new NoSolutionException(parameters.get(k)
                    + " is not identified: its regressor follows from the others, or tells exactly who buys. Remove"
                    + " that column, or merge the good with another.");
        });
        return Cholesky.of(information).orElseThrow();
    }

    private static double[] index(double[][] regressors, double[] coefficients) {
        double[] index = new double[regressors[0].length];
        IntStream.range(0, coefficients.length).forEach(a -> Matrices.add(index, coefficients[a], regressors[a]));
        return index;
    }

    private void add(
            List<Parameter> parameters,
            double[] coefficients,
            double[][] regressors,
            double[] residuals,
            double[] curvatures) {
        all.add(new Regression(values.size(), parameters, regressors, residuals, curvatures));
        IntStream.range(0, coefficients.length).forEach(a -> values.put(parameters.get(a), coefficients[a]));
    }

    private void leastSquares(List<Parameter> parameters, double[][] regressors, double[] outcome) {
        double[] coefficients = factor(products(regressors, weights, regressors), parameters)
                .solve(Matrices.times(WeightedRegression.scaled(regressors, weights), outcome));
        double[] residuals = outcome.clone();
        Matrices.add(residuals, -1, index(regressors, coefficients));
        double variance = IntStream.range(0, residuals.length)
                .mapToDouble(h -> weights[h] * residuals[h] * residuals[h])
                .average()
                .orElseThrow();
        if (variance < Collinearity.MIN_SHARE) {
            throw new InputException(
                    "log spending follows exactly from the instruments, which then share its errors. Use a measure of"
                            + " income, or remove them.");
        }
        Arrays.setAll(residuals, h -> weights[h] * residuals[h] / variance);
        add(
                parameters,
                coefficients,
                regressors,
                residuals,
                Arrays.stream(weights).map(weight -> weight / variance).toArray());
    }

    /** By Fisher scoring, as R's glm. */
    private void probit(String good, List<Parameter> parameters, double[][] regressors, double[] shares) {
        double[] coefficients = new double[parameters.size()];
        double[] residuals = new double[shares.length];
        double[] curvatures = new double[shares.length];
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double[] index = index(regressors, coefficients);
            for (int h = 0; h < shares.length; h++) {
                double bounded = Math.max(-CERTAIN, Math.min(CERTAIN, index[h]));
                double tail = StandardNormal.cdf(-Math.abs(bounded));
                double density = StandardNormal.density(bounded);
                double chance = bounded < 0 ? tail : 1 - tail;
                residuals[h] = weights[h] * density * ((shares[h] > 0 ? 1 : 0) - chance) / (tail * (1 - tail));
                curvatures[h] = weights[h] * density * density / (tail * (1 - tail));
            }
            double[] gradient = Matrices.times(regressors, residuals);
            double[] step = factor(products(regressors, curvatures, regressors), parameters)
                    .solve(gradient);
            if (Matrices.dot(step, gradient) < SETTLED) {
                add(parameters, coefficients, regressors, residuals, curvatures);
                return;
            }
            Matrices.add(coefficients, 1, step);
        }
        throw new NoSolutionException("The probit for buying " + good
                + " does not converge: some regressor may tell exactly who buys. Merge small categories, or merge"
                + " the good with another.");
    }

    /** Adds a household's scores, with the sign of a function that is minimised, from a position onwards. */
    void addScores(int household, double[] sum, int offset) {
        for (Regression one : all) {
            for (int a = 0; a < one.regressors.length; a++) {
                sum[offset + one.first + a] -= one.regressors[a][household] * one.residuals[household];
            }
        }
    }

    /**
     * Puts in the inverse information of each regression, and how the scores of each probit move with the first stage, from a position
     * onwards.
     */
    void fill(double[][] inverse, double[][] dependence, int offset) {
        for (Regression one : all) {
            place(
                    factor(products(one.regressors, one.curvatures, one.regressors), one.parameters)
                            .inverse(),
                    inverse,
                    offset + one.first,
                    offset + one.first);
            Regression first = all.get(0);
            if (one.first > 0 && first.parameters.get(0).family().equals(HouseholdSystem.FIRST_STAGE)) {
                // The control is the probit's last regressor.
                double control = one.parameters.get(one.parameters.size() - 1).valueAt(values);
                place(
                        Matrices.scaled(products(one.regressors, one.curvatures, first.regressors), -control),
                        dependence,
                        offset + one.first,
                        offset);
            }
        }
    }

    static void place(double[][] block, double[][] target, int row, int column) {
        IntStream.range(0, block.length)
                .forEach(a -> System.arraycopy(block[a], 0, target[row + a], column, block[a].length));
    }
}
