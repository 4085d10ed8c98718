package dev.engel.numerics.internal;

import java.util.Arrays;

/**
 * Gaussian elimination with threshold partial pivoting (Duff, Erisman and Reid, Direct Methods for Sparse Matrices, 1986), in place
 * and without allocating. It skips zeros and works from the last unknown to the first, so where a few unknowns at the front touch
 * every equation, as totals do among hundreds of goods, nothing fills in.
 */
public final class SparseElimination {
    /** The diagonal is the pivot unless it is this much smaller than the best in its column. */
    private static final double THRESHOLD = 0.01;

    private final int[] used;
    /** By row, a bound on what has been subtracted from any entry. It spares nearly every pivot a closer look. */
    private final double[] subtracted;

    public SparseElimination(int size) {
        used = new int[size];
        subtracted = new double[size];
    }

    /** Destroys the matrix, and turns the right side into the solution. False if the matrix is singular to rounding. */
    public boolean solve(double[][] matrix, double[] right) {
        Arrays.fill(subtracted, 0);
        for (int k = right.length - 1; k >= 0; k--) {
            pivot(matrix, right, k);
            double[] pivotRow = matrix[k];
            if (Double.isInfinite(pivotRow[k])
                    || (Math.abs(pivotRow[k]) <= Pivots.SUSPECT * subtracted[k]
                            && isLost(matrix, right.length - 1, k))) {
                return false;
            }
            int count = 0;
            double size = 0;
            for (int j = 0; j < k; j++) {
                if (pivotRow[j] != 0) {
                    used[count++] = j;
                    size += Math.abs(pivotRow[j]);
                }
            }
            for (int i = 0; i < k; i++) {
                double[] row = matrix[i];
                if (row[k] != 0) {
                    double factor = row[k] / pivotRow[k];
                    for (int c = 0; c < count; c++) {
                        row[used[c]] -= factor * pivotRow[used[c]];
                    }
                    right[i] -= factor * right[k];
                    subtracted[i] += Math.abs(factor) * size;
                }
            }
        }
        for (int k = 0; k < right.length; k++) {
            for (int j = 0; j < k; j++) {
                right[k] -= matrix[k][j] * right[j];
            }
            right[k] /= matrix[k][k];
            if (!Double.isFinite(right[k])) {
                return false;
            }
        }
        return true;
    }

    /** The factors lie in the matrix in reverse order, with the multipliers not yet divided by their pivots. */
    private static boolean isLost(double[][] matrix, int last, int k) {
        return Pivots.isLost(
                last - k,
                (i, j) -> matrix[last - i][last - j] / matrix[last - j][last - j],
                (i, j) -> matrix[last - i][last - j]);
    }

    private void pivot(double[][] matrix, double[] right, int k) {
        int best = k;
        for (int i = 0; i < k; i++) {
            best = Math.abs(matrix[i][k]) > Math.abs(matrix[best][k]) ? i : best;
        }
        if (Math.abs(matrix[k][k]) < THRESHOLD * Math.abs(matrix[best][k])) {
            double[] row = matrix[k];
            matrix[k] = matrix[best];
            matrix[best] = row;
            swap(right, k, best);
            swap(subtracted, k, best);
        }
    }

    private static void swap(double[] values, int a, int b) {
        double first = values[a];
        values[a] = values[b];
        values[b] = first;
    }
}
