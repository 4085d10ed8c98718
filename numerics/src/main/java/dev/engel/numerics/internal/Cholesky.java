package dev.engel.numerics.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The Cholesky factorisation {@code D A D = L L'} of a symmetric matrix, where the diagonal D scales A to a unit diagonal so that the
 * units of its rows do not matter (Higham, Accuracy and Stability of Numerical Algorithms, 2002, chapter 10). Each pivot is then one
 * minus the R squared of its row on those before it.
 *
 * <p>It works on plain arrays, because a fit factors many small matrices, and ojAlgo's copying and dispatch then take longer than the
 * arithmetic.
 */
public final class Cholesky {
    /** A pivot this small is what rounding leaves of a zero. */
    private static final double MIN_PIVOT = 1e-15;

    /** A factor with more rows does not stay in the processor's cache, so it is worked through in blocks, on several threads. */
    private static final int LARGE = 300;

    private static final int BLOCK = 32;
    private static final int FOR_A_THREAD = 8;

    /** Row i has the entries up to the diagonal. */
    private final double[][] lower;

    private final double[] scale;

    private Cholesky(double[][] symmetric) {
        scale = Matrices.inverseRoots(symmetric);
        lower = new double[scale.length][];
    }

    /**
     * Nothing if the matrix is not positive definite. Rounding can leave a singular matrix with a tiny positive pivot, so a caller that
     * needs full rank must also look at {@link #independence}.
     */
    public static Optional<Cholesky> of(double[][] symmetric) {
        Cholesky factor = new Cholesky(symmetric);
        return factor.fill(symmetric, MIN_PIVOT, 0) < 0 ? Optional.of(factor) : Optional.empty();
    }

    /** The first row whose pivot is at most this share, so that it is nearly a combination of the rows before it. */
    public static OptionalInt firstDependent(double[][] symmetric, double share) {
        int row = new Cholesky(symmetric).fill(symmetric, share, 0);
        return row < 0 ? OptionalInt.empty() : OptionalInt.of(row);
    }

    /** {@code x' A^-1 x}, leaving out each row whose pivot is at most this share. */
    public static double inverseForm(double[][] symmetric, double[] x, double share) {
        Cholesky factor = new Cholesky(symmetric);
        int dependent = factor.fill(symmetric, share, 0);
        while (dependent >= 0) {
            dependent = factor.fill(symmetric, share, dependent + 1);
        }
        double[] independent = factor.forward(x);
        return Matrices.dot(independent, independent);
    }

    /** Factors from a row onwards, and stops at one with too small a pivot, whose diagonal stays zero. Gives that row, or -1. */
    private int fill(double[][] symmetric, double leastPivot, int from) {
        boolean inBlocks = from == 0 && scale.length > LARGE;
        for (int i = from; i < scale.length; i++) {
            if (inBlocks && i % BLOCK == 0) {
                beginBlock(symmetric, i);
            }
            double[] row = inBlocks ? lower[i] : new double[i + 1];
            lower[i] = row;
            int j = inBlocks ? i - i % BLOCK : 0;
            while (j + 1 < i && lower[j][j] != 0 && lower[j + 1][j + 1] != 0) {
                fillTwo(row, j, symmetric[i][j] * scale[i] * scale[j], symmetric[i][j + 1] * scale[i] * scale[j + 1]);
                j += 2;
            }
            for (; j < i; j++) {
                row[j] = lower[j][j] == 0
                        ? 0
                        : (symmetric[i][j] * scale[i] * scale[j] - Matrices.dot(row, lower[j], 0, j)) / lower[j][j];
            }
            double pivot = symmetric[i][i] * scale[i] * scale[i] - Matrices.dot(row, row, 0, i);
            if (!(pivot > leastPivot)) {
                return i;
            }
            row[i] = Math.sqrt(pivot);
        }
        return -1;
    }

    /** The entries of a block of rows that need only the rows before it. */
    private void beginBlock(double[][] symmetric, int first) {
        inGroups(first, Math.min(scale.length, first + BLOCK), (from, to) -> {
            IntStream.range(from, to).forEach(i -> lower[i] = new double[i + 1]);
            for (int j = 0; j < first; j += 2) {
                for (int i = from; i < to; i++) {
                    fillTwo(
                            lower[i],
                            j,
                            symmetric[i][j] * scale[i] * scale[j],
                            symmetric[i][j + 1] * scale[i] * scale[j + 1]);
                }
            }
        });
    }

    private interface Rows {
        void work(int from, int to);
    }

    private void inGroups(int from, int to, Rows rows) {
        if (scale.length <= LARGE) {
            rows.work(from, to);
            return;
        }
        IntStream.range(0, (to - from + FOR_A_THREAD - 1) / FOR_A_THREAD)
                .parallel()
                .forEach(k -> rows.work(from + k * FOR_A_THREAD, Math.min(to, from + (k + 1) * FOR_A_THREAD)));
    }

    /** Two entries of a row in one pass over it, from an even position. Most of a fit's time is spent here. */
    private void fillTwo(double[] row, int j, double first, double second) {
        double[] upper = lower[j];
        double[] next = lower[j + 1];
        double evenFirst = 0;
        double oddFirst = 0;
        double evenSecond = 0;
        double oddSecond = 0;
        for (int k = 0; k < j; k += 2) {
            evenFirst += row[k] * upper[k];
            evenSecond += row[k] * next[k];
            oddFirst += row[k + 1] * upper[k + 1];
            oddSecond += row[k + 1] * next[k + 1];
        }
        row[j] = (first - (evenFirst + oddFirst)) / upper[j];
        row[j + 1] = (second - (evenSecond + oddSecond) - row[j] * next[j]) / next[j + 1];
    }

    private double[] forward(double[] right) {
        double[] solution = new double[scale.length];
        for (int i = 0; i < solution.length; i++) {
            solution[i] =
                    lower[i][i] == 0 ? 0 : (right[i] * scale[i] - Matrices.dot(lower[i], solution, 0, i)) / lower[i][i];
        }
        return solution;
    }

    public double[] solve(double[] right) {
        double[] solution = forward(right);
        for (int i = solution.length - 1; i >= 0; i--) {
            double found = solution[i] / lower[i][i];
            Matrices.add(solution, -found, lower[i]);
            solution[i] = found * scale[i];
        }
        return solution;
    }

    public double[][] inverse() {
        int size = scale.length;
        // Row j holds column j of the inverse of the factor.
        double[][] columns = new double[size][size];
        inGroups(0, size, (from, to) -> {
            for (int i = from; i < size; i++) {
                for (int j = from; j < Math.min(to, i + 1); j++) {
                    columns[j][i] = ((i == j ? 1 : 0) - Matrices.dot(lower[i], columns[j], j, i)) / lower[i][i];
                }
            }
        });
        double[][] inverse = new double[size][size];
        inGroups(0, size, (from, to) -> {
            for (int j = 0; j < to; j++) {
                for (int i = Math.max(from, j); i < to; i++) {
                    inverse[i][j] = Matrices.dot(columns[i], columns[j], i, size) * scale[i] * scale[j];
                    inverse[j][i] = inverse[i][j];
                }
            }
        });
        return inverse;
    }

    public double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < scale.length; i++) {
            sum += 2 * Math.log(lower[i][i] / scale[i]);
        }
        return sum;
    }

    /** The smallest pivot: 1 for orthogonal rows, near 0 for collinear ones, and 0 if rounding could account for it. */
    public double independence() {
        double least = 1;
        for (int i = 0; i < scale.length; i++) {
            least = Math.min(least, isLost(i) ? 0 : lower[i][i]);
        }
        return least * least;
    }

    private boolean isLost(int k) {
        return lower[k][k] * lower[k][k] <= Pivots.SUSPECT
                && Pivots.isLost(k, (i, j) -> lower[i][j] / lower[j][j], (i, j) -> lower[j][i] * lower[i][i]);
    }

    /** A matrix R with {@code R'R = A^-1}, which makes errors with covariance A independent. */
    public double[][] inverseRoot() {
        return Matrices.transpose(Arrays.stream(Matrices.identity(scale.length))
                .map(this::forward)
                .toArray(double[][]::new));
    }
}
