package dev.engel.datasets.internal.table;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** A row's cells in one string, which takes a fraction of the memory of an object for each. */
final class PackedRow extends AbstractList<Cells.Content> implements RandomAccess {
    private final String text;
    private final int[] ends;

    PackedRow(List<Cells.Content> cells) {
        StringBuilder joined = new StringBuilder();
        ends = cells.stream()
                .mapToInt(cell -> joined.append(cell.text()).length())
                .toArray();
        text = joined.toString();
    }

    @Override
    public Cells.Content get(int column) {
        return new Cells.Content(text.substring(column == 0 ? 0 : ends[column - 1], ends[column]), false, 0);
    }

    @Override
    public int size() {
        return ends.length;
    }
}
