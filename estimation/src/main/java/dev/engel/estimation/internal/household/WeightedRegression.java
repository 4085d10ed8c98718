package dev.engel.estimation.internal.household;

import dev.engel.model.internal.household.Households;
import dev.engel.model.internal.household.Survey;
import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Weighted least squares or instrumental variables, set up once for the regressors that all goods share. */
final class WeightedRegression {
    private final double[][] regressors;
    private final double[] weights;
    private final double[][] bread;

    /** Each coefficient as a weighted sum of the dependent variable. */
    private final double[][] loadings;

    /** Takes regressors as rows, with their projections on the instruments, which must not be collinear. */
    WeightedRegression(double[][] regressors, double[][] projections, double[] weights) {
        this.regressors = regressors;
        this.weights = weights;
        bread = Cholesky.of(products(projections, weights)).orElseThrow().inverse();
        loadings = new double[bread.length][weights.length];
        double[][] weighted = scaled(projections, weights);
        for (int a = 0; a < bread.length; a++) {
            for (int b = 0; b < bread.length; b++) {
                Matrices.add(loadings[a], bread[a][b], weighted[b]);
            }
        }
    }

    WeightedRegression(double[][] regressors, double[] weights) {
        this(regressors, regressors, weights);
    }

    /** The rows of a constant and of some attributes, centred so that their levels cost no digits. */
    static double[][] design(Survey survey, List<Survey.Attribute> attributes) {
        double[] ones = new double[survey.households()];
        Arrays.fill(ones, 1);
        return Stream.concat(Stream.of(ones), attributes.stream().map(one -> survey.centred(one.values())))
                .toArray(double[][]::new);
    }

    /** {@code X W X'}. */
    static double[][] products(double[][] rows, double[] weights) {
        return Matrices.timesTransposed(scaled(rows, weights), rows);
    }

    /** Each row times some factors, element by element. */
    static double[][] scaled(double[][] rows, double[] factors) {
        double[][] scaled = new double[rows.length][factors.length];
        for (int a = 0; a < rows.length; a++) {
            for (int h = 0; h < factors.length; h++) {
                scaled[a][h] = rows[a][h] * factors[h];
            }
        }
        return scaled;
    }

    int residualDf() {
        return weights.length - regressors.length;
    }

    /** That of HC1. */
    double correction() {
        return (double) weights.length / residualDf();
    }

    Fitted fit(double[] dependent) {
        return new Fitted(dependent);
    }

    /** The regression of one variable. */
    final class Fitted {
        private final double[] coefficients;
        private final double[] residuals;
        private final double[][] terms;
        private final double[][] classical;

        private Fitted(double[] dependent) {
            coefficients = Matrices.times(loadings, dependent);
            residuals = dependent.clone();
            for (int a = 0; a < coefficients.length; a++) {
                Matrices.add(residuals, -coefficients[a], regressors[a]);
            }
            terms = scaled(loadings, residuals);
            double variance = sumOfSquares() / residualDf();
            classical = Arrays.stream(bread)
                    .map(row -> Arrays.stream(row).map(x -> variance * x).toArray())
                    .toArray(double[][]::new);
        }

        double[] coefficients() {
            return coefficients;
        }

        double[] residuals() {
            return residuals;
        }

        double sumOfSquares() {
            return products(new double[][] {residuals}, weights)[0][0];
        }

        /** The F test that the last few coefficients are zero. The statistic is NaN if the fit is exact. */
        SurveyStatistic lastAreZero(
                int count, SurveyDesign design, Households.Errors errors, SurveyStatistic.Kind kind, String subject) {
            int end = coefficients.length;
            double[] tested = Arrays.copyOfRange(coefficients, end - count, end);
            double[][] own = Arrays.stream(terms)
                    .skip(end - count)
                    .map(design::collapsed)
                    .toArray(double[][]::new);
            boolean robust = errors == Households.Errors.ROBUST;
            double[][] covariance = robust
                    ? Matrices.timesTransposed(own)
                    : Arrays.stream(classical)
                            .skip(end - count)
                            .map(row -> Arrays.copyOfRange(row, end - count, end))
                            .toArray(double[][]::new);
            boolean clustered = robust && design.isComplex();
            return new SurveyStatistic(
                    kind,
                    subject,
                    quadratic(tested, covariance) / count / (robust && !clustered ? correction() : 1),
                    count,
                    Optional.of(clustered ? design.degreesOfFreedom() : residualDf()));
        }
    }

    /** {@code x' V^-1 x}, or NaN if V is singular. */
    static double quadratic(double[] vector, double[][] covariance) {
        return Cholesky.of(covariance)
                .map(factor -> Matrices.dot(vector, factor.solve(vector)))
                .orElse(Double.NaN);
    }
}
