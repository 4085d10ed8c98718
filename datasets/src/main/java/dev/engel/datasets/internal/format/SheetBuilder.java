package dev.engel.datasets.internal.format;

import dev.engel.datasets.internal.table.Cells;
import dev.engel.internal.Faults;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.poi.ss.util.CellRangeAddress;

/** Gathers a spreadsheet's cells as they come, within the limit on cells. */
final class SheetBuilder {
    private final Faults faults;
    private final Map<Integer, List<Cells.Content>> rows = new TreeMap<>();
    private long count;
    private int width;

    SheetBuilder(Faults faults) {
        this.faults = faults;
    }

    /** Rows and columns count from 0. */
    void put(int row, int column, Cells.Content content) {
        if (content.text().isEmpty()) {
            return;
        }
        width = Math.max(width, column + 1);
        set(rows.computeIfAbsent(row, key -> new ArrayList<>()), column, content);
    }

    private void set(List<Cells.Content> cells, int column, Cells.Content content) {
        count += Math.max(1, column + 1 - cells.size());
        Cells.checkSize(rows.size(), count, faults);
        while (cells.size() <= column) {
            cells.add(Cells.Content.BLANK);
        }
        cells.set(column, content);
    }

    /** Marks where a merged cell ends, so that the blanks after it are not taken to repeat it. Call it after every {@link #put}. */
    void merge(CellRangeAddress range) {
        if (range.getLastColumn() > range.getFirstColumn()) {
            end(range.getFirstRow(), range.getLastColumn() + 1);
        }
        if (range.getLastRow() > range.getFirstRow()) {
            end(range.getLastRow() + 1, range.getFirstColumn());
        }
    }

    private void end(int row, int column) {
        List<Cells.Content> cells = rows.get(row);
        if (cells != null
                && column >= 0
                && column < width
                && (column >= cells.size() || cells.get(column).text().isEmpty())) {
            set(cells, column, Cells.Content.END);
        }
    }

    Cells build() {
        return new Cells(
                rows.entrySet().stream()
                        .map(row -> new Cells.Line(row.getKey() + 1, row.getValue()))
                        .toList(),
                faults);
    }
}
