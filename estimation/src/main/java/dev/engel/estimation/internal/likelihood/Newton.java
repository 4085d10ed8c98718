package dev.engel.estimation.internal.likelihood;

import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.Optional;

/**
 * Newton's method with exact derivatives. When the Hessian is indefinite or a step fails to improve, a multiple of the
 * information is added to it, which shortens the step and turns it towards the GLS step.
 */
public final class Newton {
    /** The gain left when the search stops. It is half the squared distance to the optimum, in standard errors. */
    private static final double LAST_GAIN = 1e-11;
    /** A smaller gain is lost in the rounding of the objective, so an undamped step is taken on trust. */
    private static final double UNSEEN_GAIN = 1e-7;

    private static final double MIN_DAMPING = 1e-3;
    private static final double MAX_DAMPING = 1e9;
    private static final double RIDGE = 1e-10;

    /** Where a search ended. */
    public record Result(double[] point, double value, int iterations, boolean converged) {}

    private Newton() {}

    public static Result minimise(Objective objective, double[] start, int maxIterations) {
        double[] point = start;
        double value = objective.value(point);
        double damping = 0;
        int iteration = 0;
        while (Double.isFinite(value) && iteration < maxIterations && damping < MAX_DAMPING) {
            if (point.length == 0) {
                return new Result(point, value, 0, true);
            }
            iteration++;
            Objective.Expansion here = objective.expand(point);
            for (; damping < MAX_DAMPING; damping = Math.max(4 * damping, 10 * MIN_DAMPING)) {
                Optional<double[]> step = step(here, damping);
                if (step.isPresent() && damping > 0 && gain(here, step.get()) < UNSEEN_GAIN) {
                    Optional<double[]> undamped = step(here, 0).filter(full -> gain(here, full) < UNSEEN_GAIN);
                    if (undamped.isEmpty() && gain(here, step.get()) < LAST_GAIN) {
                        return new Result(point, value, iteration, false); // Flat, but no strict minimum.
                    }
                    step = undamped.isPresent() ? undamped : step;
                    damping = undamped.isPresent() ? 0 : damping;
                }
                if (step.isEmpty()) {
                    continue;
                }
                double predicted = gain(here, step.get());
                double[] next = point.clone();
                Matrices.add(next, 1, step.get());
                double nextValue = objective.value(next);
                if (Double.isFinite(nextValue) && (nextValue < value || (damping == 0 && predicted < UNSEEN_GAIN))) {
                    if (damping == 0 && predicted < LAST_GAIN) {
                        return new Result(next, nextValue, iteration, true);
                    }
                    damping = relax(damping, (value - nextValue) / predicted);
                    point = next;
                    value = nextValue;
                    break;
                }
            }
        }
        return new Result(point, value, iteration, false);
    }

    private static double relax(double damping, double gainOverPrediction) {
        double relaxed = damping * (gainOverPrediction > 0.7 ? 0.2 : gainOverPrediction > 0.25 ? 0.7 : 2);
        return relaxed < MIN_DAMPING ? 0 : relaxed;
    }

    /** The damped Newton step; nothing if the damped Hessian is not positive definite. */
    public static Optional<double[]> step(Objective.Expansion here, double damping) {
        double[][] matrix = damping == 0 ? here.hessian() : Matrices.copy(here.hessian());
        for (int i = 0; damping > 0 && i < matrix.length; i++) {
            Matrices.add(matrix[i], damping, here.information()[i]);
            // The ridge keeps a step possible where the information is singular, as it can be at the start.
            matrix[i][i] += RIDGE * damping * damping * (here.information()[i][i] > 0 ? here.information()[i][i] : 1);
        }
        double[] downhill = Arrays.stream(here.gradient()).map(slope -> -slope).toArray();
        return Cholesky.of(matrix).map(factor -> factor.solve(downhill));
    }

    private static double gain(Objective.Expansion here, double[] step) {
        return -Matrices.dot(here.gradient(), step) - Matrices.quadraticForm(here.hessian(), step) / 2;
    }
}
