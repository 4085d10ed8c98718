package dev.engel.estimation.internal.likelihood;

import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.GramSchmidt;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.Optional;

/**
 * A linear system on one sample, as a function of its tied parameters alone. Whatever those are, least squares on each equation gives
 * the best coefficients on the common regressors (Zellner 1962), so those regressors are partialled out (Frisch and Waugh 1933). With no
 * tied parameter, that is the whole fit.
 *
 * <p>The data are held as their {@link GramSchmidt} coordinates, so a search takes no longer with more periods.
 */
public final class PartialledSystem implements ResidualFunction {
    private final LinearTerms terms;
    private final int periods;

    /** The coordinates of the common regressors, the other regressors, and the residuals when all parameters are zero. */
    private final double[][] coordinates;

    /** The last two of these, without their parts along the first. */
    private final double[][] regressors;

    private final double[][] atZero;
    private final double[][] crossProducts;

    PartialledSystem(LinearDesign design, double[][] columns, double[][] residualsAtZero) {
        terms = design.terms();
        periods = residualsAtZero[0].length;
        int common = terms.common.length;
        int all = common + terms.ofTied.length;
        double[][] vectors = new double[all + terms.equations()][];
        for (int k = 0; k < vectors.length; k++) {
            vectors[k] = k >= all
                    ? residualsAtZero[k - all]
                    : design.regressor(k < common ? terms.common[k] : terms.ofTied[k - common], columns);
        }
        coordinates = GramSchmidt.coordinates(vectors);
        regressors = partialled(common, all, all);
        atZero = partialled(all, vectors.length, vectors.length);
        crossProducts = Matrices.timesTransposed(regressors);
    }

    private double[][] partialled(int from, int to, int length) {
        double[][] rows = new double[to - from][];
        for (int k = from; k < to; k++) {
            rows[k - from] = Arrays.copyOfRange(coordinates[k], terms.common.length, length);
        }
        return rows;
    }

    @Override
    public int equations() {
        return terms.equations();
    }

    @Override
    public int periods() {
        return periods;
    }

    @Override
    public double[][] at(double[] point) {
        double[][] residuals = Matrices.copy(atZero);
        for (LinearTerms.Term term : terms.tiedTerms) {
            double[] residual = residuals[term.equation()];
            double[] regressor = regressors[term.regressor()];
            double factor = term.amount() * point[term.parameter()];
            for (int t = 0; t <= term.regressor(); t++) {
                residual[t] += factor * regressor[t];
            }
        }
        return residuals;
    }

    @Override
    public Objective.Expansion derivatives(
            double[] point, double value, double[][] residuals, double[][] weights, double feedback) {
        double[][] moments = Matrices.transpose(Matrices.timesTransposed(residuals, regressors));
        return terms.jacobian.expand(
                value, crossProducts, moments, Matrices.timesTransposed(moments, weights), weights, feedback);
    }

    /** The tied ones among all the free parameters. */
    public double[] tied(double[] all) {
        double[] point = new double[terms.tied.length];
        for (int k = 0; k < point.length; k++) {
            point[k] = all[terms.tied[k]];
        }
        return point;
    }

    /** All the free parameters, with the best values of the common ones beside these tied ones. */
    public double[] completed(double[] point) {
        int common = terms.common.length;
        double[] all = new double[terms.parameters()];
        for (int k = 0; k < point.length; k++) {
            all[terms.tied[k]] = point[k];
        }
        double[][] left = new double[equations()][];
        for (int i = 0; i < left.length; i++) {
            left[i] = coordinates[common + regressors.length + i].clone();
        }
        for (LinearTerms.Term term : terms.tiedTerms) {
            Matrices.add(
                    left[term.equation()],
                    term.amount() * point[term.parameter()],
                    coordinates[common + term.regressor()]);
        }
        for (int i = 0; i < left.length; i++) {
            for (int c = common - 1; c >= 0; c--) {
                double coefficient = -left[i][c] / coordinates[c][c];
                Matrices.add(left[i], coefficient, coordinates[c]);
                LinearTerms.Term term = terms.commonTerms[i * common + c];
                all[term.parameter()] = coefficient / term.amount();
            }
        }
        return all;
    }

    /** The least share of a regressor's sum of squares that those before it leave unexplained. */
    public double independence() {
        double least = 1;
        for (int k = 0; k < terms.common.length + regressors.length; k++) {
            least = Math.min(
                    least, coordinates[k][k] * coordinates[k][k] / Matrices.dot(coordinates[k], coordinates[k]));
        }
        return least;
    }

    /**
     * Weights for a first fit by generalised least squares: the inverse covariance of the residuals that are left when every equation has
     * all the regressors. That fit is the minimum-distance estimator, which tends to the maximum of the likelihood as the sample grows
     * (Malinvaud 1980). The weights are equal if the periods are too few for that covariance.
     */
    public double[][] unrestrictedWeights(double collinear) {
        double[][] left = new double[equations()][];
        for (int i = 0; i < left.length; i++) {
            left[i] = Arrays.copyOfRange(atZero[i], regressors.length, atZero[i].length);
        }
        return Cholesky.of(Matrices.timesTransposed(left))
                .filter(factor -> periods >= coordinates.length && factor.independence() > collinear)
                .map(Cholesky::inverse)
                .orElseGet(() -> Matrices.identity(equations()));
    }

    /** {@code U'U / T}. */
    public double[][] residualCovariance(double[] point) {
        return Matrices.scaled(Matrices.timesTransposed(at(point)), 1.0 / periods);
    }

    /** That of all the free parameters, as {@link KroneckerCovariance#of} gives it. */
    public Optional<KroneckerCovariance> covariance(double[][] residualCovariance, double collinear) {
        int common = terms.common.length;
        double[][] byRegressor = new double[terms.regressors()][];
        for (int k = 0; k < common + regressors.length; k++) {
            byRegressor[k < common ? terms.common[k] : terms.ofTied[k - common]] = coordinates[k];
        }
        return KroneckerCovariance.of(terms, residualCovariance, Matrices.timesTransposed(byRegressor), collinear);
    }
}
