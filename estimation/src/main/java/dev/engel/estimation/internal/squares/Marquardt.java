package dev.engel.estimation.internal.squares;

import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.internal.Cancellation;
import dev.engel.numerics.internal.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The Levenberg-Marquardt method with an exact Jacobian J (Levenberg, 1944; Marquardt, 1963). A step solves
 * {@code (J'J + damping D) s = -J'r}, where D holds the largest diagonal of J'J so far (Moré, 1978). The damping follows Nielsen
 * (1999): after a success it is multiplied by {@code max(1/3, 1 - (2 q - 1)^3)}, with q the actual over the predicted gain, and after
 * failures by 2, 4, 8 and so on.
 *
 * <p>Some searches solve for the linear parameters at every point, as in variable projection (Golub and Pereyra, 1973). The restarts
 * around the best point and the stopping rule are Engel's own. The undamped step promises the gain {@code s'J'J s}, which over the
 * residual variance is its squared length in standard errors. The search ends when that is negligible, or is small and stops falling.
 *
 * <p>Commons Math's LevenbergMarquardtOptimizer is not used, because even at its tightest tolerances it reached 10 digits in fewer
 * than a third of NIST's runs, where this class does in all. The measurements are in docs/validation/nist.md.
 */
public final class Marquardt {
    private static final double PRECISION = Math.ulp(1.0);

    /** Gains are in units of the residual variance, and so are squared distances to the optimum in standard errors. */
    private static final double LAST_GAIN = 1e-20;

    /** When rounding ends the search, it has converged only if no more than this gain is left. */
    private static final double TOLERABLE_GAIN = 1e-8;

    /** How far ahead a minimum is checked, in standard errors. */
    private static final double PROBE = 0.01;

    private static final double FIRST_DAMPING = 1e-3;
    private static final double MAX_DAMPING = 1e20;

    /** Further starts lie this many standard errors from the optimum. */
    private static final double HOP = 4;

    private static final int MAX_HOP_PARAMETERS = 30;
    private static final int HOP_ITERATIONS = 100;

    /** Sums of squares that differ by less than this share are the same minimum. */
    private static final double SAME = 1e-7;

    private final LeastSquaresProblem squares;
    private final int[] solvedExactly;
    private final Metric metric;
    private final double[] scales;
    private double[] point;
    private double sum;
    private double damping = FIRST_DAMPING;

    /** How damping measures the length of a step. */
    private enum Metric {
        /** By its effect on the residuals. */
        EFFECT,
        /** As a share of each parameter, which keeps one with almost no effect from running off. */
        RELATIVE
    }

    private Marquardt(LeastSquaresProblem squares, double[] start, int[] solvedExactly, Metric metric) {
        this.metric = metric;
        this.squares = squares;
        this.solvedExactly = solvedExactly;
        scales = new double[start.length];
        point = profiled(start);
        sum = squares.sum(point);
    }

    /** One plain search. It ends at any stationary point, so only {@link #minimise} tells a minimum from a saddle. */
    public static Newton.Result search(LeastSquaresProblem squares, double[] start, int maxIterations) {
        return new Marquardt(squares, start, new int[0], Metric.EFFECT).run(maxIterations);
    }

    /**
     * Searches from each start, both plainly and with the linear parameters solved for, and then from points around the best, in case a
     * lower minimum is near. The best that converged comes first.
     */
    public static List<Newton.Result> minimise(LeastSquaresProblem squares, List<double[]> starts, int maxIterations) {
        if (squares.isLinear()) {
            double[] origin = new double[squares.linear().length];
            Optional<double[]> solution =
                    squares.at(origin).step().filter(step -> Arrays.stream(step).allMatch(Double::isFinite));
            return List.of(new Newton.Result(
                    solution.orElse(origin), squares.sum(solution.orElse(origin)), 1, solution.isPresent()));
        }
        List<Newton.Result> results = new ArrayList<>();
        for (double[] start : starts) {
            add(results, search(squares, start, maxIterations), squares);
            if (squares.linear().length > 0) {
                add(
                        results,
                        new Marquardt(squares, start, squares.linear(), Metric.EFFECT).run(maxIterations),
                        squares);
            }
            if (!results.get(0).converged()) {
                add(
                        results,
                        new Marquardt(squares, start, squares.linear(), Metric.RELATIVE).run(maxIterations),
                        squares);
            }
        }
        Newton.Result best = results.get(0);
        if (best.converged() && squares.curved().length <= MAX_HOP_PARAMETERS) {
            double[][] inverse = squares.at(best.point()).inverse().orElseThrow();
            for (int a : squares.curved()) {
                for (double hop : new double[] {-HOP, HOP}) {
                    double[] start = best.point().clone();
                    Matrices.add(
                            start,
                            hop * Math.sqrt(best.value() / squares.degreesOfFreedom() / inverse[a][a]),
                            inverse[a]);
                    add(results, search(squares, start, Math.min(maxIterations, HOP_ITERATIONS)), squares);
                }
            }
        }
        return results;
    }

    private static void add(List<Newton.Result> results, Newton.Result result, LeastSquaresProblem squares) {
        boolean best = results.isEmpty()
                || (result.converged() == results.get(0).converged()
                        ? isLower(result, results.get(0), squares)
                        : result.converged());
        results.add(best ? 0 : results.size(), result);
    }

    /** Whether one search ended lower than another by more than rounding. */
    public static boolean isLower(Newton.Result one, Newton.Result other, LeastSquaresProblem squares) {
        if (!Double.isFinite(other.value())) {
            return Double.isFinite(one.value());
        }
        return one.value() < other.value() * (1 - SAME)
                && one.value() < other.value() - noise(other.value(), floor(other.point(), squares.at(other.point())));
    }

    /** The sum of squares that the rounding of the fitted values alone would give. */
    private static double floor(double[] point, NormalEquations here) {
        return PRECISION
                * PRECISION
                * IntStream.range(0, point.length)
                        .mapToDouble(a -> point[a] * point[a] * here.square(a))
                        .sum();
    }

    /** A change in the sum of squares that rounding could hide. */
    private static double noise(double sum, double floor) {
        return 100 * (Math.sqrt(sum * floor) + floor + PRECISION * sum);
    }

    private Newton.Result run(int maxIterations) {
        double trusted = Double.POSITIVE_INFINITY;
        for (int iteration = 1; iteration <= maxIterations && Double.isFinite(sum); iteration++) {
            Cancellation.check();
            NormalEquations here = squares.at(point);
            Optional<double[]> full = here.step();
            double gain = full.map(step -> Math.abs(here.gain(step, new double[step.length])))
                    .orElse(Double.NaN);
            double variance = sum / squares.degreesOfFreedom();
            double floor = floor(point, here);
            boolean near = gain <= TOLERABLE_GAIN * variance + 100 * floor;
            if (gain <= LAST_GAIN * variance || (near && (gain >= trusted || iteration == maxIterations))) {
                return new Newton.Result(point, sum, iteration, !isAsymptote(full.orElseThrow(), gain, floor));
            }
            if (near && gain < noise(sum, floor)) {
                // Rounding hides the change in the sum of squares, so full steps are taken while the predicted gain
                // falls.
                trusted = gain;
                point = moved(full.orElseThrow());
                sum = squares.sum(point);
            } else if (!descend(here)) {
                return new Newton.Result(point, sum, iteration, near && !isAsymptote(full.orElseThrow(), gain, floor));
            }
        }
        return new Newton.Result(point, sum, Double.isFinite(sum) ? maxIterations : 0, false);
    }

    /** The gain also vanishes where a parameter runs off to infinity. There the sum of squares does not rise ahead, as it should. */
    private boolean isAsymptote(double[] step, double gain, double floor) {
        double expectedRise = PROBE * PROBE * sum / squares.degreesOfFreedom();
        if (gain == 0 || expectedRise <= noise(sum, floor)) {
            return false;
        }
        double[] ahead = point.clone();
        Matrices.add(ahead, Math.sqrt(expectedRise / gain), step);
        return squares.sum(ahead) <= sum;
    }

    private boolean descend(NormalEquations here) {
        Arrays.setAll(
                scales,
                a -> metric == Metric.RELATIVE && point[a] != 0
                        ? sum / (point[a] * point[a])
                        : Math.max(scales[a], here.square(a)));
        Arrays.stream(solvedExactly).forEach(a -> scales[a] = PRECISION * PRECISION * here.square(a));
        for (double growth = 2; damping < MAX_DAMPING; damping *= growth, growth *= 2) {
            double[] ridge = Arrays.stream(scales)
                    .map(scale -> damping * (scale > 0 ? scale : 1))
                    .toArray();

            Optional<double[]> step = here.step(ridge);
            if (step.isPresent()) {
                double[] next = profiled(moved(step.get()));
                double nextSum = squares.sum(next);
                if (nextSum < sum) {
                    double quality = (sum - nextSum) / here.gain(step.get(), ridge);
                    damping = Math.max(
                            PRECISION * PRECISION,
                            damping * Math.min(2, Math.max(1.0 / 3, 1 - Math.pow(2 * quality - 1, 3))));
                    point = next;
                    sum = nextSum;
                    return true;
                }
            }
        }
        return false;
    }

    private double[] moved(double[] step) {
        double[] next = point.clone();
        Matrices.add(next, 1, step);
        return next;
    }

    /** The point with the parameters that are solved exactly at their best, given the others. */
    private double[] profiled(double[] trial) {
        double[] best = trial.clone();
        if (solvedExactly.length > 0) {
            double[][] jacobian = squares.jacobian(trial);
            new NormalEquations(
                            Arrays.stream(solvedExactly)
                                    .mapToObj(a -> jacobian[a])
                                    .toArray(double[][]::new),
                            squares.residuals(trial))
                    .step()
                    .ifPresent(step -> IntStream.range(0, step.length).forEach(k -> best[solvedExactly[k]] += step[k]));
        }
        return best;
    }
}
