package dev.engel.benchmarks;

import dev.engel.estimation.internal.squares.DoubleDouble;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ojalgo.scalar.Quadruple;

/** Engel's double-double arithmetic against ojAlgo's, in the two things that the normal equations do with it. */
public final class QuadrupleComparison {
    private static final int LENGTH = 1000;
    private static final MathContext EXACT = new MathContext(100);

    private QuadrupleComparison() {}

    public static void main(String[] args) {
        Random random = new Random(1);
        double[] a = random.doubles(LENGTH, 0.5, 2).toArray();
        double[] b = random.doubles(LENGTH, 0.5, 2).toArray();
        BigDecimal dot = BigDecimal.ZERO;
        BigDecimal eliminated = BigDecimal.ZERO;
        for (int t = 0; t < LENGTH; t++) {
            BigDecimal x = new BigDecimal(a[t]);
            BigDecimal y = new BigDecimal(b[t]);
            dot = dot.add(x.multiply(y));
            eliminated = eliminated.subtract(x.divide(y, EXACT).multiply(x));
        }
        report("Inner product, DoubleDouble", dot, () -> DoubleDouble.dot(a, b), QuadrupleComparison::exact);
        report("Inner product, Quadruple", dot, () -> libraryDot(a, b), Quadruple::toBigDecimal);
        report("Elimination, DoubleDouble", eliminated, () -> eliminate(a, b), QuadrupleComparison::exact);
        report("Elimination, Quadruple", eliminated, () -> libraryEliminate(a, b), Quadruple::toBigDecimal);
    }

    private static Quadruple libraryDot(double[] a, double[] b) {
        Quadruple sum = Quadruple.ZERO;
        for (int t = 0; t < a.length; t++) {
            sum = sum.add(Quadruple.valueOf(a[t]).multiply(Quadruple.valueOf(b[t])));
        }
        return sum;
    }

    private static DoubleDouble eliminate(double[] a, double[] b) {
        DoubleDouble rest = DoubleDouble.of(0);
        for (int t = 0; t < a.length; t++) {
            DoubleDouble x = DoubleDouble.of(a[t]);
            rest = rest.minus(x.over(DoubleDouble.of(b[t])).times(x));
        }
        return rest;
    }

    private static Quadruple libraryEliminate(double[] a, double[] b) {
        Quadruple rest = Quadruple.ZERO;
        for (int t = 0; t < a.length; t++) {
            Quadruple x = Quadruple.valueOf(a[t]);
            rest = rest.subtract(x.divide(Quadruple.valueOf(b[t])).multiply(x));
        }
        return rest;
    }

    private static BigDecimal exact(DoubleDouble number) {
        return new BigDecimal(number.high()).add(new BigDecimal(number.low()));
    }

    private static <T> void report(String name, BigDecimal truth, Supplier<T> work, Function<T, BigDecimal> value) {
        AtomicReference<T> sink = new AtomicReference<>();
        double error = value.apply(work.get())
                .subtract(truth)
                .divide(truth, EXACT)
                .abs()
                .doubleValue();
        System.out.printf(
                Locale.ROOT,
                "%s: %.1f digits, %.1f ns a term%n",
                name,
                -Math.log10(error),
                1e9 * Stopwatch.warm(() -> kept(work, sink)) / LENGTH);
    }

    /** Stores the result, or the compiler would drop the work. */
    private static <T> T kept(Supplier<T> work, AtomicReference<T> sink) {
        T result = work.get();
        sink.set(result);
        return result;
    }
}
