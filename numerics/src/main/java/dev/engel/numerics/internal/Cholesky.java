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

    /** A factor with more rows does not stay in the processor's cache, so it is worked through in larger blocks, on several threads. */
    private static final int LARGE = 300;

    private static final int LARGE_BLOCK = 64;
    private static final int FOR_A_THREAD = 16;

    /** Row i has the entries up to the diagonal. */
    private final double[][] lower;

    /** One over each entry of the diagonal, and 0 for a row that is left out. */
    private final double[] reciprocals;

    private final double[] scale;

    private Cholesky(double[][] symmetric) {
        scale = Matrices.inverseRoots(symmetric);
        lower = new double[scale.length][];
        reciprocals = new double[scale.length];
    }

    /**
     * Nothing if the matrix is not positive definite. Rounding can leave a singular matrix with a tiny positive pivot, so a caller that
     * needs full rank must also look at {@link #independence}. Only the lower triangle is read.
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
        return factor.inverseForm(x);
    }

    /** {@code x' A^-1 x}. */
    public double inverseForm(double[] x) {
        double[] independent = forward(x);
        return Matrices.dot(independent, independent);
    }

    public int size() {
        return scale.length;
    }

    /** Factors from a row onwards, and stops at one with too small a pivot. Gives that row, or -1. */
    private int fill(double[][] symmetric, double leastPivot, int from) {
        boolean large = scale.length > LARGE && from == 0;
        DotBlock dots = new DotBlock();
        for (int first = from, end; first < scale.length; first = end) {
            end = Math.min(scale.length, first + (large ? LARGE_BLOCK : DotBlock.ROWS));
            for (int i = first; i < end; i++) {
                lower[i] = scaledRow(symmetric[i], i);
            }
            int known = first - first % 2;
            if (large) {
                inGroups(first, end, (top, bottom) -> substitute(new DotBlock(), lower, top, bottom, 0, known));
            } else {
                substitute(dots, lower, first, end, 0, known);
            }
            for (int i = first; i < end; i++) {
                if (!finishRow(i, known, leastPivot)) {
                    return i;
                }
            }
        }
        return -1;
    }

    private double[] scaledRow(double[] given, int i) {
        double[] row = new double[i + 1];
        for (int j = 0; j <= i; j++) {
            row[j] = given[j] * scale[i] * scale[j];
        }
        return row;
    }

    private boolean finishRow(int i, int known, double leastPivot) {
        double[] row = lower[i];
        for (int j = known; j < i; j++) {
            row[j] = (row[j] - Matrices.dot(row, lower[j], 0, j)) * reciprocals[j];
        }
        double pivot = row[i] - Matrices.dot(row, row, 0, i);
        row[i] = pivot > leastPivot ? Math.sqrt(pivot) : 0;
        reciprocals[i] = pivot > leastPivot ? 1 / row[i] : 0;
        return pivot > leastPivot;
    }

    /** Forward substitution in place, for some right sides at once, over a range of the factor's rows. They are zero before it. */
    private void substitute(DotBlock dots, double[][] sides, int top, int bottom, int from, int to) {
        for (int j = from; j < to; j += 2) {
            int next = Math.min(j + 1, to - 1);
            for (int first = top; first < bottom; first += DotBlock.ROWS) {
                dots.multiply(sides, first, bottom, lower[j], lower[next], from, j);
                for (int i = first; i < Math.min(bottom, first + DotBlock.ROWS); i++) {
                    double[] side = sides[i];
                    side[j] = (side[j] - dots.withFirst[i - first]) * reciprocals[j];
                    if (next > j) {
                        side[next] = (side[next] - dots.withSecond[i - first] - side[j] * lower[next][j])
                                * reciprocals[next];
                    }
                }
            }
        }
    }

    private interface Rows {
        void work(int from, int to);
    }

    private void inGroups(int from, int to, Rows rows) {
        if (scale.length > LARGE) {
            IntStream.range(0, (to - from + FOR_A_THREAD - 1) / FOR_A_THREAD)
                    .parallel()
                    .forEach(k -> rows.work(from + k * FOR_A_THREAD, Math.min(to, from + (k + 1) * FOR_A_THREAD)));
            return;
        }
        for (int first = from; first < to; first += DotBlock.ROWS) {
            rows.work(first, Math.min(to, first + DotBlock.ROWS));
        }
    }

    private double[] forward(double[] right) {
        double[] solution = new double[scale.length];
        for (int i = 0; i < solution.length; i++) {
            solution[i] = reciprocals[i] == 0
                    ? 0
                    : (right[i] * scale[i] - Matrices.dot(lower[i], solution, 0, i)) * reciprocals[i];
        }
        return solution;
    }

    public double[] solve(double[] right) {
        double[] solution = forward(right);
        for (int i = solution.length - 1; i >= 0; i--) {
            double found = solution[i] * reciprocals[i];
            Matrices.add(solution, -found, lower[i]);
            solution[i] = found * scale[i];
        }
        return solution;
    }

    public double[][] inverse() {
        int size = scale.length;
        // Row j holds column j of the inverse of the factor.
        double[][] columns = Matrices.identity(size);
        inGroups(0, size, (top, bottom) -> substitute(new DotBlock(), columns, top, bottom, top, size));
        double[][] inverse = new double[size][size];
        inGroups(0, size, (top, bottom) -> Matrices.fillGram(columns, top, bottom, top, inverse));
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                inverse[i][j] *= scale[i] * scale[j];
            }
        }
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
