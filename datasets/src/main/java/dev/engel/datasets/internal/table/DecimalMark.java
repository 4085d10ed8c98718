package dev.engel.datasets.internal.table;

import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.internal.Faults;
import dev.engel.internal.Words;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Decides between a decimal point and a decimal comma, from the numbers that can be read only one way. */
final class DecimalMark {
    private final Cells cells;
    private final Collection<Integer> rows;
    private final Optional<ReadOptions.Decimal> stated;
    private final boolean commaSeparated;
    private final Faults faults;
    private final Map<Integer, Set<ReadOptions.Decimal>> evidence = new HashMap<>();
    private final Map<Integer, Integer> ambiguousRow = new HashMap<>();
    private final Set<ReadOptions.Decimal> inFile = EnumSet.noneOf(ReadOptions.Decimal.class);

    DecimalMark(
            TimeAxis axis,
            List<Integer> columns,
            Optional<ReadOptions.Decimal> stated,
            boolean commaSeparated,
            Faults faults) {
        this.cells = axis.cells();
        this.rows = axis.periods().keySet();
        this.stated = stated;
        this.commaSeparated = commaSeparated;
        this.faults = faults;
        if (stated.isEmpty()) {
            columns.forEach(this::look);
        }
    }

    private void look(int column) {
        Set<ReadOptions.Decimal> seen = EnumSet.noneOf(ReadOptions.Decimal.class);
        for (int row : rows) {
            NumberText number = NumberText.of(cells.get(row, column));
            number.evidence().ifPresent(seen::add);
            if (number.isAmbiguous()) {
                ambiguousRow.putIfAbsent(column, row);
            }
        }
        evidence.put(column, seen);
        inFile.addAll(seen);
    }

    /** The mark of one column: its own if that is clear, otherwise the file's. */
    ReadOptions.Decimal of(int column) {
        if (stated.isPresent()) {
            return stated.get();
        }
        Set<ReadOptions.Decimal> own = evidence.getOrDefault(column, Set.of());
        Set<ReadOptions.Decimal> seen = own.isEmpty() ? inFile : own;
        Integer row = ambiguousRow.get(column);
        if (seen.size() == 1) {
            return seen.iterator().next();
        }
        // Where commas separate the cells, a point is the decimal mark unless something says otherwise.
        if (row == null
                || (commaSeparated && seen.isEmpty() && !cells.text(row, column).contains(","))) {
            return ReadOptions.Decimal.POINT;
        }
        NumberText number = NumberText.of(cells.get(row, column));
        throw faults.fatal(
                cells.line(row, column),
                Words.quote(cells.text(row, column)) + " can be " + Words.number(number.withPoint(), 15) + " or "
                        + Words.number(number.withComma(), 15)
                        + ", and the other numbers do not settle which. Say so with decimal = \"point\" or \"comma\".");
    }

    String description() {
        return stated.map(Set::of).orElse(inFile).equals(Set.of(ReadOptions.Decimal.COMMA))
                ? "decimal comma"
                : inFile.size() > 1 ? "both decimal marks" : "decimal point";
    }
}
