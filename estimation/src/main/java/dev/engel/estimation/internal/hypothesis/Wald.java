package dev.engel.estimation.internal.hypothesis;

import dev.engel.estimation.internal.staged.Covariance;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.matrix.Matrices;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The Wald statistic for expressions that should be zero. Redundant ones add nothing. */
final class Wald {
    private static final double REDUNDANT = 1e-9;

    private Wald() {}

    static double statistic(List<Expr> zeros, Covariance covariance, Map<Parameter, Double> values) {
        double[][] variance = covariance.of(
                zeros.stream().map(zero -> Covariance.gradient(zero, values)).toList());
        double[] scaled = IntStream.range(0, zeros.size())
                .mapToDouble(i -> variance[i][i] > 0 ? zeros.get(i).valueAt(values) / Math.sqrt(variance[i][i]) : 0)
                .toArray();
        // Cholesky's method, passing over each restriction that those before it imply.
        double[][] correlation = Matrices.correlation(variance);
        double[][] lower = new double[scaled.length][scaled.length];
        double[] independent = new double[scaled.length];
        for (int i = 0; i < scaled.length; i++) {
            for (int j = 0; j < i; j++) {
                lower[i][j] = lower[j][j] == 0
                        ? 0
                        : (correlation[i][j] - Matrices.dot(lower[i], lower[j], 0, j)) / lower[j][j];
            }
            double pivot = correlation[i][i] - Matrices.dot(lower[i], lower[i], 0, i);
            if (pivot > REDUNDANT) {
                lower[i][i] = Math.sqrt(pivot);
                independent[i] = (scaled[i] - Matrices.dot(lower[i], independent, 0, i)) / lower[i][i];
            }
        }
        return Matrices.dot(independent, independent);
    }
}
