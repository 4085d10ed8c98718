package dev.engel.datasets.internal.format;

import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.table.CellColumns;
import dev.engel.datasets.internal.table.Cells;
import dev.engel.datasets.internal.table.Delimited;
import dev.engel.datasets.internal.table.TableReader;
import dev.engel.datasets.internal.table.UndatedTable;
import dev.engel.internal.Faults;
import dev.engel.internal.Words;
import java.util.Collection;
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
        return Map.of("", faults -> table(file, faults));
    }

    @Override
    public Optional<UndatedTable> units(RawFile file, Collection<String> wanted) {
        return Optional.of(CellColumns.of(
                Delimited.ofUnits(file.text(), file.faults()),
                file.options(),
                Delimited.separator(file.text()) == ',',
                wanted,
                file.faults()));
    }

    private static Optional<Catalogue> table(RawFile file, Faults faults) {
        char separator = Delimited.separator(file.text());
        String description = "text in " + file.describeEncoding() + ", separated by "
                + (separator == '\t' ? "tabs" : separator == ' ' ? "spaces" : Words.quote(String.valueOf(separator)));
        return TableReader.read(
                        new Cells(Delimited.lines(file.text(), separator, faults), faults),
                        file.source(),
                        file.options(),
                        separator == ',' || separator == ' ',
                        faults)
                .map(table -> table.describedAs(description));
    }
}
