package dev.engel.estimation.internal.hypothesis;

import dev.engel.estimation.internal.step.Covariance;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.numerics.internal.Cholesky;
import java.util.List;
import java.util.Map;

/**
 * The statistic {@code h' (G V G')^- h} of Wald (1943), for expressions h that should be zero, with gradients G.
 * Redundant ones add nothing.
 */
final class Wald {
    private static final double REDUNDANT = 1e-11;

    private Wald() {}

    static double statistic(List<Expr> zeros, Covariance covariance, Map<Parameter, Double> values) {
        double[][] variance = covariance.of(
                zeros.stream().map(zero -> Covariance.gradient(zero, values)).toList());
        return Cholesky.inverseForm(
                variance,
                zeros.stream().mapToDouble(zero -> zero.valueAt(values)).toArray(),
                REDUNDANT);
    }
}
