package dev.engel.estimation.internal.step;

import dev.engel.internal.Words;
import dev.engel.numerics.internal.Probability;

/**
 * A test statistic. NaN stands for a number that does not exist.
 *
 * @param test its name in {@code tests.csv}
 */
public record Statistic(String test, double value, double df, double pValue) {
    public static Statistic chiSquare(String test, double value, int df) {
        return new Statistic(test, value, df, Probability.chiSquare(value, df));
    }

    /** A statistic with no distribution to judge it by. */
    public static Statistic plain(String test, double value) {
        return new Statistic(test, value, Double.NaN, Double.NaN);
    }

    public boolean rejects() {
        return pValue <= Probability.LEVEL;
    }

    /** The p-value in a sentence. */
    public String inWords() {
        return (test.endsWith("bootstrap") ? "bootstrap p " : "p ")
                + (pValue < 0.0005 ? "< 0.001" : "= " + Words.fixed(pValue, 3));
    }
}
