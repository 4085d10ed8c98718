package dev.engel.datasets.internal.download;

import dev.engel.datasets.Series;
import dev.engel.datasets.internal.catalogue.Entry;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.hierarchy.Item;
import dev.engel.datasets.internal.hierarchy.ItemTree;
import dev.engel.datasets.internal.source.GoodBuilder;
import dev.engel.datasets.internal.source.Measure;
import dev.engel.datasets.internal.source.MeasureWords;
import dev.engel.datasets.internal.source.Recipe;
import dev.engel.datasets.internal.source.Source;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds goods by the names of their series: {@code food_value}, {@code beef_q}, {@code p_milk}, {@code qC} or {@code Food
 * (current prices)}.
 */
final class NamedSeries {
    private static final Map<Measure, String> AFFIXES = Map.of(
            Measure.VALUE, "value|val|v|x|e|exp|expenditure|spending|nom|nominal|cp|verdi|wert|valeur",
            Measure.VOLUME, "volume|vol|q|qty|quant|quantity|real|kp|volum|menge",
            Measure.PRICE, "price|p|pr|pi|defl|deflator|pris|preis|prix",
            Measure.PREVIOUS_YEAR, "previous_year|pyp",
            Measure.PRICE_LINK, "price_link");

    private static final Pattern PHRASE = Pattern.compile("(?<stem>.+?)(?:,|\\s\\()\\s*(?<affix>.+)");
    private static final String ANY = AFFIXES.values().stream().sorted().collect(Collectors.joining("|"));
    private static final List<Pattern> PATTERNS = Stream.of(
                    "(?<stem>.+?)[_. |]+(?<affix>" + ANY + ")",
                    "(?<affix>" + ANY + ")[_. |]+(?<stem>.+)",
                    "(?<affix>[pqvx])(?<stem>\\w+)",
                    "(?<stem>\\w+)(?<affix>[pq])",
                    "(?<stem>.+) \\| (?<affix>[pqvx])\\w{1,2}")
            .map(pattern -> Pattern.compile(pattern, Pattern.CASE_INSENSITIVE))
            .toList();

    private record Column(Table table, Entry entry, String name, String stem, Measure measure) {}

    private NamedSeries() {}

    /** By the pattern that gives most goods, over all the tables of one frequency. Nothing unless there are two. */
    static Optional<Spending> in(List<Table> tables) {
        List<Table> small = tables.stream()
                .filter(table -> table.catalogue().entries().size() <= Measure.values().length * ItemTree.MAX_ITEMS)
                .toList();
        return small.stream()
                .map(Table::frequency)
                .distinct()
                .sorted()
                .flatMap(frequency -> Stream.concat(PATTERNS.stream(), Stream.of(PHRASE))
                        .map(pattern -> goods(small.stream()
                                .filter(table -> table.frequency() == frequency)
                                .flatMap(table -> columns(table, pattern)))))
                .filter(goods -> goods.size() > 1 && goods.size() <= ItemTree.MAX_ITEMS)
                .max(Comparator.comparingInt(Map::size))
                .map(NamedSeries::spending);
    }

    private static Stream<Column> columns(Table table, Pattern pattern) {
        List<String> names = table.catalogue().names();
        return IntStream.range(0, names.size()).boxed().flatMap(k -> {
            Matcher parts = pattern.matcher(names.get(k).strip());
            Optional<Measure> measure = !parts.matches()
                    ? Optional.empty()
                    : pattern.equals(PHRASE)
                            ? MeasureWords.of(parts.group("affix")).flatMap(MeasureWords.Kind::measure)
                            : Stream.of(Measure.values())
                                    .filter(one -> parts.group("affix")
                                            .toLowerCase(Locale.ROOT)
                                            .matches(AFFIXES.getOrDefault(one, "")))
                                    .findFirst();
            return measure
                    .map(found -> new Column(
                            table,
                            table.catalogue().entries().get(k),
                            names.get(k),
                            Label.key(parts.group("stem").replaceAll("[^\\p{L}\\p{N}]+", " ")),
                            found))
                    .stream();
        });
    }

    private static Map<String, Map<Measure, Column>> goods(Stream<Column> columns) {
        Map<String, Map<Measure, Column>> goods = new LinkedHashMap<>();
        columns.forEach(column -> goods.computeIfAbsent(column.stem, stem -> new EnumMap<>(Measure.class))
                .putIfAbsent(column.measure, column));
        goods.values().removeIf(measures -> priced(measures).isEmpty());
        return goods;
    }

    private static Optional<GoodBuilder.Priced> priced(Map<Measure, Column> measures) {
        Map<Measure, Series> series = new EnumMap<>(Measure.class);
        measures.forEach((measure, column) -> series.put(measure, column.entry.series()));
        return Spending.priced(series);
    }

    private static Spending spending(Map<String, Map<Measure, Column>> goods) {
        IdentityHashMap<Table, String> names = new IdentityHashMap<>();
        Map<Source, String> sources = new LinkedHashMap<>();
        goods.values().stream()
                .flatMap(measures -> measures.values().stream())
                .filter(column -> !names.containsKey(column.table))
                .forEachOrdered(column -> {
                    String name = names.isEmpty() ? Source.MAIN : "table" + (names.size() + 1);
                    names.put(column.table, name);
                    sources.put(column.table.as(name, Optional.empty()), "");
                });
        List<Spending.Line> lines = new ArrayList<>();
        goods.forEach((stem, measures) -> {
            Map<String, Recipe.Location> columns = new LinkedHashMap<>();
            measures.values().stream()
                    .filter(column -> !Label.key(column.name).equals(column.measure.of(stem)))
                    .forEach(column -> columns.put(
                            column.measure.of(stem),
                            new Recipe.Location(
                                    Optional.ofNullable(names.get(column.table)).filter(name -> names.size() > 1),
                                    column.name)));
            GoodBuilder.Priced priced = priced(measures).orElseThrow();
            lines.add(new Spending.Line(
                    stem, new Item("", stem, 0, priced.value()), Optional.of(priced.price()), columns));
        });
        List<String> remarks = lines.stream()
                .filter(line -> !line.columns().isEmpty())
                .limit(1)
                .map(line -> "From their names, it guesses that "
                        + Words.list(goods.getOrDefault(line.name(), Map.of()).values().stream()
                                .map(column -> Words.quote(column.name) + " is a " + Keyword.of(column.measure))
                                .toList())
                        + ", and likewise for the other goods.")
                .toList();
        return new Spending(sources, lines, remarks, false);
    }
}
