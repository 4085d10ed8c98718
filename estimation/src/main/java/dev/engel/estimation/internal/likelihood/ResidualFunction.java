package dev.engel.estimation.internal.likelihood;

import dev.engel.numerics.internal.Matrices;

/** The residuals of a system as a function of some parameters. For one thread. */
public interface ResidualFunction {
    int equations();

    int periods();

    /** A row for each equation. Only their inner products count, so the rows may be in any orthonormal basis. */
    double[][] at(double[] point);

    /**
     * The derivatives of {@code tr(W U'U) / 2}, at the point that was last asked for.
     *
     * @param feedback 1/T if the weights W are the inverse residual covariance and move with the point, otherwise 0
     */
    Objective.Expansion derivatives(
            double[] point, double value, double[][] residuals, double[][] weights, double feedback);

    /**
     * Minus the Gaussian log-likelihood of m equations, with their covariance concentrated out: {@code (T / 2) (m (1 + ln 2 pi) + ln
     * det(U'U / T))}. {@link SparseJacobian} gives its derivatives.
     */
    default Objective likelihood() {
        return new ConcentratedLikelihood(
                this,
                Matrices.zeros(equations(), equations()),
                periods(),
                periods() / 2.0 * equations() * (1 + Math.log(2 * Math.PI / periods())));
    }

    /**
     * The same with an inverse Wishart prior on the covariance, which counts as so many more periods whose residuals have the covariance
     * S0: {@code weight (T + periods) / 2 ln det(U'U + periods S0)}.
     */
    default Objective likelihood(double[][] priorCovariance, double periods, double weight) {
        return new ConcentratedLikelihood(
                this, Matrices.scaled(priorCovariance, periods), weight * (periods() + periods), 0);
    }

    /** The criterion of generalised least squares, {@code tr(W U'U) / 2}, for fixed weights W. */
    default Objective sumOfSquares(double[][] weights) {
        return new Objective() {
            @Override
            public double value(double[] point) {
                return weighted(at(point));
            }

            @Override
            public Expansion expand(double[] point) {
                double[][] residuals = at(point);
                return derivatives(point, weighted(residuals), residuals, weights, 0);
            }

            private double weighted(double[][] residuals) {
                double[][] products = Matrices.timesTransposed(residuals);
                double sum = 0;
                for (int i = 0; i < weights.length; i++) {
                    sum += Matrices.dot(weights[i], products[i]);
                }
                return sum / 2;
            }
        };
    }
}
