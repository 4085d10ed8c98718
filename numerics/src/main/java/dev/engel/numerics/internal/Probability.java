package dev.engel.numerics.internal;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** Tail probabilities, computed directly so that small ones keep their digits. NaN in gives NaN out. */
public final class Probability {
    /** The standard normal quantile of a two-sided 95% interval. */
    public static final double NORMAL_95 = 1.959963984540054;
    /** The level at which reports flag a test. */
    public static final double LEVEL = 0.05;

    private Probability() {}

    /** The upper tail, as the regularised incomplete gamma function {@code Q(df / 2, statistic / 2)}. */
    public static double chiSquare(double statistic, int df) {
        return Double.isFinite(statistic) ? Gamma.regularizedGammaQ(df / 2.0, Math.max(0, statistic) / 2) : Double.NaN;
    }

    public static double twoSidedNormal(double z) {
        return Double.isNaN(z) ? z : Erf.erfc(Math.abs(z) / Math.sqrt(2));
    }

    /** Both tails, as the regularised incomplete beta function {@code I(df / (df + t^2); df / 2, 1 / 2)}. */
    public static double twoSidedStudent(double t, double df) {
        return Double.isNaN(t) ? t : Beta.regularizedBeta(df / (df + t * t), df / 2, 0.5);
    }

    /** The upper tail of the F distribution. */
    public static double fisher(double statistic, double df, double denominatorDf) {
        return Double.isFinite(statistic)
                ? Beta.regularizedBeta(denominatorDf / (denominatorDf + df * statistic), denominatorDf / 2, df / 2)
                : chiSquare(statistic, (int) df);
    }
}
