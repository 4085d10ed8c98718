package dev.engel.numerics.internal;

import java.util.function.UnaryOperator;

/**
 * Solves {@code A x = b} for a symmetric A by preconditioned conjugate gradients (Nocedal and Wright, Numerical Optimization, 2006,
 * algorithm 5.3). With the factor of a matrix that is near A, a few products with A take the place of a factorisation.
 */
public final class ConjugateGradients {
    /** The share of the right side that may be left, in the norm of the preconditioner. */
    private static final double TOLERANCE = 1e-4;

    private ConjugateGradients() {}

    /** How an attempt ended. */
    public sealed interface Outcome permits Solved, Unsolved {}

    /** This does not prove A positive definite: it may curve downwards in a direction in which b has no part. */
    public record Solved(double[] solution) implements Outcome {}

    /** Why there is no solution. */
    public enum Unsolved implements Outcome {
        NOT_POSITIVE_DEFINITE,
        TOO_SLOW
    }

    /** Takes A as the function that multiplies a vector by it. */
    public static Outcome solve(UnaryOperator<double[]> matrix, double[] right, Cholesky near, int maxIterations) {
        double[] solution = new double[right.length];
        double[] residual = right.clone();
        double[] direction = near.solve(residual);
        double left = Matrices.dot(residual, direction);
        double enough = TOLERANCE * TOLERANCE * left;
        for (int k = 0; k < maxIterations && left > enough; k++) {
            double[] image = matrix.apply(direction);
            double curvature = Matrices.dot(direction, image);
            if (!(curvature > 0)) {
                return Unsolved.NOT_POSITIVE_DEFINITE;
            }
            Matrices.add(solution, left / curvature, direction);
            Matrices.add(residual, -left / curvature, image);
            double[] next = near.solve(residual);
            double before = left;
            left = Matrices.dot(residual, next);
            Matrices.add(next, left / before, direction);
            direction = next;
        }
        return left <= enough ? new Solved(solution) : Unsolved.TOO_SLOW;
    }
}
