package dev.engel.datasets.internal.format;

import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.table.Cells;
import dev.engel.datasets.internal.table.Delimited;
import dev.engel.datasets.internal.table.TableReader;
import dev.engel.internal.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** CSV and its kin, SDMX-CSV and Eurostat's TSV among them. They have no signature, so any text is taken for one. */
final class DelimitedFormat implements DataFormat {
    @Override
    public boolean recognises(RawFile file) {
        return true;
    }

    @Override
    public Map<String, DataFormat.Sheet> sheets(RawFile file) {
        return Map.of("", () -> table(file));
    }

    private static Optional<Catalogue> table(RawFile file) {
        char separator = Delimited.separator(file.text());
        List<Cells.Line> lines = Delimited.rows(file.text(), file.faults()).stream()
                .map(row -> new Cells.Line(
                        row.line(), row.cells().stream().map(Cells.Content::of).toList()))
                .toList();
        String description = "text in " + file.describeEncoding() + ", separated by "
                + (separator == '\t' ? "tabs" : Words.quote(String.valueOf(separator)));
        return TableReader.read(
                        new Cells(lines, file.faults()), file.source(), file.options(), separator == ',', file.faults())
                .map(table -> table.describedAs(description));
    }
}
