package dev.engel.datasets.internal.source;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.internal.document.Section;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A table that a model takes series from.
 *
 * @param file nothing for the model's main data file
 * @param holds the one measure of all its series, which are then found by the bare name of a good or item
 * @param scale a factor on all its numbers
 * @param extending the source that this one, an older vintage, takes further back
 */
public record Source(
        String name,
        Optional<Path> file,
        ReadOptions options,
        Optional<Measure> holds,
        double scale,
        Optional<String> extending) {
    /** The name of the source that {@code [data]} itself describes. */
    public static final String MAIN = "data";

    static Source read(String name, Section section, Function<String, Path> beside) {
        List<String> select = new ArrayList<>();
        if (section.isTable("select")) {
            Section table = section.section("select");
            table.keys()
                    .forEach(
                            dimension -> table.text(dimension).ifPresent(label -> select.add(dimension + "=" + label)));
        } else {
            select.addAll(section.parsedList("select", String::strip));
        }
        ReadOptions options = new ReadOptions(
                section.text("sheet"),
                select,
                section.keyword("decimal", ReadOptions.Decimal.values()),
                section.keyword("dates", ReadOptions.Dates.values()),
                section.keyword("frequency", Frequency.values()),
                section.parsed("encoding", ReadOptions::encoding));
        Address.keep(section);
        boolean main = name.equals(MAIN);
        return new Source(
                name,
                main ? Optional.empty() : section.parsed("file", beside),
                options,
                section.keyword("holds", Measure.values()),
                section.number("scale").orElse(1.0),
                main ? Optional.empty() : section.text("extends"));
    }
}
