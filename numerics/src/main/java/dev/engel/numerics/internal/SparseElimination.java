package dev.engel.numerics.internal;

/**
 * Solves a Newton step in place, without allocating. It skips zeros and works from the last unknown to the first, so where a few
 * unknowns at the front touch every equation, as totals do among hundreds of goods, nothing fills in.
 */
public final class SparseElimination {
    /** The diagonal is the pivot unless it is this much smaller than the best in its column. */
    private static final double THRESHOLD = 0.01;

    private final int[] used;

    public SparseElimination(int size) {
        used = new int[size];
    }

    /** Destroys the matrix, and turns the right side into the solution. False if the matrix is singular. */
    public boolean solve(double[][] matrix, double[] right) {
        for (int k = right.length - 1; k >= 0; k--) {
            pivot(matrix, right, k);
            double[] pivotRow = matrix[k];
            int count = 0;
            for (int j = 0; j < k; j++) {
                if (pivotRow[j] != 0) {
                    used[count++] = j;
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

    private static void pivot(double[][] matrix, double[] right, int k) {
        int best = k;
        for (int i = 0; i < k; i++) {
            best = Math.abs(matrix[i][k]) > Math.abs(matrix[best][k]) ? i : best;
        }
        if (Math.abs(matrix[k][k]) < THRESHOLD * Math.abs(matrix[best][k])) {
            double[] row = matrix[k];
            matrix[k] = matrix[best];
            matrix[best] = row;
            double side = right[k];
            right[k] = right[best];
            right[best] = side;
        }
    }
}
