package dev.engel.numerics.internal;

import java.util.Optional;
import org.apache.commons.math3.complex.Complex;

/**
 * The eigenvalues of a real matrix by the QR algorithm: plane rotations to Hessenberg form, and then steps with Wilkinson's shift in
 * complex arithmetic (Golub and Van Loan, Matrix Computations, sections 7.4 and 7.5). {@link SmallMatrices} says why it is written here.
 */
final class HessenbergQr {
    private static final int MAX_STEPS = 60;

    /** After so many steps without an eigenvalue, one shift is disturbed, which breaks a cycle. */
    private static final int STALLED = 10;

    private final double[][] re;
    private final double[][] im;

    private HessenbergQr(double[][] square) {
        re = Matrices.copy(square);
        im = Matrices.zeros(re.length, re.length);
    }

    /** The real parts and the imaginary parts, in no order. Nothing if the steps do not converge. */
    static Optional<double[][]> eigenvalues(double[][] square) {
        HessenbergQr matrix = new HessenbergQr(square);
        double squares = 0;
        for (double[] row : square) {
            squares += Matrices.dot(row, row);
        }
        matrix.toHessenberg();
        if (!Double.isFinite(squares) || !matrix.toTriangle(Math.ulp(1.0) * Math.sqrt(squares))) {
            return Optional.empty();
        }
        double[][] values = Matrices.zeros(2, square.length);
        for (int k = 0; k < square.length; k++) {
            values[0][k] = matrix.re[k][k];
            values[1][k] = matrix.im[k][k];
        }
        return Optional.of(values);
    }

    /** The unitary matrix with the rows {@code (conj a, conj b)} and {@code (-b, a)}. */
    private record Rotation(double aRe, double aIm, double bRe, double bIm) {}

    /** The rotation of two neighbouring rows that makes the lower one zero in a column. */
    private Rotation zeroing(int upper, int column) {
        double aRe = re[upper][column];
        double aIm = im[upper][column];
        double bRe = re[upper + 1][column];
        double bIm = im[upper + 1][column];
        double length = Math.sqrt(aRe * aRe + aIm * aIm + bRe * bRe + bIm * bIm);
        return length < Math.sqrt(Double.MIN_NORMAL)
                ? new Rotation(1, 0, 0, 0)
                : new Rotation(aRe / length, aIm / length, bRe / length, bIm / length);
    }

    private void rotateRows(Rotation g, int upper, int from, int to) {
        double[] xRe = re[upper];
        double[] xIm = im[upper];
        double[] yRe = re[upper + 1];
        double[] yIm = im[upper + 1];
        for (int j = from; j <= to; j++) {
            double firstRe = g.aRe * xRe[j] + g.aIm * xIm[j] + g.bRe * yRe[j] + g.bIm * yIm[j];
            double firstIm = g.aRe * xIm[j] - g.aIm * xRe[j] + g.bRe * yIm[j] - g.bIm * yRe[j];
            double secondRe = g.aRe * yRe[j] - g.aIm * yIm[j] - g.bRe * xRe[j] + g.bIm * xIm[j];
            yIm[j] = g.aRe * yIm[j] + g.aIm * yRe[j] - g.bRe * xIm[j] - g.bIm * xRe[j];
            yRe[j] = secondRe;
            xRe[j] = firstRe;
            xIm[j] = firstIm;
        }
    }

    /** By the inverse of the rotation, from the right. */
    private void rotateColumns(Rotation g, int left, int from, int to) {
        for (int i = from; i <= to; i++) {
            double xRe = re[i][left];
            double xIm = im[i][left];
            double yRe = re[i][left + 1];
            double yIm = im[i][left + 1];
            re[i][left] = xRe * g.aRe - xIm * g.aIm + yRe * g.bRe - yIm * g.bIm;
            im[i][left] = xRe * g.aIm + xIm * g.aRe + yRe * g.bIm + yIm * g.bRe;
            re[i][left + 1] = yRe * g.aRe + yIm * g.aIm - xRe * g.bRe - xIm * g.bIm;
            im[i][left + 1] = yIm * g.aRe - yRe * g.aIm - xIm * g.bRe + xRe * g.bIm;
        }
    }

    private void toHessenberg() {
        int last = re.length - 1;
        for (int column = 0; column < last - 1; column++) {
            for (int upper = last - 1; upper > column; upper--) {
                if (re[upper + 1][column] != 0) {
                    Rotation rotation = zeroing(upper, column);
                    rotateRows(rotation, upper, column, last);
                    rotateColumns(rotation, upper, 0, last);
                }
            }
        }
    }

    /** Only the diagonal is right in the end, since each step works on the block that has not yet split off. */
    private boolean toTriangle(double negligible) {
        int steps = 0;
        for (int last = re.length - 1; last > 0 && steps <= MAX_STEPS; ) {
            int first = last;
            while (first > 0 && Math.abs(re[first][first - 1]) + Math.abs(im[first][first - 1]) > negligible) {
                first--;
            }
            if (first == last) {
                last--;
                steps = 0;
            } else {
                steps++;
                step(
                        first,
                        last,
                        steps % STALLED == 0 ? Math.abs(re[last][last - 1]) + Math.abs(im[last][last - 1]) : 0);
            }
        }
        return steps <= MAX_STEPS;
    }

    private void step(int first, int last, double disturbance) {
        Complex shift = wilkinson(last).add(new Complex(disturbance, disturbance));
        addToDiagonal(shift.negate(), first, last);
        Rotation[] rotations = new Rotation[last];
        for (int k = first; k < last; k++) {
            rotations[k] = zeroing(k, k);
            rotateRows(rotations[k], k, k, last);
            re[k + 1][k] = 0;
            im[k + 1][k] = 0;
        }
        for (int k = first; k < last; k++) {
            rotateColumns(rotations[k], k, first, k + 1);
        }
        addToDiagonal(shift, first, last);
    }

    private void addToDiagonal(Complex number, int first, int last) {
        for (int k = first; k <= last; k++) {
            re[k][k] += number.getReal();
            im[k][k] += number.getImaginary();
        }
    }

    /** The eigenvalue of the trailing two by two block that is nearer to its last entry. */
    private Complex wilkinson(int last) {
        Complex corner = at(last, last);
        Complex half = at(last - 1, last - 1).subtract(corner).multiply(0.5);
        Complex root = half.multiply(half)
                .add(at(last - 1, last).multiply(at(last, last - 1)))
                .sqrt();
        boolean sameWay = half.getReal() * root.getReal() + half.getImaginary() * root.getImaginary() > 0;
        return corner.add(sameWay ? half.subtract(root) : half.add(root));
    }

    private Complex at(int row, int column) {
        return new Complex(re[row][column], im[row][column]);
    }
}
