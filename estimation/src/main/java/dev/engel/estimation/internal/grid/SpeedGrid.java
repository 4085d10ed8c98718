package dev.engel.estimation.internal.grid;

import dev.engel.estimation.internal.likelihood.Design;
import dev.engel.estimation.internal.likelihood.Loadings;
import dev.engel.estimation.internal.likelihood.Residuals;
import dev.engel.estimation.internal.step.Covariance;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.Statistic;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Lazy;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.ParameterSpace;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.Decompositions;
import dev.engel.numerics.internal.Matrices;
import dev.engel.numerics.internal.Probability;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * The distribution of the speed {@code a = -adjustment} of a free error-correction system that is fitted in one step, and of the other
 * parameters given it. With Π for a times the long-run coefficients, the model is linear, in k parameters and m equations.
 *
 * <p>The covariance V of the estimates is multiplied by {@code T / (T - k/m - m)}. Each a on a grid gets the weight {@code exp(-(a -
 * a0)^2 / (2 V_aa) + Σj c[j] (1 - a)^j / j)}, where c[j] sums the traces of the blocks j lags apart in the hat matrix of the whitened
 * regressors other than the lagged shares. That sum removes the bias of the speed's score, as Lancaster (2002) does for dynamic
 * panels. Given a, Π and the short run are normal, and the long run is Π / a.
 */
public final class SpeedGrid {
    private static final double SPACING = 0.002;
    private static final double REDUNDANT = 1e-11;
    private static final double TABLE_STEP = 0.004;

    /** The intervals need millions of these, and interpolation is within 5e-7. */
    private static final Lazy<double[]> NORMAL_TAILS = new Lazy<>(() -> IntStream.range(0, 1800)
            .mapToDouble(k -> Probability.twoSidedNormal(k * TABLE_STEP) / 2)
            .toArray());

    /** The regressors are held as a dense matrix of at most so many numbers. */
    private static final double MAX_SIZE = 1e7;

    private final StepFit step;
    private final Parameter adjustment;
    private final Set<Parameter> longRun;
    private final double estimate;
    private final double inflation;
    private final double[] speeds;
    private final double[] weights;

    private SpeedGrid(WrittenStage stage, StepFit step, Frame frame, Parameter adjustment, double inflation) {
        this.step = step;
        this.adjustment = adjustment;
        this.inflation = inflation;
        longRun = Set.copyOf(step.step().preliminaries().get(0).parameters());
        estimate = -step.estimate(adjustment).value();
        double variance = inflation * Math.pow(step.estimate(adjustment).standardError(), 2);
        // A speed above 1 overshoots, but is stable up to 2.
        double highest = estimate + 4 * Math.sqrt(variance) > 1 ? 2 : 1;
        speeds = IntStream.range(0, (int) Math.round(highest / SPACING))
                .mapToDouble(g -> (g + 0.5) * SPACING)
                .toArray();
        double[] traces = traces(stage, frame);
        double[] logs = Arrays.stream(speeds)
                .map(a -> -Math.pow(a - estimate, 2) / (2 * variance)
                        + IntStream.range(1, traces.length)
                                .mapToDouble(j -> traces[j] * Math.pow(1 - a, j) / j)
                                .sum())
                .toArray();
        double top = Arrays.stream(logs).max().orElseThrow();
        double sum = Arrays.stream(logs).map(log -> Math.exp(log - top)).sum();
        weights = Arrays.stream(logs).map(log -> Math.exp(log - top) / sum).toArray();
    }

    /** Nothing unless the step is a free one-step fit, with one speed that is estimated, and periods to spare. */
    public static Optional<SpeedGrid> of(EquationGroup group, StepFit step, Frame frame) {
        double m = step.step().equations().size();
        double left = step.observations() - step.freeParameters() / m - m;
        if (!(group instanceof WrittenStage stage)
                || step.step().part() != Step.Part.JOINT
                || step.isPosterior()
                || left <= 0
                || !stage.fixed().overrides().isEmpty()
                || m * step.observations() * step.freeParameters() > MAX_SIZE) {
            return Optional.empty();
        }
        return stage.equations()
                .speed()
                .filter(speed -> step.estimate(speed).status() == Estimate.Status.ESTIMATED
                        && step.covariance().free().contains(speed))
                .filter(speed -> stage.restrictions().stream()
                        .noneMatch(one -> one.excess().find(Parameter.class).contains(speed)))
                .map(speed -> new SpeedGrid(stage, step, frame, speed, step.observations() / left));
    }

    private double[] traces(WrittenStage stage, Frame frame) {
        Map<Parameter, Double> values = step.values();
        Map<Parameter, Double> known = new HashMap<>(values);
        step.step().parameters().forEach(known::remove);
        ParameterSpace space = ParameterSpace.of(
                step.step().parameters(),
                stage.restrictions(step.step()).stream()
                        .map(one -> one.with(known))
                        .toList());
        List<Expr> formulas = step.step().equations().stream()
                .map(one -> one.equation().residual())
                .toList();
        int[] rows = step.rows();
        Residuals residuals = new Residuals(
                new Design(
                        stage.spellOut(formulas, step.step().parameters()),
                        step.step().parameters()),
                new Loadings(space),
                frame,
                rows,
                known);
        double[] point = space.free().stream()
                .mapToDouble(parameter -> parameter.valueAt(values))
                .toArray();
        double[][][] jacobian = residuals.jacobian(
                point,
                Arrays.stream(point)
                        .map(value -> 1e-4 * Math.max(Math.abs(value), 1e-2))
                        .toArray());
        double[][] whitener =
                Matrices.transpose(Decompositions.squareRoot(Cholesky.of(Residuals.covariance(residuals.at(point)))
                        .orElseThrow()
                        .inverse()));
        // By period, and within that by equation.
        double[][] regressors = IntStream.range(0, point.length)
                .filter(a -> !space.free().get(a).equals(adjustment))
                .mapToObj(a -> Arrays.stream(Matrices.transpose(Matrices.product(whitener, jacobian[a])))
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                .toArray(double[][]::new);
        double[][] plain = Matrices.transpose(regressors);
        Cholesky moments = Cholesky.of(Matrices.timesTransposed(regressors)).orElseThrow();
        double[][] solved = Arrays.stream(plain).map(moments::solve).toArray(double[][]::new);
        int lag = Expr.sum(step.step().equations(), one -> one.equation().left()).find(LaggedVariable.class).stream()
                .mapToInt(LaggedVariable::lag)
                .max()
                .orElseThrow();
        int m = formulas.size();
        double[] traces = new double[(rows[rows.length - 1] - rows[0]) / lag + 1];
        for (int later = 1; later < rows.length; later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                for (int i = 0; i < m && (rows[later] - rows[earlier]) % lag == 0; i++) {
                    traces[(rows[later] - rows[earlier]) / lag] +=
                            Matrices.dot(plain[later * m + i], solved[earlier * m + i]);
                }
            }
        }
        return traces;
    }

    /** The 2.5%, 50% and 97.5% points of a function of the long run alone, or of the short run alone, from its value and its gradient. */
    public double[] interval(double value, Map<Parameter, Double> gradient) {
        if (gradient.keySet().equals(Set.of(adjustment))) {
            return new double[] {-speedAt(0.975), -speedAt(0.5), -speedAt(0.025)};
        }
        double[][] joint = step.covariance().of(List.of(gradient, Map.of(adjustment, -1.0)));
        double slope = joint[0][1] / joint[1][1];
        double sd = Math.sqrt(inflation * Math.max(0, joint[0][0] - slope * joint[0][1]));
        boolean ofLongRun = gradient.keySet().stream().anyMatch(longRun::contains);
        int[] likely =
                IntStream.range(0, speeds.length).filter(g -> weights[g] > 1e-9).toArray();
        DoubleUnaryOperator below = error -> {
            double sum = 0;
            for (int g : likely) {
                double stretch = ofLongRun ? estimate / speeds[g] : 1;
                sum += weights[g]
                        * normalBelow((error - stretch * slope * (speeds[g] - estimate)) / (Math.abs(stretch) * sd));
            }
            return sum;
        };
        DoubleUnaryOperator quantile =
                share -> value + root(error -> below.applyAsDouble(error) - share, Math.sqrt(joint[0][0]));
        return DoubleStream.of(0.025, 0.5, 0.975).map(quantile).toArray();
    }

    /**
     * The Wald statistic of some expressions that should be zero, with their mean and covariance over the grid. A long-run one is zero
     * exactly if a times it is, so it is taken in Π, where nothing is divided by a. Over its degrees of freedom it is taken as F, with
     * {@code T - k/m - m} in the denominator.
     */
    public Statistic wald(String name, List<Expr> zeros, Map<Parameter, Double> values, int df) {
        List<Map<Parameter, Double>> gradients = new ArrayList<>(
                zeros.stream().map(zero -> Covariance.gradient(zero, values)).toList());
        gradients.add(Map.of(adjustment, -1.0));
        double[][] joint = step.covariance().of(gradients);
        int last = zeros.size();
        double mean = Matrices.dot(weights, speeds);
        double variance = IntStream.range(0, speeds.length)
                .mapToDouble(g -> weights[g] * Math.pow(speeds[g] - mean, 2))
                .sum();
        double[] slopes = IntStream.range(0, last)
                .mapToDouble(k -> joint[k][last] / joint[last][last])
                .toArray();
        // How each moves with a, in units of the estimated speed.
        double[] moves = IntStream.range(0, last)
                .mapToDouble(k -> slopes[k]
                        + (gradients.get(k).keySet().stream().anyMatch(longRun::contains)
                                ? zeros.get(k).valueAt(values) / estimate
                                : 0))
                .toArray();
        double[][] covariance = new double[last][last];
        for (int k = 0; k < last; k++) {
            for (int l = 0; l < last; l++) {
                covariance[k][l] =
                        inflation * (joint[k][l] - slopes[k] * joint[l][last]) + variance * moves[k] * moves[l];
            }
        }
        double wald = Cholesky.inverseForm(
                covariance,
                IntStream.range(0, last)
                        .mapToDouble(k -> zeros.get(k).valueAt(values) + (mean - estimate) * moves[k])
                        .toArray(),
                REDUNDANT);
        return new Statistic(name, wald, df, Probability.fisher(wald / df, df, step.observations() / inflation));
    }

    private static double normalBelow(double z) {
        double[] tails = NORMAL_TAILS.get();
        double position = Math.min(Math.abs(z) / TABLE_STEP, tails.length - 2);
        int k = (int) position;
        double tail = tails[k] + (position - k) * (tails[k + 1] - tails[k]);
        return z < 0 ? tail : 1 - tail;
    }

    /** The zero of a rising function, within a millionth of its scale. */
    private static double root(DoubleUnaryOperator rising, double scale) {
        double reach = scale;
        for (int k = 0; k < 60 && (rising.applyAsDouble(-reach) > 0 || rising.applyAsDouble(reach) < 0); k++) {
            reach *= 4;
        }
        return new BrentSolver(1e-6 * scale).solve(1000, rising::applyAsDouble, -reach, reach);
    }

    private double speedAt(double share) {
        double sum = 0;
        int g = 0;
        while (g < speeds.length - 1 && (sum += weights[g]) < share) {
            g++;
        }
        return speeds[g];
    }

    /** Turns a draw of the free parameters' errors from their normal distribution into one from this distribution. */
    public double[] corrected(double[] normal, RandomGenerator random) {
        List<Parameter> free = step.covariance().free();
        int position = free.indexOf(adjustment);
        double[] along = step.covariance().matrix()[position];
        double speed = speedAt(random.nextDouble());
        return IntStream.range(0, normal.length)
                .mapToDouble(a -> (longRun.contains(free.get(a)) ? estimate / speed : 1)
                        * (Math.sqrt(inflation) * (normal[a] - along[a] / along[position] * normal[position])
                                + along[a] / along[position] * (estimate - speed)))
                .toArray();
    }
}
