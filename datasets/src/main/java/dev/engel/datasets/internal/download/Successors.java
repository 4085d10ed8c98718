package dev.engel.datasets.internal.download;

import dev.engel.datasets.Period;
import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.Entry;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.datasets.internal.hierarchy.Item;
import dev.engel.datasets.internal.source.MeasureWords;
import dev.engel.datasets.internal.source.Source;
import dev.engel.internal.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the sheets, labels and series of an old vintage again in a new one, which may have other names for them. A series is known
 * by its label, by the digits of its code, and by growing as it did.
 */
public final class Successors {
    /** Two series whose growth differs by less than this in the middle period may be one, revised. */
    private static final double SAME_GROWTH = 0.01;

    /** A revision moves the logarithm of a level by less than this, and a new classification often by more. */
    private static final double SAME_LEVEL = 0.2;

    private static final int SAMPLED = 12;

    private Successors() {}

    /**
     * What a source must be read with now.
     *
     * @param names the new name of each that has changed
     * @param lost the names for which nothing was found
     */
    public record Changes(ReadOptions options, Map<String, String> names, List<String> lost) {}

    /**
     * The changes for one source, if any table of the new download holds its series.
     *
     * @param names all that the model might look for in it
     */
    public static Optional<Changes> of(Source source, Catalogue before, Download after, Collection<String> names) {
        Table old = new Table(Path.of(""), source.options(), before);
        Map<String, Entry> used = new LinkedHashMap<>();
        names.forEach(name -> old.find(name, source.holds()).ifPresent(entry -> used.put(name, entry)));
        IdentityHashMap<Table, Double> distances = new IdentityHashMap<>();
        List<Table> candidates = Stream.concat(
                        after.tables().stream().flatMap(table -> selected(table, source.options())),
                        after.slices().stream().map(Slice::table))
                .filter(table -> before.frequencies().contains(table.frequency()))
                .toList();
        candidates.forEach(table -> distances.put(
                table,
                used.values().stream()
                        .limit(SAMPLED)
                        .mapToDouble(entry -> table.catalogue().entries().stream()
                                .mapToDouble(other -> distance(entry, other))
                                .min()
                                .orElse(1))
                        .sum()));
        // The table that the model names already stays, as long as it is there.
        return candidates.stream()
                .filter(table -> !used.isEmpty())
                .min(Comparator.<Table, Boolean>comparing(table -> !isNamed(table, source.options()))
                        .thenComparing(table -> distances.getOrDefault(table, 1.0)))
                .map(table -> changes(source, used, table));
    }

    private static Stream<Table> selected(Table whole, ReadOptions options) {
        Table table = whole;
        for (String term : options.select()) {
            if (table.catalogue().findAll(term).isEmpty()) {
                return Stream.empty();
            }
            table = table.selecting(term);
        }
        return Stream.of(table);
    }

    private static boolean isNamed(Table table, ReadOptions options) {
        return table.options().select().equals(options.select())
                && table.options()
                        .sheet()
                        .map(Label::key)
                        .equals(options.sheet().map(Label::key));
    }

    private static Changes changes(Source source, Map<String, Entry> used, Table table) {
        List<Entry> entries = table.catalogue().entries();
        // The unit may have changed, which shows in the series that have kept their labels.
        double[] shifts = used.values().stream()
                .flatMapToDouble(entry -> entries.stream()
                        .filter(other -> sameLabel(entry, other))
                        .mapToDouble(other -> shift(entry, other)))
                .sorted()
                .toArray();
        double unit = shifts.length == 0 ? 0 : shifts[shifts.length / 2];
        Map<String, String> names = new LinkedHashMap<>();
        List<String> lost = new ArrayList<>();
        used.forEach((name, entry) -> {
            if (table.find(name, source.holds()).isEmpty()) {
                entries.stream()
                        .filter(other -> sameLabel(entry, other)
                                || (Math.abs(shift(entry, other) - unit) < SAME_LEVEL
                                        && (sameCode(entry, other) || growthGap(entry, other) < SAME_GROWTH / 2)))
                        .min(Comparator.<Entry>comparingInt(
                                        other -> (sameLabel(entry, other) ? 0 : 2) + (sameCode(entry, other) ? 0 : 1))
                                .thenComparingDouble(other -> distance(entry, other)))
                        .flatMap(other -> table.namesOf(other, source.holds()).findFirst())
                        .ifPresentOrElse(other -> names.put(name, other), () -> lost.add(name));
            }
        });
        return new Changes(table.options(), names, lost);
    }

    /** The logarithm of the ratio of two series, in the last period that both have. */
    private static double shift(Entry one, Entry other) {
        return one.series().span().periods().stream()
                .mapToDouble(period ->
                        Math.log(other.series().get(period) / one.series().get(period)))
                .filter(Double::isFinite)
                .reduce((earlier, later) -> later)
                .orElse(Double.NaN);
    }

    /** The series that a name still finds, but under a label with no word of the old one: the office may have reused its code. */
    public static List<String> relabelled(Source source, Catalogue before, Catalogue after, Collection<String> names) {
        Table old = new Table(Path.of(""), source.options(), before);
        Table table = new Table(Path.of(""), source.options(), after);
        return names.stream()
                .flatMap(name -> old
                        .find(name, source.holds())
                        .flatMap(entry -> table.find(name, source.holds())
                                .filter(other -> !sharesWords(entry, other)
                                        && !words(entry).isEmpty()
                                        && !(growthGap(entry, other) < SAME_GROWTH))
                                .map(other -> Words.quote(name) + " was " + Words.quote(entry.fullName())
                                        + " and is now " + Words.quote(other.fullName())))
                        .stream())
                .toList();
    }

    private static Stream<String> texts(Entry entry) {
        return entry.labels().stream()
                .map(Label::text)
                .filter(Item::isWords)
                .filter(text -> MeasureWords.of(text).isEmpty());
    }

    private static boolean sameLabel(Entry one, Entry other) {
        return texts(one).findAny().isPresent()
                && texts(one)
                        .map(Label::key)
                        .toList()
                        .equals(texts(other).map(Label::key).toList());
    }

    private static boolean sameCode(Entry one, Entry other) {
        return !digits(one).isEmpty() && digits(one).equals(digits(other));
    }

    private static String digits(Entry entry) {
        return entry.labels().stream()
                .map(Label::code)
                .filter(code -> code.matches("\\p{Alpha}{0,3}_?\\d[\\d._]*"))
                .findFirst()
                .orElse("")
                .replaceAll("\\D", "");
    }

    private static Set<String> words(Entry entry) {
        return texts(entry)
                .map(Label::plain)
                .flatMap(Pattern.compile("\\P{L}+")::splitAsStream)
                .filter(word -> word.length() > 3)
                .collect(Collectors.toCollection(HashSet::new));
    }

    private static boolean sharesWords(Entry one, Entry other) {
        return !Collections.disjoint(words(one), words(other));
    }

    /** Growth tells a volume from a value, and the level tells it from its index. */
    private static double distance(Entry one, Entry other) {
        double level = median(
                one,
                period -> Math.log(other.series().get(period) / one.series().get(period)));
        return Math.min(1, growthGap(one, other) + SAME_GROWTH / 10 * level);
    }

    private static double growthGap(Entry one, Entry other) {
        ToDoubleFunction<Period> ratio =
                period -> other.series().get(period) / one.series().get(period);
        return median(one, period -> Math.log(ratio.applyAsDouble(period) / ratio.applyAsDouble(period.plus(-1))));
    }

    private static double median(Entry over, ToDoubleFunction<Period> gap) {
        double[] gaps = over.series().span().periods().stream()
                .mapToDouble(gap)
                .map(Math::abs)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return gaps.length == 0 ? 1 : gaps[gaps.length / 2];
    }
}
