package dev.engel.datasets.internal.download;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.internal.catalogue.Entry;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.hierarchy.Item;
import dev.engel.datasets.internal.source.GoodBuilder;
import dev.engel.datasets.internal.source.MeasureWords;
import dev.engel.datasets.internal.source.Source;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Two slices that together give the value and the price of the same items. */
record SlicePair(Slice first, Slice second, List<Item> matched) {
    private static final int ENOUGH_YEARS = 20;
    private static final Pattern NATIONAL = Pattern.compile("national currency|_m?nac\\b");
    private static final Pattern WORD = Pattern.compile("[^\\p{L}]+");

    /** The pair that tells most of what households buy. */
    static Optional<SlicePair> best(List<Slice> slices, Predicate<SlicePair> allowed) {
        IdentityHashMap<Slice, Set<String>> keys = new IdentityHashMap<>();
        slices.forEach(slice ->
                keys.put(slice, slice.items().stream().flatMap(SlicePair::keys).collect(Collectors.toSet())));
        IdentityHashMap<SlicePair, double[]> ranks = new IdentityHashMap<>();
        List<SlicePair> pairs = new ArrayList<>();
        for (Slice first : slices) {
            for (Slice second : slices) {
                boolean enough = first.kind() == MeasureWords.Kind.VALUE
                        ? second.kind() != MeasureWords.Kind.VALUE
                        : first.kind() == MeasureWords.Kind.VOLUME && second.kind() == MeasureWords.Kind.PRICE;
                if (enough && first.table().frequency() == second.table().frequency()) {
                    SlicePair pair = new SlicePair(
                            first,
                            second,
                            first.items().stream()
                                    .filter(item -> keys(item).anyMatch(keys.getOrDefault(second, Set.of())::contains))
                                    .toList());
                    if (pair.matched.size() > 1 && allowed.test(pair)) {
                        pairs.add(pair);
                        ranks.put(pair, pair.rank());
                    }
                }
            }
        }
        return pairs.stream().max(Comparator.comparing(ranks::get, Arrays::compare));
    }

    private static Stream<String> keys(Item item) {
        return Stream.of(item.code(), Label.key(item.label())).filter(key -> !key.isEmpty());
    }

    /** What counts in a choice, the weightiest first. */
    private double[] rank() {
        Frequency frequency = first.table().frequency();
        double years = (double) Math.min(
                        periods(first),
                        periods(second)
                                + (second.kind().compareTo(MeasureWords.Kind.PREVIOUS_YEAR) >= 0
                                        ? frequency.periodsPerYear()
                                        : 0))
                / frequency.periodsPerYear();
        Set<String> shared = WORD.splitAsStream(first.description()).collect(Collectors.toCollection(HashSet::new));
        shared.retainAll(WORD.splitAsStream(second.description()).toList());
        boolean adjusted = Crossing.saysAdjusted(first.description());
        return new double[] {
            Purpose.divisions(matched.stream()),
            flag(first.kind() == MeasureWords.Kind.VALUE),
            Math.min(Math.floor(years), ENOUGH_YEARS),
            flag(2 * matched.size() > first.items().size()),
            -frequency.periodsPerYear(),
            flag(adjusted == Crossing.saysAdjusted(second.description())),
            flag(adjusted),
            // In another currency, prices would follow the exchange rate.
            flag(NATIONAL.matcher(first.description()).find())
                    + flag(NATIONAL.matcher(second.description()).find()),
            Math.floor(years),
            matched.size(),
            -second.kind().compareTo(MeasureWords.Kind.VALUE),
            shared.size()
        };
    }

    private static double flag(boolean holds) {
        return holds ? 1 : 0;
    }

    /** The number of periods that its middle series has. */
    private static long periods(Slice slice) {
        long[] counts = slice.items().stream()
                .mapToLong(item -> Arrays.stream(item.values().toArray())
                        .filter(Double::isFinite)
                        .count())
                .sorted()
                .toArray();
        return counts[counts.length / 2];
    }

    Spending spending() {
        List<Spending.Line> lines = new ArrayList<>();
        for (int k = 0; k < first.items().size(); k++) {
            Item item = first.items().get(k);
            Optional<String> name = first.namesOf(k)
                    .filter(candidate -> second.find(candidate)
                            .filter(twin -> isTwin(item, twin))
                            .isPresent())
                    .findFirst();
            Optional<GoodBuilder.Priced> priced = name.flatMap(second::find)
                    .flatMap(twin ->
                            Spending.priced(Map.of(first.measure(), item.values(), second.measure(), twin.series())));
            lines.add(new Spending.Line(
                    name.orElse(item.label()),
                    new Item(
                            item.code(),
                            item.label(),
                            item.indent(),
                            priced.map(GoodBuilder.Priced::value).orElse(item.values())),
                    priced.map(GoodBuilder.Priced::price),
                    Map.of()));
        }
        Map<Source, String> sources = new LinkedHashMap<>();
        Stream.of(first, second)
                .forEach(slice -> sources.put(
                        slice.as(Keyword.of(slice.measure()).replace('-', '_') + "s"),
                        "What it holds is taken from the words " + Words.quote(slice.words()) + "."));
        return new Spending(
                sources,
                lines,
                Stream.concat(first.choices().stream(), second.choices().stream())
                        .distinct()
                        .toList(),
                Crossing.saysAdjusted(first.description()));
    }

    /** A line number may find another item in the other table. */
    private boolean isTwin(Item item, Entry twin) {
        Item other = second.items().get(second.table().catalogue().entries().indexOf(twin));
        return keys(item).anyMatch(key -> keys(other).anyMatch(key::equals));
    }
}
