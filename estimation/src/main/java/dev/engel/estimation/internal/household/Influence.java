package dev.engel.estimation.internal.household;

import dev.engel.estimation.internal.step.Estimate;
import dev.engel.model.internal.household.Households;
import dev.engel.model.internal.household.Survey;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;

/**
 * An estimate with what each household adds to its error, to first order. The squares of those terms sum to the sandwich
 * variance, and they pass through products and ratios by the chain rule.
 *
 * @param classicalVariance 0 for a mean, which classical errors hold fixed
 */
record Influence(double value, double classicalVariance, double[] terms) {
    static Influence ofMean(Survey survey, SurveyDesign design, double[] values) {
        double[] terms = survey.centred(values);
        Arrays.setAll(terms, h -> terms[h] * survey.weights()[h] / terms.length);
        return new Influence(survey.mean(values), 0, design.collapsed(terms));
    }

    /** A weighted sum of estimates with its value, from each one's terms and their classical covariance. */
    static Influence ofSum(double value, double[] loadings, double[][] terms, double[][] covariance) {
        double[] sum = new double[terms[0].length];
        double variance = 0;
        for (int a = 0; a < loadings.length; a++) {
            if (loadings[a] != 0) {
                Matrices.add(sum, loadings[a], terms[a]);
                variance += loadings[a] * Matrices.dot(covariance[a], loadings);
            }
        }
        return new Influence(value, variance, sum);
    }

    Influence times(Influence mean) {
        return chain(value * mean.value, mean.value, mean, value);
    }

    Influence over(Influence mean) {
        return chain(value / mean.value, 1 / mean.value, mean, -value / mean.value / mean.value);
    }

    /** NaN throughout for a negative variance. */
    Influence root() {
        return chain(Math.sqrt(value), 0.5 / Math.sqrt(value), this, 0);
    }

    private Influence chain(double result, double slope, Influence mean, double slopeInMean) {
        double[] sum = new double[terms.length];
        Arrays.setAll(sum, h -> slope * terms[h] + slopeInMean * mean.terms[h]);
        return new Influence(result, slope * slope * classicalVariance, sum);
    }

    /** The correction is a factor on the robust variance, for degrees of freedom. */
    Estimate estimate(Households.Errors errors, double correction) {
        return new Estimate(
                value,
                Math.sqrt(
                        errors == Households.Errors.ROBUST
                                ? correction * Matrices.dot(terms, terms)
                                : classicalVariance),
                Estimate.Status.ESTIMATED);
    }
}
