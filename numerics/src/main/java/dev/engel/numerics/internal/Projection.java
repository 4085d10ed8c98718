package dev.engel.numerics.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.MatrixStore;

/** Least squares on some columns, which may be collinear. */
public final class Projection {
    private static final double NO_RANK = 1e-9;

    private final double[][] basis;

    public Projection(List<double[]> columns) {
        double[][] scaled = columns.stream()
                .filter(column -> Matrices.dot(column, column) > 0)
                .map(column -> {
                    double length = Math.sqrt(Matrices.dot(column, column));
                    return Arrays.stream(column).map(x -> x / length).toArray();
                })
                .toArray(double[][]::new);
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
