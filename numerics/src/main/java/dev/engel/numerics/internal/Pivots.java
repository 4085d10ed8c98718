package dev.engel.numerics.internal;

/**
 * Tells whether a pivot of {@code A = L U} is only what rounding left of a zero. The computed factors are exact for some
 * {@code A + E}, with {@code |E|} about the rounding unit times {@code |L| |U|} (Higham, Accuracy and Stability of Numerical
 * Algorithms, 2002, chapter 9).
 *
 * <p>The test is Engel's own. Pivot k is {@code w' A v}, where w is row k of the inverse of L, and v is column k of the inverse of U
 * scaled to end in 1. So rounding can move it by the unit times {@code |w|' |L| |U| |v|}, whatever the units of the rows and columns.
 */
final class Pivots {
    /** A pivot that keeps this share of the terms that were subtracted from it is not examined. */
    static final double SUSPECT = 1e-8;

    /** A triangular factor. L has ones on its diagonal. */
    interface Factor {
        double at(int row, int column);
    }

    private Pivots() {}

    static boolean isLost(int k, Factor lower, Factor upper) {
        double pivot = Math.abs(upper.at(k, k));
        if (pivot == 0 || !Double.isFinite(pivot)) {
            return true;
        }
        double subtracted = 0;
        for (int m = 0; m < k; m++) {
            subtracted += Math.abs(lower.at(k, m) * upper.at(m, k));
        }
        return pivot <= SUSPECT * subtracted
                && pivot <= Math.ulp(1.0) * Matrices.dot(weights(k, upper), weights(k, (i, j) -> lower.at(j, i)));
    }

    /** {@code |U| |v|}, by back substitution. */
    private static double[] weights(int k, Factor upper) {
        double[] v = new double[k + 1];
        double[] weights = new double[k + 1];
        for (int i = k; i >= 0; i--) {
            double sum = 0;
            for (int j = i + 1; j <= k; j++) {
                double term = upper.at(i, j) * v[j];
                sum += term;
                weights[i] += Math.abs(term);
            }
            v[i] = i == k ? 1 : -sum / upper.at(i, i);
            weights[i] += Math.abs(upper.at(i, i) * v[i]);
        }
        return weights;
    }
}
