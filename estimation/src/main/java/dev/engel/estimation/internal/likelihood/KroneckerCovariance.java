package dev.engel.estimation.internal.likelihood;

import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.Matrices;
import java.util.Optional;

/**
 * The inverse of the information {@code J' (Σ^-1 ⊗ Z'Z) J} of a linear system, where J holds its {@link LinearTerms}, Σ is the
 * covariance of its residuals, and Z its regressors. With the common regressors X, the inverse of that partitioned matrix is
 *
 * <pre>
 * tied, tied       V
 * common, tied    -G V
 * common, common   Σ ⊗ (X'X)^-1 + G V G'
 * </pre>
 *
 * V is the inverse information of the tied parameters once X is partialled out of their regressors, and G holds the coefficients of
 * those regressors on X (Frisch and Waugh 1933; Zellner 1962). Only the factors are kept, since a short run of 60 goods has 3,540
 * parameters on common regressors and a single tied one.
 */
public final class KroneckerCovariance implements CovarianceMatrix {
    /** Up to so many common parameters, {@code G V G'} is worked out beforehand. */
    private static final int MAX_KEPT = 1000;

    /** Finding one entry takes about as long as so many multiplications in a row. */
    private static final long ENTRY_COST = 8;

    private final LinearTerms terms;
    private final double[][] residualCovariance;
    private final double[][] crossProducts;

    /** By parameter, its position among the common ones; or, for a tied one, minus 1 less its position among those. */
    private final int[] place;

    /** One over the amount of each common term. */
    private final double[] reciprocals;

    private final double[][] commonInverse;
    private final double[][] tiedInverse;
    private final double[][] coefficients;
    private final double[][] passedOn;
    private final double[][] throughTied;

    private KroneckerCovariance(
            LinearTerms terms,
            double[][] residualCovariance,
            double[][] crossProducts,
            double[][] commonInverse,
            double[][] onCommon,
            double[][] tiedInverse) {
        this.terms = terms;
        this.residualCovariance = residualCovariance;
        this.crossProducts = crossProducts;
        this.commonInverse = commonInverse;
        this.tiedInverse = tiedInverse;
        place = new int[terms.parameters()];
        reciprocals = new double[terms.commonTerms.length];
        for (int k = 0; k < terms.tied.length; k++) {
            place[terms.tied[k]] = -1 - k;
        }
        for (int k = 0; k < terms.commonTerms.length; k++) {
            place[terms.commonTerms[k].parameter()] = k;
            reciprocals[k] = 1 / terms.commonTerms[k].amount();
        }
        coefficients = Matrices.zeros(terms.commonTerms.length, terms.tied.length);
        for (LinearTerms.Term term : terms.tiedTerms) {
            for (int c = 0; c < terms.common.length; c++) {
                int row = term.equation() * terms.common.length + c;
                coefficients[row][term.parameter()] += term.amount() * onCommon[term.regressor()][c] * reciprocals[row];
            }
        }
        passedOn = Matrices.timesTransposed(coefficients, tiedInverse);
        throughTied = coefficients.length > MAX_KEPT || terms.tied.length <= 1
                ? new double[0][]
                : Matrices.timesTransposed(passedOn, coefficients);
    }

    /** Nothing if the information is singular, or if a regressor has less than this share of itself that the others do not explain. */
    public static Optional<KroneckerCovariance> of(
            LinearTerms terms, double[][] residualCovariance, double[][] crossProducts, double collinear) {
        Optional<Cholesky> residuals = Cholesky.of(residualCovariance);
        Optional<Cholesky> common = Cholesky.of(part(crossProducts, terms.common, terms.common))
                .filter(factor -> factor.independence() > collinear);
        if (residuals.isEmpty() || common.isEmpty()) {
            return Optional.empty();
        }
        double[][] mixed = part(crossProducts, terms.ofTied, terms.common);
        double[][] onCommon = new double[mixed.length][];
        for (int k = 0; k < mixed.length; k++) {
            onCommon[k] = common.get().solve(mixed[k]);
        }
        double[][] partialled = part(crossProducts, terms.ofTied, terms.ofTied);
        double[][] explained = Matrices.timesTransposed(onCommon, mixed);
        double leastLeft = 1;
        for (int k = 0; k < partialled.length; k++) {
            leastLeft = Math.min(leastLeft, 1 - explained[k][k] / partialled[k][k]);
            Matrices.add(partialled[k], -1, explained[k]);
        }
        double left = leastLeft;
        return Cholesky.of(
                        terms.jacobian.information(partialled, residuals.get().inverse()))
                .filter(factor -> left * factor.independence() > collinear)
                .map(factor -> new KroneckerCovariance(
                        terms, residualCovariance, crossProducts, common.get().inverse(), onCommon, factor.inverse()));
    }

    private static double[][] part(double[][] matrix, int[] rows, int[] columns) {
        double[][] part = Matrices.zeros(rows.length, columns.length);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                part[i][j] = matrix[rows[i]][columns[j]];
            }
        }
        return part;
    }

    @Override
    public double get(int a, int b) {
        // One order for both halves keeps the matrix exactly symmetric.
        int first = Math.max(place[a], place[b]);
        int second = Math.min(place[a], place[b]);
        if (second < 0) {
            return first < 0 ? tiedInverse[-1 - second][-1 - first] : -passedOn[first][-1 - second];
        }
        LinearTerms.Term one = terms.commonTerms[first];
        LinearTerms.Term other = terms.commonTerms[second];
        int width = terms.common.length;
        return residualCovariance[one.equation()][other.equation()]
                        * commonInverse[first - width * one.equation()][second - width * other.equation()]
                        * (reciprocals[first] * reciprocals[second])
                + (throughTied.length > 0
                        ? throughTied[first][second]
                        : Matrices.dot(passedOn[first], coefficients[second]));
    }

    /** A long vector, such as that of the dropped good's own price, goes through the factors and not entry by entry. */
    @Override
    public double quadraticForm(int[] at, double[] values) {
        int count = at.length;
        long tied = tiedInverse.length;
        if (ENTRY_COST * count * count
                < tied * (count + tied) + (long) terms.commonTerms.length * (terms.equations() + terms.common.length)) {
            return CovarianceMatrix.super.quadraticForm(at, values);
        }
        int width = terms.common.length;
        double[] onTied = new double[tiedInverse.length];
        double[][] onCommon = Matrices.zeros(terms.equations(), width);
        for (int k = 0; k < count; k++) {
            int position = place[at[k]];
            if (position < 0) {
                onTied[-1 - position] += values[k];
            } else {
                onCommon[position / width][position % width] += values[k] * reciprocals[position];
                Matrices.add(onTied, -values[k], coefficients[position]);
            }
        }
        double sum = Matrices.quadraticForm(tiedInverse, onTied);
        double[][] between = Matrices.timesTransposed(Matrices.timesTransposed(onCommon, commonInverse), onCommon);
        for (int i = 0; i < between.length; i++) {
            sum += Matrices.dot(between[i], residualCovariance[i]);
        }
        return sum;
    }

    @Override
    public double[][] toArray() {
        double[][] all = Matrices.zeros(place.length, place.length);
        for (int a = 0; a < all.length; a++) {
            for (int b = 0; b <= a; b++) {
                all[a][b] = get(a, b);
                all[b][a] = all[a][b];
            }
        }
        return all;
    }

    /** The form in which a fit is stored, so that it gives the same digits before and after. */
    public CovarianceMatrix asKept() {
        return place.length > MAX_PLAIN ? this : new Dense(toArray());
    }

    public LinearTerms terms() {
        return terms;
    }

    public double[][] residualCovariance() {
        return residualCovariance;
    }

    public double[][] crossProducts() {
        return crossProducts;
    }
}
