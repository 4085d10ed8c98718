package dev.engel.datasets.internal.download;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.Entry;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.datasets.internal.hierarchy.Item;
import dev.engel.datasets.internal.source.Measure;
import dev.engel.datasets.internal.source.MeasureWords;
import dev.engel.datasets.internal.source.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The series of one frequency in one sheet, with the options that read them. */
public record Table(Path file, ReadOptions options, Catalogue catalogue) {
    public Frequency frequency() {
        return catalogue.frequencies().get(0);
    }

    /** Those of these series that have a label. */
    Table selecting(String label) {
        return new Table(file, options.selecting(label), catalogue.selected(ReadOptions.NONE.selecting(label)));
    }

    /** This table as a source of a model. */
    public Source as(String name, Optional<Measure> holds) {
        return new Source(name, Optional.of(file), options, holds, 1, Optional.empty());
    }

    /** A name that finds a series and no other here: a code, a label, a part of one, or else all of them. */
    Stream<String> namesOf(Entry entry, Optional<Measure> holds) {
        List<Label> labels = entry.labels();
        List<String> texts =
                labels.stream().map(Label::text).filter(Item::isWords).toList();
        List<String> codes = labels.stream().map(Label::code).toList();
        // Line numbers come late, since they shift when the office adds a line.
        return Stream.of(
                        codes.stream()
                                .filter(code ->
                                        Item.isSurelyCode(code) || (code.matches("\\d\\d(\\.\\d+)*") && hasCodes())),
                        texts.stream().flatMap(text -> withoutMeasure(text).stream()),
                        texts.stream(),
                        codes.stream().filter(code -> !code.matches("\\d+")),
                        Stream.of(String.join(" | ", texts)),
                        codes.stream(),
                        Stream.of(entry.fullName()))
                .flatMap(names -> names)
                .distinct()
                .filter(name -> !name.isBlank()
                        && !name.startsWith("-")
                        && find(name, holds).filter(entry::equals).isPresent());
    }

    private boolean hasCodes() {
        return catalogue.entries().stream()
                .flatMap(entry -> entry.labels().stream())
                .anyMatch(label -> Item.isSurelyCode(label.code()));
    }

    private static Optional<String> withoutMeasure(String text) {
        List<String> parts = Entry.parts(text);
        List<String> rest =
                parts.stream().filter(part -> MeasureWords.of(part).isEmpty()).toList();
        return Optional.of(String.join(" | ", rest)).filter(name -> rest.size() < parts.size());
    }

    /** The one series that a name finds. */
    Optional<Entry> find(String name, Optional<Measure> holds) {
        List<Entry> found = MeasureWords.find(catalogue, name, holds);
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }
}
