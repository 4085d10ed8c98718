package dev.engel.datasets.internal.format;

import dev.engel.datasets.internal.table.Cells;
import dev.engel.datasets.internal.table.TableReader;
import dev.engel.datasets.internal.table.UndatedTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Stata's data files. Their dates become periods, and codes with value labels become those labels. */
final class StataFormat implements DataFormat {
    @Override
    public boolean recognises(RawFile file) {
        return StataFile.recognises(file.bytes());
    }

    @Override
    public Optional<UndatedTable> units(RawFile file, Collection<String> wanted) {
        return Optional.of(StataFile.read(file));
    }

    @Override
    public Map<String, DataFormat.Sheet> sheets(RawFile file) {
        StataTable table = StataFile.read(file);
        Cells.checkSize(table.length(), (long) table.length() * table.names().size(), file.faults());
        List<Cells.Line> lines = new ArrayList<>(List.of(
                new Cells.Line(0, table.names().stream().map(Cells.Content::of).toList())));
        List<StataTable.Variable> variables = table.variables().stream()
                .map(StataTable.Variable::withEvidentFormat)
                .toList();
        IntStream.range(0, table.length())
                .forEach(row -> lines.add(new Cells.Line(
                        row + 1,
                        variables.stream()
                                .map(variable -> variable.content(row))
                                .toList())));
        return Map.of(
                "",
                faults -> TableReader.read(new Cells(lines, faults), file.source(), file.options(), true, faults)
                        .map(read -> read.describedAs("Stata, format " + table.release())));
    }
}
