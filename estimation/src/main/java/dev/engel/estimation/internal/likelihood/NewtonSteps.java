package dev.engel.estimation.internal.likelihood;

import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.ConjugateGradients;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The steps of one search: each solves {@code (H + damping I) s = -g}, for the gradient g, the Hessian H and the information I. With
 * many parameters a factorisation takes most of the time, so the last one preconditions conjugate gradients for as long as those are
 * quicker. For one thread.
 */
final class NewtonSteps {
    /** With no more parameters than this, every step has its own factorisation. */
    private static final int FEW = 500;

    /** With n parameters, a factorisation costs about as much as n over this many conjugate gradient iterations. */
    private static final int PER_ITERATION = 80;

    private static final double RIDGE = 1e-10;

    private @Nullable Cholesky last;
    private boolean unproven;

    /** Nothing if the damped Hessian is found not to be positive definite. */
    Optional<double[]> quick(Objective.Expansion here, double damping) {
        if (last != null) {
            ConjugateGradients.Outcome outcome = ConjugateGradients.solve(
                    direction -> dampedTimes(here, damping, direction),
                    downhill(here),
                    last,
                    here.gradient().length / PER_ITERATION);
            if (outcome instanceof ConjugateGradients.Solved solved) {
                unproven = true;
                return Optional.of(solved.solution());
            }
            if (outcome == ConjugateGradients.Unsolved.NOT_POSITIVE_DEFINITE) {
                return Optional.empty();
            }
        }
        return factored(here, damping);
    }

    /** Whether the last step came without a factorisation, which alone proves the matrix positive definite. */
    boolean isUnproven() {
        return unproven;
    }

    /** Nothing unless the damped Hessian is positive definite. */
    Optional<double[]> factored(Objective.Expansion here, double damping) {
        double[][] matrix = damping == 0 ? here.hessian() : new double[here.hessian().length][];
        for (int i = 0; damping > 0 && i < matrix.length; i++) {
            matrix[i] = dampedRow(here.hessian()[i], here.information()[i], i, damping);
        }
        Optional<Cholesky> factor = Cholesky.of(matrix);
        if (factor.isEmpty()) {
            return Optional.empty();
        }
        unproven = false;
        last = matrix.length > FEW ? factor.get() : null;
        return Optional.of(factor.get().solve(downhill(here)));
    }

    private static double[] downhill(Objective.Expansion here) {
        double[] downhill = new double[here.gradient().length];
        Matrices.add(downhill, -1, here.gradient());
        return downhill;
    }

    /** Up to the diagonal. */
    private static double[] dampedRow(double[] hessian, double[] information, int i, double damping) {
        double[] row = new double[i + 1];
        for (int j = 0; j <= i; j++) {
            row[j] = hessian[j] + damping * information[j];
        }
        row[i] += ridge(information[i], damping);
        return row;
    }

    private static double[] dampedTimes(Objective.Expansion here, double damping, double[] vector) {
        double[] product = new double[vector.length];
        Arrays.parallelSetAll(product, i -> {
            double[] information = here.information()[i];
            double added = damping == 0
                    ? 0
                    : damping * Matrices.dot(information, vector) + ridge(information[i], damping) * vector[i];
            return Matrices.dot(here.hessian()[i], vector) + added;
        });
        return product;
    }

    /** It keeps a step possible where the information is singular, as it can be at the start. */
    private static double ridge(double diagonal, double damping) {
        return RIDGE * damping * damping * (diagonal > 0 ? diagonal : 1);
    }
}
