package dev.engel.estimation.internal.bootstrap;

import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * What the draws say of one estimate.
 *
 * @param bias the median error of the draws; a mean would not exist for ratios such as sigma
 * @param standardError the standard deviation of the draws
 * @param lower the lower end of the bias-corrected 95% interval
 */
public record Interval(double estimate, double bias, double standardError, double lower, double upper) {
    private static final double TAIL = 2.5;

    /**
     * The studentised bootstrap interval, {@code [estimate - unit q(97.5), estimate - unit q(2.5)]} with q the percentiles of the pivots.
     * With a unit of 1 it is the basic interval (Davison and Hinkley, Bootstrap Methods and their Application, 1997, section 5.2).
     * Subtracting the errors removes their bias, where the percentiles of the draws themselves would double it.
     *
     * @param errors each draw's estimate less the value in its DGP
     * @param pivots the errors in units of each draw's own standard error, or the errors themselves
     * @param unit the estimate's standard error, or 1
     */
    static Interval of(double estimate, double[] errors, double[] pivots, double unit) {
        Percentile ofPivots = new Percentile();
        ofPivots.setData(pivots);
        return new Interval(
                estimate,
                percentile(errors, 50),
                new StandardDeviation().evaluate(errors),
                estimate - unit * ofPivots.evaluate(100 - TAIL),
                estimate - unit * ofPivots.evaluate(TAIL));
    }

    /** An interval that comes from no draws. Its bias is the estimate less the median. */
    static Interval between(double estimate, double lower, double median, double upper) {
        return new Interval(estimate, estimate - median, Double.NaN, lower, upper);
    }

    /** The middle 95% of draws from a posterior, which has no bias to correct. */
    static Interval ofPosterior(double estimate, double[] draws) {
        return new Interval(
                estimate,
                Double.NaN,
                new StandardDeviation().evaluate(draws),
                percentile(draws, TAIL),
                percentile(draws, 100 - TAIL));
    }

    /** The value at position {@code p (n + 1) / 100} among n. */
    static double percentile(double[] values, double percent) {
        return new Percentile(percent).evaluate(values);
    }

    public double corrected() {
        return estimate - bias;
    }
}
