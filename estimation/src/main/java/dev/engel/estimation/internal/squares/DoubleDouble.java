package dev.engel.estimation.internal.squares;

/**
 * Double-double arithmetic: a number with about 32 digits, held as the unevaluated sum of two doubles (Dekker, 1971). The rounding
 * error of a sum is recovered by Knuth's two-sum, and that of a product by {@code fma(a, b, -a b)}.
 *
 * <p>ojAlgo's Quadruple is not used, because it took twice as long and lost six digits in elimination. The measurements are in
 * docs/validation/nist.md.
 */
public record DoubleDouble(double high, double low) {
    static final DoubleDouble ZERO = of(0);

    public static DoubleDouble of(double value) {
        return new DoubleDouble(value, 0);
    }

    public static DoubleDouble dot(double[] a, double[] b) {
        double high = 0;
        double low = 0;
        for (int t = 0; t < a.length; t++) {
            double product = a[t] * b[t];
            double sum = high + product;
            low += roundingOf(high, product, sum) + Math.fma(a[t], b[t], -product);
            high = sum + low;
            low = roundingOf(sum, low, high);
        }
        return new DoubleDouble(high, low);
    }

    /** Two-sum: the exact value of {@code a + b - sum}, where sum is the rounded {@code a + b}. */
    private static double roundingOf(double a, double b, double sum) {
        double share = sum - a;
        return (a - (sum - share)) + (b - share);
    }

    private static DoubleDouble sum(double a, double b) {
        return new DoubleDouble(a + b, roundingOf(a, b, a + b));
    }

    public DoubleDouble minus(DoubleDouble other) {
        DoubleDouble leading = sum(high, -other.high);
        return sum(leading.high, leading.low + (low - other.low));
    }

    public DoubleDouble times(DoubleDouble other) {
        double product = high * other.high;
        return sum(product, Math.fma(high, other.high, -product) + (high * other.low + low * other.high));
    }

    public DoubleDouble over(DoubleDouble other) {
        double quotient = high / other.high;
        return sum(quotient, minus(other.times(of(quotient))).high / other.high);
    }
}
