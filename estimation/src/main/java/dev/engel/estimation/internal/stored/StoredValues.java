package dev.engel.estimation.internal.stored;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.DataHash;
import dev.engel.datasets.internal.table.UnitTable;
import dev.engel.internal.Faults;
import dev.engel.internal.Words;
import dev.engel.internal.document.Section;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Reads the plain parts of a stored fit, and refuses a damaged one. */
record StoredValues(Faults faults) {

    Dataset series(Section section) {
        Span span = section.parsed("span", Span::parse).orElseThrow(() -> damaged(section, "span"));
        Section all = section.section("series");
        Dataset data = Dataset.of(
                source(section),
                all.keys().stream()
                        .map(name -> Series.of(name, span.first(), numbers(all, name, span.length())))
                        .toList());
        checkHash(section, DataHash.of(data));
        return data;
    }

    UnitTable units(Section section) {
        Section all = section.section("series");
        int length = all.keys().stream()
                .findFirst()
                .map(first -> all.numbers(first).length)
                .orElseThrow(() -> damaged(section, "series"));
        Map<String, double[]> columns = new LinkedHashMap<>();
        all.keys().forEach(name -> columns.put(name, numbers(all, name, length)));
        checkHash(section, DataHash.of(columns));
        return UnitTable.of(source(section), columns);
    }

    private static String source(Section section) {
        return section.text("source").orElse("data");
    }

    private void checkHash(Section section, String hash) {
        if (!section.text("hash").equals(Optional.of(hash))) {
            throw faults.fatal(
                    section.line("hash"),
                    "the stored data do not match their hash, so the file has been changed. Estimate the model again.");
        }
    }

    double[] numbers(Section section, String key, int length) {
        double[] numbers = section.numbers(key);
        if (numbers.length != length) {
            throw damaged(section, key);
        }
        return numbers;
    }

    double number(Section section, String key) {
        return section.number(key).orElseThrow(() -> damaged(section, key));
    }

    int count(Section section, String key) {
        return section.integer(key, 0, Integer.MAX_VALUE).orElseThrow(() -> damaged(section, key));
    }

    String text(Section section, String key) {
        return section.text(key).orElseThrow(() -> damaged(section, key));
    }

    InputException damaged(Section section, String key) {
        return faults.fatal(
                section.line(key),
                "the entry " + Words.quote(key)
                        + " is missing or does not fit the stored model. Estimate the model again.");
    }
}
