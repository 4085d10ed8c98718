package dev.engel.datasets.internal.audit;

import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.internal.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Finds breaks and outliers: changes that are large, and far larger than is usual for their series and season. */
final class Jumps {
    private static final int MIN_CHANGES = 8;
    private static final double MIN_CHANGE = Math.log(1.15);
    /** In robust standard deviations. */
    private static final double UNUSUAL = 8;

    private static final double NORMAL_SCALE = 1.4826;

    private Jumps() {}

    static List<String> in(String name, Series series) {
        if (Arrays.stream(series.toArray()).anyMatch(value -> value <= 0)) {
            return List.of(); // Balances and growth rates have no percentage changes to judge.
        }
        NavigableMap<Period, Double> changes = new TreeMap<>();
        series.span()
                .periods()
                .forEach(period -> changes.put(period, Math.log(series.get(period) / series.get(period.plus(-1)))));
        changes.values().removeIf(change -> !Double.isFinite(change));
        if (changes.size() < Math.max(MIN_CHANGES, 3 * series.span().frequency().periodsPerYear())) {
            return List.of();
        }
        Map<Integer, Double> usual = changes.entrySet().stream()
                .collect(Collectors.groupingBy(
                        change -> change.getKey().season(),
                        Collectors.mapping(
                                Map.Entry::getValue,
                                Collectors.collectingAndThen(Collectors.toList(), Jumps::median))));
        changes.replaceAll((period, change) -> change - usual.getOrDefault(period.season(), 0.0));
        double limit = Math.max(
                MIN_CHANGE,
                UNUSUAL
                        * NORMAL_SCALE
                        * median(changes.values().stream().map(Math::abs).toList()));
        List<String> found = new ArrayList<>();
        Set<Period> returns = new HashSet<>();
        double unit = lastDigit(series);
        changes.forEach((period, change) -> {
            boolean rounding = Math.round(Math.abs(series.get(period) - series.get(period.plus(-1))) / unit) == 1;
            if (Math.abs(change) > limit && !rounding && !returns.contains(period)) {
                boolean undone = Math.abs(change + changes.getOrDefault(period.plus(1), 0.0)) < Math.abs(change) / 3;
                if (undone) {
                    returns.add(period.plus(1));
                }
                found.add(name + " has "
                        + (undone
                                ? "an outlier"
                                : period.equals(changes.lastKey()) ? "a break or an outlier" : "a break")
                        + " in " + period + ": it goes from " + Words.number(series.get(period.plus(-1)), 5) + " to "
                        + Words.number(series.get(period), 5) + (undone ? " and back." : "."));
            }
        });
        return found;
    }

    /** The worth of the last digit that is published. A small item can move by that much without any real change. */
    private static double lastDigit(Series series) {
        int decimals = Arrays.stream(series.toArray())
                .filter(Double::isFinite)
                .mapToInt(
                        value -> BigDecimal.valueOf(value).stripTrailingZeros().scale())
                .reduce(0, Math::max);
        return Math.pow(10, -decimals);
    }

    static double median(List<Double> values) {
        return values.stream().sorted().skip(values.size() / 2).findFirst().orElse(Double.NaN);
    }
}
