package dev.engel.estimation.internal.likelihood;

import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.Matrices;
import java.util.Optional;

/** {@code constant + (count / 2) ln det(U'U + prior)}, for the residuals U of a system. For one thread. */
record ConcentratedLikelihood(ResidualFunction function, double[][] prior, double count, double constant)
        implements Objective {
    private Optional<Cholesky> pooled(double[][] residuals) {
        double[][] sum = Matrices.timesTransposed(residuals);
        for (int i = 0; i < sum.length; i++) {
            Matrices.add(sum[i], 1, prior[i]);
        }
        return Cholesky.of(sum);
    }

    private double value(Cholesky pooled) {
        return constant + count / 2 * pooled.logDeterminant();
    }

    @Override
    public double value(double[] point) {
        Optional<Cholesky> pooled = pooled(function.at(point));
        return pooled.isPresent() ? value(pooled.get()) : Double.NaN;
    }

    @Override
    public Expansion expand(double[] point) {
        double[][] residuals = function.at(point);
        Cholesky pooled = pooled(residuals).orElseThrow();
        return function.derivatives(
                point, value(pooled), residuals, Matrices.scaled(pooled.inverse(), count), 1 / count);
    }
}
