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
     * The draws stand to the value they were made from as the estimate stands to the truth, so their errors are taken off
     * the estimate. Reading their percentiles directly would double the bias.
     *
     * @param pivots the misses in units of each draw's own standard error, or the misses themselves
     * @param unit the estimate's standard error, or 1
     */
    static Interval of(double estimate, double[] misses, double[] pivots, double unit) {
        return new Interval(
                estimate,
                percentile(misses, 50),
                new StandardDeviation().evaluate(misses),
                estimate - unit * percentile(pivots, 100 - TAIL),
                estimate - unit * percentile(pivots, TAIL));
    }

    /** The value at position {@code p (n + 1) / 100} among n. */
    static double percentile(double[] values, double percent) {
        return new Percentile(percent).evaluate(values);
    }

    public double corrected() {
        return estimate - bias;
    }
}
