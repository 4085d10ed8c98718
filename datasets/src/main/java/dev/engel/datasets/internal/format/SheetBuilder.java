package dev.engel.datasets.internal.format;

import dev.engel.datasets.internal.table.Cells;
import dev.engel.internal.Faults;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Gathers a spreadsheet's cells as they come, within the limit on cells. */
final class SheetBuilder {
    private final Faults faults;
    private final Map<Integer, List<Cells.Content>> rows = new TreeMap<>();
    private long count;

    SheetBuilder(Faults faults) {
        this.faults = faults;
    }

    /** Rows and columns count from 0. */
    void put(int row, int column, Cells.Content content) {
        if (content.text().isEmpty()) {
            return;
        }
        List<Cells.Content> cells = rows.computeIfAbsent(row, key -> new ArrayList<>());
        count += Math.max(1, column + 1 - cells.size());
        Cells.checkSize(rows.size(), count, faults);
        while (cells.size() <= column) {
            cells.add(Cells.Content.BLANK);
        }
        cells.set(column, content);
    }

    Cells build() {
        return new Cells(
                rows.entrySet().stream()
                        .map(row -> new Cells.Line(row.getKey() + 1, row.getValue()))
                        .toList(),
                faults);
    }
}
