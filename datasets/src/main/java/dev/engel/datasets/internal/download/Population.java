package dev.engel.datasets.internal.download;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Series;
import dev.engel.datasets.internal.catalogue.Entry;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.hierarchy.Item;
import dev.engel.datasets.internal.source.MeasureWords;
import dev.engel.datasets.internal.source.Source;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A series of the population, and where it is. */
public record Population(Table table, String name, Series series) {
    private static final Pattern WORDS = Pattern.compile(
            "^(total |resident |mean |average |mid-?year )*(population|pop(_nc)?$|befolkning|folkemengde|folkmangd|folketal"
                    + "|middelfolk|bevolkerung|einwohner|poblacion|populacao|popolazione|bevolking|vaesto|vakiluku|ludnosc)");
    private static final Pattern PART =
            Pattern.compile("\\b(aged?|years|active|working|employed|urban|rural|density|men|women|male|female)\\b");

    /** Those of a frequency, by their own labels or as the total of a table of population. */
    static List<Population> in(List<Table> tables, Frequency frequency) {
        return tables.stream()
                .filter(table -> table.frequency() == frequency)
                .flatMap(Population::in)
                .toList();
    }

    private static Stream<Population> in(Table table) {
        List<Entry> entries = table.catalogue().entries();
        List<Entry> named = entries.stream()
                .filter(entry -> entry.labels().stream().anyMatch(label -> isNamed(label.text())))
                .toList();
        List<Entry> candidates = !named.isEmpty()
                ? named
                : isNamed(table.catalogue().title())
                                || isNamed(String.valueOf(table.file().getFileName()))
                        ? entries
                        : List.of();
        List<Label> shared = table.catalogue().with(candidates).shared();
        // Of several, only one that is the total of every dimension is beyond doubt.
        List<Entry> totals = candidates.stream()
                .filter(entry -> entry.labels().stream()
                        .allMatch(label -> shared.contains(label)
                                || new Item("", label.text(), 0, entry.series()).isCalledTotal()))
                .toList();
        return totals.size() != 1
                ? Stream.empty()
                : table.namesOf(totals.get(0), Optional.empty())
                        .limit(1)
                        .map(name -> new Population(table, name, totals.get(0).series()));
    }

    private static boolean isNamed(String text) {
        String plain = Label.plain(text.lines().findFirst().orElse(""));
        return WORDS.matcher(plain).find()
                && !PART.matcher(plain.replaceFirst("\\bby\\b.*", "")).find()
                && MeasureWords.of(plain).isEmpty();
    }

    public Source as(String source) {
        return table.as(source, Optional.empty());
    }
}
