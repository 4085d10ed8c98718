package dev.engel.estimation.internal.likelihood;

import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;

/**
 * Seemingly unrelated regressions with the same regressors X in every equation, and a free coefficient on each. Least squares on
 * each equation, {@code (X'X)^-1 X'y}, then maximises the likelihood (Zellner, 1962). The covariance is the Kronecker product of the
 * residuals' covariance and {@code (X'X)^-1}, so only that small matrix is inverted.
 */
public final class CommonRegressors {
    private final Residuals residuals;
    private final double[][] regressors;
    private final Cholesky crossProducts;

    /** By free parameter: its equation, its regressor, and how much of that it adds to the residual. */
    private final int[] equation;

    private final int[] regressor;
    private final double[] amount;

    CommonRegressors(
            Residuals residuals,
            double[][] regressors,
            Cholesky crossProducts,
            int[] equation,
            int[] regressor,
            double[] amount) {
        this.residuals = residuals;
        this.regressors = regressors;
        this.crossProducts = crossProducts;
        this.equation = equation;
        this.regressor = regressor;
        this.amount = amount;
    }

    /** As {@link Cholesky#independence}, for the regressors. */
    public double independence() {
        return crossProducts.independence();
    }

    public double[] estimates() {
        double[] point = new double[amount.length];
        // The second round is iterative refinement, which removes the rounding error of the normal equations.
        for (int round = 0; round < 2; round++) {
            double[][] corrections = Matrices.timesTransposed(residuals.at(point), regressors);
            Arrays.setAll(corrections, i -> crossProducts.solve(corrections[i]));
            Arrays.setAll(point, a -> point[a] - corrections[equation[a]][regressor[a]] / amount[a]);
        }
        return point;
    }

    /** The covariance of the estimates, given that of the residuals. */
    public double[][] covariance(double[][] ofResiduals) {
        double[][] inverse = crossProducts.inverse();
        double[][] covariance = new double[amount.length][amount.length];
        for (int a = 0; a < amount.length; a++) {
            for (int b = 0; b < amount.length; b++) {
                covariance[a][b] = ofResiduals[equation[a]][equation[b]]
                        * inverse[regressor[a]][regressor[b]]
                        / (amount[a] * amount[b]);
            }
        }
        return covariance;
    }
}
