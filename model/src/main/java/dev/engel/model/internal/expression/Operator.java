package dev.engel.model.internal.expression;

import dev.engel.numerics.internal.StandardNormal;
import java.util.DoubleSummaryStatistics;

/** What an operation does with its operands. */
public enum Operator {
    SUM,
    NEGATE,
    TIMES,
    DIVIDE,
    POWER,
    LOG,
    EXP,
    SIN,
    COS,
    ATAN,
    NORMAL_CDF,
    POWER_MEAN;

    double apply(double[] x) {
        return switch (this) {
            case SUM -> compensatedSum(x);
            case NEGATE -> -x[0];
            case TIMES -> x[0] * x[1];
            case DIVIDE -> x[0] / x[1];
            case POWER -> Math.pow(x[0], x[1]);
            case LOG -> Math.log(x[0]);
            case EXP -> Math.exp(x[0]);
            case SIN -> Math.sin(x[0]);
            case COS -> Math.cos(x[0]);
            case ATAN -> Math.atan(x[0]);
            case NORMAL_CDF -> StandardNormal.cdf(x[0]);
            case POWER_MEAN -> powerMean(x[0], x[1], x[2], x[3]);
        };
    }

    /**
     * The weighted power mean {@code (w a^r + (1 - w) b^r)^(1/r)}, which is the geometric mean at r = 0. Written so, it loses every digit
     * near r = 0 and overflows for large r. Taking out the larger power, say that of b, gives
     * {@code b exp(log1p(w expm1(r ln(a/b))) / r)}, which does neither.
     */
    static double powerMean(double weight, double first, double second, double r) {
        double gap = Math.log(first / second);
        if (r == 0 || gap == 0) {
            return second * Math.exp(weight * gap);
        }
        return r * gap > 0
                ? first * Math.exp(Math.log1p((1 - weight) * Math.expm1(-r * gap)) / r)
                : second * Math.exp(Math.log1p(weight * Math.expm1(r * gap)) / r);
    }

    private static double compensatedSum(double[] terms) {
        DoubleSummaryStatistics sum = new DoubleSummaryStatistics();
        for (double term : terms) {
            sum.accept(term);
        }
        return sum.getSum();
    }
}
