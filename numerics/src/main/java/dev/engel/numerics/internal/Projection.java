package dev.engel.numerics.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.MatrixStore;

/**
 * Least squares on some columns, which may be collinear, by the truncated singular value decomposition (Golub and Van Loan, Matrix
 * Computations, chapter 5). The columns are scaled to unit length, and the fit of y is {@code U U'y}, where U holds the left singular
 * vectors whose values are not negligible. A column that is zero or not finite is left out, and adds nothing to the rank.
 */
public final class Projection {
    private static final double NO_RANK = 1e-9;

    private final double[][] basis;

    public Projection(List<double[]> columns) {
        double[][] scaled =
                columns.stream().map(Projection::unit).flatMap(Optional::stream).toArray(double[][]::new);
        if (scaled.length == 0) {
            basis = scaled;
            return;
        }
        MatrixStore<Double> body = Decompositions.wrap(Matrices.transpose(scaled));
        SingularValue<Double> decomposition = SingularValue.R064.make(body);
        decomposition.decompose(body);
        MatrixStore<Double> values = decomposition.getS();
        double[][] left = Matrices.transpose(decomposition.getU().toRawCopy2D());
        basis = IntStream.range(0, Math.min(values.getRowDim(), values.getColDim()))
                .filter(k -> values.doubleValue(k, k) > NO_RANK)
                .mapToObj(k -> left[k])
                .toArray(double[][]::new);
    }

    /** Nothing for a column that is zero or not finite. ojAlgo's decomposition would never end on the latter. */
    private static Optional<double[]> unit(double[] column) {
        double square = Matrices.dot(column, column);
        if (square >= Double.MIN_NORMAL && Double.isFinite(square)) {
            return Optional.of(divided(column, Math.sqrt(square)));
        }
        // The square may only have overflowed or underflowed.
        double largest = Arrays.stream(column).map(Math::abs).max().orElse(0);
        return largest > 0 && Double.isFinite(largest) ? unit(divided(column, largest)) : Optional.empty();
    }

    private static double[] divided(double[] column, double divisor) {
        return Arrays.stream(column).map(x -> x / divisor).toArray();
    }

    public int rank() {
        return basis.length;
    }

    public double[] fitted(double[] series) {
        double[] fitted = new double[series.length];
        for (double[] direction : basis) {
            Matrices.add(fitted, Matrices.dot(direction, series), direction);
        }
        return fitted;
    }

    public double[] residuals(double[] series) {
        double[] residuals = series.clone();
        Matrices.add(residuals, -1, fitted(series));
        return residuals;
    }

    public double sumOfSquares(double[] series) {
        double[] residuals = residuals(series);
        return Matrices.dot(residuals, residuals);
    }
}
