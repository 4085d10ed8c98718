package dev.engel.estimation.internal.squares;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The Gauss-Newton step s for residuals r with the Jacobian J, from {@code (J'J + ridge) s = -J'r}, by the factorisation L D L'
 * (Golub and Van Loan, Matrix Computations, chapters 4 and 5). Normal equations square the condition number, so they are formed and
 * solved in {@link DoubleDouble}. That beats a QR factorisation in plain doubles when the residuals are large.
 */
public final class NormalEquations {
    /** A row of the Jacobian is collinear if the others leave less than this share of its sum of squares unexplained. */
    private static final double COLLINEAR = 1e-24;

    private final DoubleDouble[][] products;
    private final DoubleDouble[] downhill;

    /** Takes one row of derivatives for each parameter. */
    public NormalEquations(double[][] jacobian, double[] residuals) {
        products = new DoubleDouble[jacobian.length][];
        downhill = new DoubleDouble[jacobian.length];
        for (int a = 0; a < jacobian.length; a++) {
            double[] row = jacobian[a];
            products[a] = IntStream.rangeClosed(0, a)
                    .mapToObj(b -> DoubleDouble.dot(row, jacobian[b]))
                    .toArray(DoubleDouble[]::new);
            downhill[a] = DoubleDouble.ZERO.minus(DoubleDouble.dot(row, residuals));
        }
    }

    /** The undamped step; nothing if the Jacobian is rank-deficient. */
    Optional<double[]> step() {
        return step(new double[downhill.length]);
    }

    /** The step with a ridge added to the diagonal. */
    Optional<double[]> step(double[] ridge) {
        return factor(ridge).map(factor -> solve(factor, downhill));
    }

    /** The fall in the sum of squares that a step promises, if it was found with this ridge. */
    double gain(double[] step, double[] ridge) {
        return IntStream.range(0, step.length)
                .mapToDouble(a -> step[a] * (downhill[a].high() + ridge[a] * step[a]))
                .sum();
    }

    /** A diagonal entry of J'J. */
    double square(int parameter) {
        return products[parameter][parameter].high();
    }

    public double[] gradient() {
        return Arrays.stream(downhill).mapToDouble(entry -> -entry.high()).toArray();
    }

    public double[][] information() {
        double[][] matrix = new double[products.length][products.length];
        for (int a = 0; a < matrix.length; a++) {
            int row = a;
            Arrays.setAll(matrix[a], b -> products[Math.max(row, b)][Math.min(row, b)].high());
        }
        return matrix;
    }

    /** The inverse of the information; nothing if the Jacobian is rank-deficient. */
    public Optional<double[][]> inverse() {
        int size = products.length;
        return factor(new double[size])
                .map(factor -> IntStream.range(0, size)
                        .mapToObj(a -> solve(
                                factor,
                                IntStream.range(0, size)
                                        .mapToObj(b -> DoubleDouble.of(a == b ? 1 : 0))
                                        .toArray(DoubleDouble[]::new)))
                        .toArray(double[][]::new));
    }

    /** L D L', with D on the diagonal. */
    private Optional<DoubleDouble[][]> factor(double[] ridge) {
        DoubleDouble[][] factor = new DoubleDouble[products.length][];
        for (int a = 0; a < factor.length; a++) {
            DoubleDouble[] scaled = products[a].clone();
            scaled[a] = scaled[a].minus(DoubleDouble.of(-ridge[a]));
            factor[a] = new DoubleDouble[a + 1];
            for (int b = 0; b <= a; b++) {
                for (int c = 0; c < b; c++) {
                    scaled[b] = scaled[b].minus(scaled[c].times(factor[b][c]));
                }
                factor[a][b] = b < a ? scaled[b].over(factor[b][b]) : scaled[b];
            }
            if (!Double.isFinite(factor[a][a].high()) || factor[a][a].high() <= COLLINEAR * square(a)) {
                return Optional.empty();
            }
        }
        return Optional.of(factor);
    }

    private static double[] solve(DoubleDouble[][] factor, DoubleDouble[] right) {
        DoubleDouble[] x = right.clone();
        for (int a = 0; a < x.length; a++) {
            for (int b = 0; b < a; b++) {
                x[a] = x[a].minus(factor[a][b].times(x[b]));
            }
        }
        for (int a = x.length - 1; a >= 0; a--) {
            x[a] = x[a].over(factor[a][a]);
            for (int b = a + 1; b < x.length; b++) {
                x[a] = x[a].minus(factor[b][a].times(x[b]));
            }
        }
        return Arrays.stream(x).mapToDouble(DoubleDouble::high).toArray();
    }
}
