package dev.engel.reports.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table for people: a caption, a header, and rows that each start with a label. */
public final class DisplayTable {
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

    /** As plain text in aligned columns. */
    @Override
    public String toString() {
        List<List<String>> lines = new ArrayList<>();
        if (header.stream().anyMatch(heading -> heading.contains("\n"))) {
            lines.add(header.stream()
                    .map(heading -> heading.substring(0, Math.max(0, heading.indexOf('\n'))))
                    .toList());
        }
        lines.add(header.stream()
                .map(heading -> heading.substring(heading.indexOf('\n') + 1))
                .toList());
        int headerLines = lines.size();
        for (Row row : rows) {
            lines.add(Stream.concat(
                            Stream.of("  ".repeat(row.depth) + row.label),
                            row.cells.stream().map(Cell::text))
                    .toList());
            if (row.cells.stream().anyMatch(cell -> !cell.below().isEmpty())) {
                lines.add(Stream.concat(Stream.of(""), row.cells.stream().map(Cell::below))
                        .toList());
            }
        }
        int[] widths = IntStream.range(0, header.size())
                .map(c -> lines.stream()
                        .mapToInt(line -> line.get(c).length())
                        .max()
                        .orElse(0))
                .toArray();
        lines.add(headerLines, Arrays.stream(widths).mapToObj("-"::repeat).toList());
        boolean[] words = new boolean[widths.length];
        IntStream.range(0, words.length).forEach(c -> words[c] = isWords(c));
        StringBuilder text = new StringBuilder(caption.isEmpty() ? "" : caption + "\n");
        for (List<String> line : lines) {
            StringJoiner joined = new StringJoiner("  ");
            for (int c = 0; c < widths.length; c++) {
                String padding = " ".repeat(widths[c] - line.get(c).length());
                joined.add(words[c] ? line.get(c) + padding : padding + line.get(c));
            }
            text.append(joined.toString().stripTrailing()).append('\n');
        }
        notes.forEach(note -> text.append(note).append('\n'));
        return text.toString();
    }
}
