package dev.engel.datasets.internal.hierarchy;

import dev.engel.datasets.Span;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tests whether some series add up to another, in a sample of its later periods, where detail is most often published. */
final class Sums {
    /** The share by which published parts may miss their total. */
    static final double LOOSE = 0.002;

    /** The same where so many sums are tried that one could come near by chance. */
    static final double TIGHT = 0.0001;

    private static final int MAX_PERIODS = 16;
    private static final int MIN_PERIODS = 3;

    private final double[][] values;
    private final int[][] periods;
    private final double rounding;

    Sums(List<Item> items) {
        Span span = items.stream()
                .map(item -> item.values().span())
                .reduce(Span::join)
                .orElseThrow();
        values = items.stream().map(item -> item.values().over(span).toArray()).toArray(double[][]::new);
        for (double[] series : values) {
            Arrays.setAll(series, t -> Double.isFinite(series[t]) ? series[t] : 0);
        }
        periods = Arrays.stream(values).map(Sums::sample).toArray(int[][]::new);
        rounding = DoubleStream.of(1, 0.1, 0.01)
                        .filter(unit -> Arrays.stream(values)
                                .flatMapToDouble(Arrays::stream)
                                .allMatch(value -> Math.abs(value / unit - Math.rint(value / unit)) < 1e-6))
                        .findFirst()
                        .orElse(0)
                / 2;
    }

    private static int[] sample(double[] series) {
        int[] known =
                IntStream.range(0, series.length).filter(t -> series[t] != 0).toArray();
        int step = Math.max(1, known.length / (2 * MAX_PERIODS));
        return IntStream.iterate(known.length - 1, k -> k >= 0, k -> k - step)
                .limit(MAX_PERIODS)
                .map(k -> known[k])
                .toArray();
    }

    boolean isTestable(int item) {
        return periods[item].length >= MIN_PERIODS;
    }

    /** An item's values in the periods in which a parent is tested. */
    double[] of(int item, int parent) {
        double[] some = new double[periods[parent].length];
        Arrays.setAll(some, t -> values[item][periods[parent][t]]);
        return some;
    }

    /** The mean absolute value of an item in the periods in which another is tested. */
    double size(int item, int within) {
        return Arrays.stream(of(item, within)).map(Math::abs).average().orElse(0);
    }

    /** A sum in a parent's periods with a multiple of one more item. */
    double[] plus(double[] sum, double weight, int item, int parent) {
        double[] more = new double[sum.length];
        for (int t = 0; t < sum.length; t++) {
            more[t] = sum[t] + weight * values[item][periods[parent][t]];
        }
        return more;
    }

    double[] zero(int parent) {
        return new double[periods[parent].length];
    }

    /** The mean relative error of a sum of so many terms, or infinity unless it is within the tolerance in most periods. */
    double error(double[] sum, int terms, int parent, double tolerance) {
        return error(sum, 0, parent, terms, parent, tolerance);
    }

    /** The same for the sum with a multiple of one more item, which is not counted among the terms. */
    double error(double[] sum, double weight, int item, int terms, int parent, double tolerance) {
        double total = 0;
        int off = 0;
        for (int t = 0; t < sum.length; t++) {
            double whole = values[parent][periods[parent][t]];
            double error = Math.abs(sum[t] + weight * values[item][periods[parent][t]] - whole);
            // Rounding excuses no large share, or any two small items would be alike.
            double allowed = tolerance * Math.abs(whole)
                    + (terms == 1 ? 0 : Math.min(rounding * (1 + Math.sqrt(terms)), 0.02 * Math.abs(whole)));
            off += error > allowed ? 1 : 0;
            if (4 * off > sum.length) {
                return Double.POSITIVE_INFINITY;
            }
            total += error / Math.abs(whole);
        }
        return isTestable(parent) ? total / sum.length : Double.POSITIVE_INFINITY;
    }

    /** Whether a sum is no larger than a parent in most periods. */
    boolean fitsIn(double[] sum, int parent) {
        double[] whole = of(parent, parent);
        return 4
                        * IntStream.range(0, sum.length)
                                .filter(t -> Math.abs(sum[t]) > (1 + LOOSE) * Math.abs(whole[t]) + 2 * rounding)
                                .count()
                <= sum.length;
    }
}
