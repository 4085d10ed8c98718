package dev.engel.datasets.internal.download;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.internal.catalogue.Entry;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.hierarchy.Item;
import dev.engel.datasets.internal.hierarchy.ItemTree;
import dev.engel.internal.Words;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reduces a table in which the items are repeated, for several countries or with and without seasonal adjustment, to one series an item.
 */
final class Crossing {
    private static final Pattern UNADJUSTED = Pattern.compile(
            "unadjusted|not (seasonally )?adjusted|original|\\bnsa\\b|\\bbrut|ujust|(ikke|ej|nicht|non|no|niet) (se|sae|sa"
                    + "|de|co)\\w*|grezzi|ursprung|faktiske|\\btrend\\b");
    private static final Pattern ADJUSTED = Pattern.compile(
            "seasonal.*adjusted|\\b(sa|sca|cvs)\\b|desaisonn|saison.*bereinigt|s[ae]+song?(just|korr|rens)|destagional"
                    + "|desestacional|seizoen|kausitasoi");
    private static final Pattern HOUSEHOLDS = Pattern.compile(
            "^(s\\.?14\\b|households?|menages|(private )?haushalte|husholdning|hushall|famiglie|hogares|huishoudens)");
    private static final Pattern WHOLE =
            Pattern.compile("^(total|all\\b|_t$|_z$|i alt|hele landet|insgesamt|ensemble)|national currency");

    private Crossing() {}

    /** Whether a text says that series are seasonally adjusted. */
    static boolean saysAdjusted(String plain) {
        return ADJUSTED.matcher(plain).find() && !UNADJUSTED.matcher(plain).find();
    }

    /** Chooses one label along every dimension that is crossed with the items, and adds a sentence on each choice. */
    static Table fix(Table whole, List<String> choices) {
        Table table = whole;
        for (Optional<List<Label>> crossed = crossed(table); crossed.isPresent(); crossed = crossed(table)) {
            List<Label> labels = crossed.get();
            Map<Label, Long> filled = new HashMap<>();
            for (Entry entry : table.catalogue().entries()) {
                long known = Arrays.stream(entry.series().toArray())
                        .filter(Double::isFinite)
                        .count();
                entry.labels().forEach(label -> filled.merge(label, known, Long::sum));
            }
            long most = labels.stream()
                    .mapToLong(label -> filled.getOrDefault(label, 0L))
                    .max()
                    .orElse(0);
            Label chosen = Collections.max(
                    labels,
                    Comparator.<Label>comparingInt(Crossing::preference)
                            .thenComparing(label -> 2 * filled.getOrDefault(label, 0L) > most));
            Table narrower = table.selecting(term(chosen, table));
            if (narrower.catalogue().entries().size()
                    == table.catalogue().entries().size()) {
                break;
            }
            choices.add((preference(chosen) > 0 ? "It takes " : "As a guess, it takes ") + Words.quote(chosen.text())
                    + ", and not "
                    + Words.list(labels.stream()
                            .filter(label -> !label.equals(chosen))
                            .map(label -> Words.quote(label.text()))
                            .toList())
                    + ". The key select chooses another.");
            table = narrower;
        }
        return table;
    }

    /** What selects a label. A short code may stand in another dimension too. */
    static String term(Label label, Table table) {
        boolean elsewhere = table.catalogue().entries().stream()
                .flatMap(entry -> entry.labels().stream())
                .anyMatch(other -> !other.dimension().equals(label.dimension())
                        && (other.code().equalsIgnoreCase(label.code())
                                || other.text().equalsIgnoreCase(label.code())));
        return label.dimension().isEmpty() || (label.code().equals(label.text()) && !elsewhere)
                ? label.code()
                : label.dimension() + "=" + label.code();
    }

    private static int preference(Label label) {
        String text = Label.plain(label.text());
        boolean adjustedByCode =
                label.code().equals("Y") && Label.key(label.dimension()).contains("adjust");
        return saysAdjusted(text) || adjustedByCode
                ? 2
                : HOUSEHOLDS.matcher(text).find() || WHOLE.matcher(text).find() ? 1 : text.contains("trend") ? -1 : 0;
    }

    /** The labels of the first dimension along which most items are repeated. */
    private static Optional<List<Label>> crossed(Table table) {
        List<Entry> entries = table.catalogue().entries();
        int width =
                entries.stream().mapToInt(entry -> entry.labels().size()).max().orElse(0);
        List<List<Label>> places = IntStream.range(0, width)
                .mapToObj(place -> entries.stream()
                        .map(entry -> Item.at(entry, place).orElse(Label.of("", "")))
                        .toList())
                .filter(place -> place.stream().distinct().count() > 1)
                .toList();
        if (places.size() < 2) {
            return Optional.empty();
        }
        // An identifier has more labels than any dimension, but no words.
        List<Label> items = Collections.max(
                places,
                Comparator.<List<Label>>comparingInt(Crossing::purposes)
                        .thenComparingLong(place -> place.stream()
                                .map(Label::text)
                                .distinct()
                                .filter(Item::isWords)
                                .count())
                        .thenComparingLong(place -> place.stream().distinct().count() % entries.size()));
        return places.stream()
                .filter(place -> mostlyVaries(items, place) && mostlyVaries(place, items))
                .map(place -> place.stream()
                        .distinct()
                        .filter(label -> !label.text().isEmpty())
                        .toList())
                .max(Comparator.comparingLong(labels -> labels.stream()
                                .filter(label -> Item.isWords(label.text()))
                                .count()
                        / labels.size()));
    }

    private static int purposes(List<Label> place) {
        Series none = Series.of("", new Period(Frequency.ANNUAL, 2000, 1), 0);
        return Purpose.divisions(Item.of(place.stream()
                        .distinct()
                        .limit(ItemTree.MAX_ITEMS)
                        .map(label -> new Entry(List.of(label), none, Map.of(), Map.of(), 0))
                        .toList())
                .stream());
    }

    /** Whether most labels of one place stand beside several of another. */
    private static boolean mostlyVaries(List<Label> by, List<Label> other) {
        Map<Label, Set<Label>> beside = new HashMap<>();
        IntStream.range(0, by.size())
                .forEach(k -> beside.computeIfAbsent(by.get(k), label -> new HashSet<>())
                        .add(other.get(k)));
        return 2 * beside.values().stream().filter(labels -> labels.size() > 1).count() > beside.size();
    }
}
