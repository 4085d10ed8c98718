package dev.engel.simulation.internal;

import dev.engel.model.internal.expression.Evaluator;
import dev.engel.numerics.internal.SparseElimination;
import java.util.Arrays;

/**
 * Newton's method with step halving, for the feedback variables of the period that an evaluator has loaded (Dennis and Schnabel,
 * Numerical Methods for Unconstrained Optimization and Nonlinear Equations, 1983, chapter 6). A step solves {@code J s = -r} for the
 * residuals r and their exact Jacobian J, both scaled by the sizes of the variables. It is halved until the norm of r falls.
 */
final class PeriodSolver {
    private static final int MAX_ITERATIONS = 50;
    private static final int MAX_HALVINGS = 20;
    /** Convergence is quadratic, so after a relative step this small the error is rounding alone. */
    private static final double LAST_STEP = 1e-9;
    /** A relative residual this small needs no further step. */
    private static final double ROUNDING = 1e-14;

    /** Log indices pass through zero, where a relative test would never be met. */
    private static final double MIN_SCALE = 1e-3;

    private final Evaluator evaluator;
    private final int firstResidual;
    private final int size;
    private final double[] scale;
    private final double[] trial;
    private final double[][] jacobian;
    private final int[][] nonzeros;
    private final int[] places;
    private final double[] step;
    private final SparseElimination elimination;

    PeriodSolver(CompiledEquations equations, Evaluator evaluator) {
        this.evaluator = evaluator;
        firstResidual = equations.variables().size();
        size = equations.feedback().size();
        scale = new double[size];
        trial = new double[size];
        jacobian = new double[size][size];
        nonzeros = equations.derivativeCells();
        places = equations.places();
        step = new double[size];
        elimination = new SparseElimination(size);
    }

    /** Moves the guess to a solution and leaves the evaluator there; false if none is found from this guess. */
    boolean solve(double[] guess) {
        evaluator.solveAt(guess);
        for (int iteration = 0; size > 0 && iteration < MAX_ITERATIONS; iteration++) {
            for (int i = 0; i < size; i++) {
                scale[i] = Math.max(Math.abs(guess[i]), MIN_SCALE);
            }
            if (isSolved()) {
                return true;
            }
            double before = squaredNorm();
            if (!Double.isFinite(before) || !findStep()) {
                return false;
            }
            boolean last = true;
            for (double change : step) {
                last &= Math.abs(change) < LAST_STEP;
            }
            if (!advance(guess, last ? Double.MAX_VALUE : before)) {
                return false;
            }
            if (last) {
                return true;
            }
        }
        return size == 0;
    }

    private boolean isSolved() {
        for (int i = 0; i < size; i++) {
            if (!(Math.abs(evaluator.output(firstResidual + i)) <= ROUNDING * scale[i])) {
                return false;
            }
        }
        return true;
    }

    /** Sets the step, relative to the scale of each variable. */
    private boolean findStep() {
        evaluator.complete();
        for (int i = 0; i < size; i++) {
            step[places[i]] = -evaluator.output(firstResidual + i) / scale[i];
            Arrays.fill(jacobian[i], 0);
        }
        for (int k = 0; k < nonzeros.length; k++) {
            int i = nonzeros[k][0];
            int j = nonzeros[k][1];
            jacobian[places[i]][places[j]] = evaluator.output(firstResidual + size + k) * scale[j] / scale[i];
        }
        return elimination.solve(jacobian, step);
    }

    private boolean advance(double[] guess, double normToBeat) {
        double length = 1;
        for (int halving = 0; halving < MAX_HALVINGS; halving++, length /= 2) {
            for (int i = 0; i < size; i++) {
                trial[i] = guess[i] + length * step[places[i]] * scale[i];
            }
            evaluator.solveAt(trial);
            if (squaredNorm() < normToBeat) {
                System.arraycopy(trial, 0, guess, 0, size);
                return true;
            }
        }
        return false;
    }

    /** The sum of squared residuals, each over its variable's size or 1, so that a log index near zero does not outweigh the rest. */
    private double squaredNorm() {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            double relative = evaluator.output(firstResidual + i) / Math.max(scale[i], 1);
            sum += relative * relative;
        }
        return sum;
    }
}
