package dev.engel.reports.internal.document;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** A table for people: a caption, a header, and rows that each start with a label. */
public final class DisplayTable implements Element {
    /** A labelled row, indented by its depth in the budget tree. */
    public record Row(String label, int depth, List<Cell> cells) {}

    private final String caption;
    private final List<String> header;
    private final List<Row> rows = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private boolean sortable;

    /** The first heading stands over the labels. A line break in a heading makes two lines. */
    public DisplayTable(String caption, List<String> header) {
        this.caption = caption;
        this.header = List.copyOf(header);
    }

    public DisplayTable(String caption, String... header) {
        this(caption, List.of(header));
    }

    public DisplayTable(String caption, String first, List<String> others) {
        this(caption, Stream.concat(Stream.of(first), others.stream()).toList());
    }

    /** Lets a reader of a page sort the rows. */
    public DisplayTable sortable() {
        sortable = true;
        return this;
    }

    /** This table with the name of what it belongs to before its caption. */
    public DisplayTable under(String name) {
        DisplayTable named = new DisplayTable(caption.isEmpty() ? name : name + ": " + caption, header);
        named.rows.addAll(rows);
        named.notes.addAll(notes);
        named.sortable = sortable;
        return named;
    }

    public boolean isSortable() {
        return sortable;
    }

    public void add(String label, Cell... cells) {
        add(label, 0, List.of(cells));
    }

    public void add(String label, int depth, List<Cell> cells) {
        rows.add(new Row(label, depth, cells));
    }

    /** Adds a sentence under the table. */
    public void note(String text) {
        notes.add(text);
    }

    public List<String> notes() {
        return Collections.unmodifiableList(notes);
    }

    public String caption() {
        return caption;
    }

    public List<String> header() {
        return header;
    }

    public List<Row> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** Whether a column, counted from the labels, holds words and so is set flush left. */
    public boolean isWords(int column) {
        return column == 0
                || rows.stream().anyMatch(row -> row.cells.get(column - 1).style() == Cell.Style.WORDS);
    }
}
