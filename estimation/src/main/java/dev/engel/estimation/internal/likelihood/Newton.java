package dev.engel.estimation.internal.likelihood;

import dev.engel.internal.Cancellation;
import dev.engel.numerics.internal.Matrices;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method with exact derivatives and Levenberg-Marquardt damping (Nocedal and Wright, Numerical Optimization, 2006, chapters
 * 3 and 4). A step solves {@code (H + damping I) s = -g}, for the gradient g, the Hessian H and the information I. The damping rises
 * when that matrix is indefinite or a step fails to improve, which shortens the step and turns it towards the GLS step.
 *
 * <p>The search has converged when H is positive definite and the undamped step predicts no gain, {@code -g's - s'H s / 2}, to speak
 * of. Since H is the inverse covariance of the estimates, that gain is half the squared length of the step in standard errors.
 * Asymptotes and points of inflection pass this test too, so a search that approached slowly must also see the objective rise ahead.
 */
public final class Newton {
    /** The gain left when the search stops. */
    private static final double LAST_GAIN = 1e-11;
    /** A smaller gain is lost in the rounding of the objective, so an undamped step is taken without checking that it improves. */
    private static final double UNSEEN_GAIN = 1e-7;

    private static final double MIN_DAMPING = 1e-3;
    private static final double MAX_DAMPING = 1e9;

    /** Near a regular minimum the gains fall quadratically, and so by far more than this ratio in the last step. */
    private static final double SLOW = 0.01;
    /** How far ahead a doubtful minimum is checked, in standard errors. */
    private static final double PROBE = 0.01;

    /** Where a search ended. */
    public record Result(double[] point, double value, int iterations, boolean converged) {}

    /** A step, with the fall in the objective that the expansion predicts for it. */
    private record Trial(double[] step, double gain) {}

    private enum State {
        SEARCHING,
        CONVERGED,
        STUCK
    }

    private final Objective objective;
    private final NewtonSteps steps = new NewtonSteps();
    private double[] point;
    private double value;
    private double damping;
    private double previousGain;

    private Newton(Objective objective, double[] start, double value) {
        this.objective = objective;
        this.point = start;
        this.value = value;
    }

    public static Result minimise(Objective objective, double[] start, int maxIterations) {
        double value = objective.value(start);
        if (!Double.isFinite(value) || start.length == 0) {
            return new Result(start, value, 0, Double.isFinite(value) && maxIterations > 0);
        }
        return new Newton(objective, start, value).run(maxIterations);
    }

    private Result run(int maxIterations) {
        State state = State.SEARCHING;
        int iterations = 0;
        while (state == State.SEARCHING && iterations < maxIterations && damping < MAX_DAMPING) {
            Cancellation.check();
            state = iterate(objective.expand(point));
            iterations++;
        }
        return new Result(point, value, iterations, state == State.CONVERGED);
    }

    /** Raises the damping until a step is accepted. */
    private State iterate(Objective.Expansion here) {
        boolean undampedFailed = false;
        for (; damping < MAX_DAMPING; damping = Math.max(4 * damping, 10 * MIN_DAMPING)) {
            Trial trial = trial(here, damping);
            if (trial == null) {
                continue;
            }
            if (damping > 0 && trial.gain < UNSEEN_GAIN) {
                // Only the undamped step can tell a minimum from heavy damping.
                Trial undamped = undampedFailed ? null : trial(here, 0);
                if (undamped != null && undamped.gain < UNSEEN_GAIN) {
                    trial = undamped;
                    damping = 0;
                } else if (trial.gain < LAST_GAIN) {
                    return State.STUCK; // Flat, but no strict minimum.
                }
            }
            boolean last = damping == 0 && trial.gain < LAST_GAIN;
            boolean slow = trial.gain > SLOW * previousGain;
            if (accept(trial)) {
                return !last ? State.SEARCHING : slow && fallsAhead(trial) ? State.STUCK : State.CONVERGED;
            }
            undampedFailed |= damping == 0;
        }
        return State.STUCK;
    }

    /** At a minimum the objective would rise by half the square of the probe. The test is void where rounding could hide that. */
    private boolean fallsAhead(Trial last) {
        return PROBE * PROBE > 1000 * Math.ulp(value)
                && objective.value(moved(PROBE / Math.sqrt(2 * last.gain), last.step)) <= value;
    }

    /** Moves by a step if that lowers the objective, or if it is undamped and too small to judge. */
    private boolean accept(Trial trial) {
        double[] next = moved(1, trial.step);
        double nextValue = objective.value(next);
        if (!Double.isFinite(nextValue) || !(nextValue < value || (damping == 0 && trial.gain < UNSEEN_GAIN))) {
            return false;
        }

        damping = relax(damping, (value - nextValue) / trial.gain);
        point = next;
        value = nextValue;
        previousGain = trial.gain;
        return true;
    }

    private double[] moved(double length, double[] step) {
        double[] next = point.clone();
        Matrices.add(next, length, step);
        return next;
    }

    private static double relax(double damping, double gainOverPrediction) {
        double relaxed = damping * (gainOverPrediction > 0.7 ? 0.2 : gainOverPrediction > 0.25 ? 0.7 : 2);
        return relaxed < MIN_DAMPING ? 0 : relaxed;
    }

    private @Nullable Trial trial(Objective.Expansion here, double damping) {
        Trial quick = steps.quick(here, damping)
                .map(step -> new Trial(step, gain(here, step)))
                .orElse(null);
        boolean wouldEnd = quick != null && damping == 0 && quick.gain < LAST_GAIN;
        return wouldEnd && steps.isUnproven() && steps.factored(here, 0).isEmpty() ? null : quick;
    }

    /** The damped Newton step; nothing if the damped Hessian is not positive definite. */
    public static Optional<double[]> step(Objective.Expansion here, double damping) {
        return new NewtonSteps().factored(here, damping);
    }

    private static double gain(Objective.Expansion here, double[] step) {
        return -Matrices.dot(here.gradient(), step) - Matrices.quadraticForm(here.hessian(), step) / 2;
    }
}
