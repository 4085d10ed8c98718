package dev.engel.datasets.internal.source;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Chained price indices of several items. */
public final class IndexNumbers {
    /** The formula for each link of a chain. */
    public enum Formula {
        FISHER,
        PAASCHE,
        TORNQVIST
    }

    /** An item's values, negative if it is subtracted, and its prices, over one span. */
    public record Item(double[] values, double[] prices) {}

    private IndexNumbers() {}

    /**
     * The index, starting at 1 in the longest run of periods that can be linked, and NaN outside it. An item enters a link
     * only if it is bought in both periods.
     */
    public static double[] chain(List<Item> items, Formula formula) {
        double[] links = new double[items.get(0).values.length];
        Arrays.setAll(links, t -> t == 0 ? Double.NaN : link(items, t, formula));
        return cumulate(links);
    }

    /** Multiplies up the longest run of links, of which the first in the array is not used. */
    static double[] cumulate(double[] links) {
        int bestStart = 0;
        int bestEnd = 0;
        for (int start = 0, t = 1; t < links.length; t++) {
            start = links[t] > 0 && Double.isFinite(links[t]) ? start : t;
            if (t - start >= bestEnd - bestStart && t > start) {
                bestStart = start;
                bestEnd = t;
            }
        }
        double[] index = new double[links.length];
        Arrays.fill(index, Double.NaN);
        for (int t = bestStart; t <= bestEnd; t++) {
            index[t] = t == bestStart ? 1 : index[t - 1] * links[t];
        }
        return index;
    }

    private static double link(List<Item> items, int t, Formula formula) {
        List<Item> bought = items.stream()
                .filter(item -> item.values[t] != 0 && item.values[t - 1] != 0)
                .toList();
        ToDoubleFunction<ToDoubleFunction<Item>> sum =
                term -> bought.stream().mapToDouble(term).sum();
        ToDoubleFunction<Item> rise = item -> item.prices[t] / item.prices[t - 1];
        double now = sum.applyAsDouble(item -> item.values[t]);
        double before = sum.applyAsDouble(item -> item.values[t - 1]);
        double paasche = now / sum.applyAsDouble(item -> item.values[t] / rise.applyAsDouble(item));
        return bought.isEmpty()
                ? Double.NaN
                : switch (formula) {
                    case PAASCHE -> paasche;
                    case FISHER ->
                        Math.sqrt(paasche
                                * sum.applyAsDouble(item -> item.values[t - 1] * rise.applyAsDouble(item))
                                / before);
                    case TORNQVIST ->
                        Math.exp(sum.applyAsDouble(item -> (item.values[t] / now + item.values[t - 1] / before)
                                / 2
                                * Math.log(rise.applyAsDouble(item))));
                };
    }
}
