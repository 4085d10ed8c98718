package dev.engel.datasets.internal.download;

import static java.util.Objects.requireNonNull;

import dev.engel.datasets.internal.catalogue.Entry;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.hierarchy.Item;
import dev.engel.datasets.internal.hierarchy.ItemTree;
import dev.engel.datasets.internal.source.Measure;
import dev.engel.datasets.internal.source.MeasureWords;
import dev.engel.datasets.internal.source.Source;
import dev.engel.internal.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Series of one measure, with one for each item.
 *
 * @param items the same series as the table's, in its order
 * @param words what says which measure it is
 * @param choices what was chosen among alternatives, a sentence each
 */
public record Slice(Table table, MeasureWords.Kind kind, String words, List<Item> items, List<String> choices) {
    /** The slices of a table, by the measures that its labels name, or else its title, its sheet or its file. */
    static List<Slice> of(Table table) {
        List<Entry> entries = table.catalogue().entries();
        Map<Label, Optional<MeasureWords.Kind>> kinds = new HashMap<>();
        Map<Label, Integer> counts = new LinkedHashMap<>();
        List<List<Label>> pieces = entries.stream()
                .map(entry -> entry.labels().stream()
                        .flatMap(Slice::pieces)
                        .filter(piece ->
                                kinds.computeIfAbsent(piece, MeasureWords::of).isPresent())
                        .distinct()
                        .toList())
                .toList();
        pieces.forEach(own -> own.forEach(piece -> counts.merge(piece, 1, Integer::sum)));
        // An item may have such a word by chance, but a measure is said of many items. A unit that all share says less
        // than one that varies.
        List<Label> measures = pieces.stream()
                .flatMap(own -> own.stream()
                        .filter(piece -> counts.getOrDefault(piece, 0) > 1)
                        .max(Comparator.comparingInt(piece -> counts.getOrDefault(piece, 0) == entries.size()
                                ? 2
                                : counts.getOrDefault(piece, 0) + 1))
                        .stream())
                .toList();
        if (2 * measures.size() > entries.size()) {
            return measures.stream()
                    .distinct()
                    .flatMap(measure -> requireNonNull(kinds.get(measure))
                            .filter(kind -> kind != MeasureWords.Kind.OTHER)
                            .flatMap(kind -> slice(
                                    counts.getOrDefault(measure, 0) == entries.size()
                                            ? table
                                            : table.selecting(Crossing.term(measure, table)),
                                    kind,
                                    measure.text()))
                            .stream())
                    .toList();
        }
        String title = table.catalogue().title();
        String sheet = table.options().sheet().orElse("");
        String file = String.valueOf(table.file().getFileName());
        String heading = title.lines().findFirst().orElse("");
        return MeasureWords.ofTitle(title)
                .map(kind -> Map.entry(kind, heading))
                .or(() -> MeasureWords.ofName(sheet).map(kind -> Map.entry(kind, sheet)))
                .or(() -> Optional.of(Map.entry(MeasureWords.Kind.VALUE, heading))
                        .filter(said -> MeasureWords.namesMoney(title)))
                .or(() -> MeasureWords.ofName(file).map(kind -> Map.entry(kind, file)))
                .filter(said -> said.getKey() != MeasureWords.Kind.OTHER)
                .flatMap(said -> slice(table, said.getKey(), said.getValue()))
                .map(slice -> slice.words.equals(file)
                        ? slice.remarking("Only its name says what " + file + " measures, so that is a guess.")
                        : slice)
                .stream()
                .toList();
    }

    Slice remarking(String choice) {
        return new Slice(
                table,
                kind,
                words,
                items,
                Stream.concat(choices.stream(), Stream.of(choice)).toList());
    }

    private static Stream<Label> pieces(Label label) {
        List<String> parts = Entry.parts(label.text());
        // A measure with a colon of its own, such as "Prices: index", is whole if no part of it is an item.
        return parts.size() < 2 || !label.dimension().isEmpty()
                ? Stream.concat(
                        Stream.of(label),
                        parts.stream().skip(parts.size() < 2 ? 1 : 0).map(part -> Label.of("", part)))
                : parts.stream().map(part -> Label.of("", part));
    }

    /** A table that is taken to hold a measure. */
    static Optional<Slice> slice(Table whole, MeasureWords.Kind kind, String words) {
        List<String> choices = new ArrayList<>();
        Table table = Crossing.fix(whole, choices);
        List<Entry> entries = table.catalogue().entries().stream()
                .map(entry -> without(entry, words))
                .toList();
        return entries.size() < 2 || entries.size() > ItemTree.MAX_ITEMS
                ? Optional.empty()
                : Optional.of(new Slice(table, kind, words, Item.of(entries), choices));
    }

    private static Entry without(Entry entry, String measure) {
        return new Entry(
                entry.labels().stream()
                        .map(label -> {
                            List<String> parts = Entry.parts(label.text());
                            return parts.size() > 1 && parts.contains(measure)
                                    ? Label.of(
                                            label.dimension(),
                                            parts.stream()
                                                    .filter(part -> !part.equals(measure))
                                                    .collect(Collectors.joining(": ")))
                                    : label;
                        })
                        .toList(),
                entry.series(),
                entry.unread(),
                entry.flags(),
                entry.indent());
    }

    public Measure measure() {
        return kind.measure().orElseThrow();
    }

    public Source as(String name) {
        return table.as(name, kind.measure());
    }

    /** The names by which a model finds an item here, the best first. */
    public Stream<String> namesOf(int item) {
        return table.namesOf(table.catalogue().entries().get(item), kind.measure());
    }

    public Optional<Entry> find(String name) {
        return table.find(name, kind.measure());
    }

    /** Everything that is said of all its series. */
    String description() {
        return Label.plain(words + "\n" + table.catalogue().title() + "\n"
                + table.options().sheet().orElse("") + "\n"
                + String.join("\n", table.options().select()) + "\n"
                + table.catalogue().shared().stream().map(Label::text).collect(Collectors.joining("\n")));
    }

    /** For messages. */
    @Override
    public String toString() {
        return table.catalogue().source()
                + (table.catalogue().source().endsWith(words) ? "" : " (" + Words.quote(words) + ")");
    }
}
