package dev.engel.numerics.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;

/**
 * Eigenvalues and linear systems without ojAlgo where they are small and well behaved. {@link Decompositions} takes the rest. Loading
 * ojAlgo costs a tenth of a short command, and the eigenvalues of Commons Math do not converge on the repeated roots of a demand system.
 */
public final class SmallMatrices {
    private static final int MAX_ROWS = 100;

    /** ojAlgo makes use of symmetry, so it pays sooner. */
    private static final int MAX_SYMMETRIC_ROWS = 40;

    private SmallMatrices() {}

    /** As {@link Decompositions#solve}, which judges any matrix with a small pivot. */
    public static Optional<double[][]> solve(double[][] a, double[][] b) {
        return (a.length <= MAX_ROWS ? eliminated(a, b) : Optional.<double[][]>empty())
                .or(() -> Decompositions.solve(a, b));
    }

    /** Gaussian elimination with partial pivoting. */
    private static Optional<double[][]> eliminated(double[][] a, double[][] b) {
        double[][] left = Matrices.copy(a);
        double[][] right = Matrices.copy(b);
        double largest = 0;
        for (double[] row : a) {
            largest = Math.max(largest, Math.sqrt(Matrices.dot(row, row)));
        }
        for (int k = 0; k < left.length; k++) {
            int best = k;
            for (int i = k + 1; i < left.length; i++) {
                best = Math.abs(left[i][k]) > Math.abs(left[best][k]) ? i : best;
            }
            if (!(Math.abs(left[best][k]) > Pivots.SUSPECT * largest)) {
                return Optional.empty();
            }
            Collections.swap(Arrays.asList(left), k, best);
            Collections.swap(Arrays.asList(right), k, best);
            for (int i = k + 1; i < left.length; i++) {
                if (left[i][k] != 0) {
                    Matrices.add(right[i], -left[i][k] / left[k][k], right[k]);
                    Matrices.add(left[i], -left[i][k] / left[k][k], left[k]);
                }
            }
        }
        for (int k = left.length - 1; k >= 0; k--) {
            for (int j = 0; j < right[k].length; j++) {
                right[k][j] /= left[k][k];
            }
            if (!Double.isFinite(Matrices.dot(right[k], right[k]))) {
                return Optional.empty();
            }
            for (int i = 0; i < k; i++) {
                if (left[i][k] != 0) {
                    Matrices.add(right[i], -left[i][k], right[k]);
                }
            }
        }
        return Optional.of(right);
    }

    /** Those of a symmetric matrix, in ascending order. */
    public static double[] eigenvalues(double[][] symmetric) {
        double[] values = found(symmetric, MAX_SYMMETRIC_ROWS)
                .map(parts -> parts[0])
                .orElseGet(() -> Decompositions.spectrum(symmetric).values());
        Arrays.sort(values);
        return values;
    }

    /** As {@link Decompositions#moduli}. */
    public static double[] moduli(double[][] square) {
        return found(square, MAX_ROWS)
                .map(parts -> {
                    double[] negated = new double[square.length];
                    Arrays.setAll(negated, k -> -Math.hypot(parts[0][k], parts[1][k]));
                    Arrays.sort(negated);
                    Arrays.setAll(negated, k -> -negated[k]);
                    return negated;
                })
                .orElseGet(() -> Decompositions.moduli(square));
    }

    private static Optional<double[][]> found(double[][] square, int maxRows) {
        return square.length <= maxRows ? HessenbergQr.eigenvalues(square) : Optional.empty();
    }
}
