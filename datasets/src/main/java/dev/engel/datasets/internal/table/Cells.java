package dev.engel.datasets.internal.table;

import dev.engel.InputException;
import dev.engel.datasets.internal.catalogue.PeriodLabels;
import dev.engel.internal.Faults;
import java.util.List;
import java.util.stream.Collectors;

/** A sheet of text and numbers, which can be looked at on its side. Rows without any text are left out. */
public final class Cells {
    public static final int MAX = 2_000_000;
    /** A row takes far more memory than a cell. */
    private static final int MAX_ROWS = 700_000;

    /**
     * One cell.
     *
     * @param exact whether a spreadsheet stored it as a number, so that its text has a decimal point for certain
     * @param indent the spaces before its text, which show the levels of a list
     */
    public record Content(String text, boolean exact, int indent) {
        public static final Content BLANK = new Content("", false, 0);

        /** The blank after a merged heading, which does not repeat it. */
        public static final Content END = new Content("", false, -1);

        public static final Content UNCALCULATED =
                new Content("formula with no saved value; save the workbook in a spreadsheet", false, 0);

        private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

        /** Whether it is blank, or a mark for a missing number. */
        public boolean isMissing() {
            return NumberText.of(this).missing();
        }

        public static Content of(String text) {
            String trimmed = text.replace('\u00A0', ' ')
                    .replace("\u200B", "")
                    .replace("\uFEFF", "")
                    .strip();
            return trimmed.isEmpty()
                    ? BLANK
                    : new Content(unescaped(trimmed), false, Math.max(0, text.indexOf(trimmed.charAt(0))));
        }

        /**
         * Text of which a part is raised. Beside a number or a period, that part is a footnote and must not join its digits.
         *
         * @param whole the text with its raised parts in their places
         */
        public static Content of(String whole, String lowered, String raised) {
            Content base = of(lowered);
            if (raised.isBlank()
                    || !(NumberText.of(base).isNumber()
                            || PeriodLabels.period(base.text)
                                    .or(() -> PeriodLabels.season(base.text).map(season -> season.in(1)))
                                    .isPresent())) {
                return of(whole);
            }
            String digits = raised.chars()
                    .filter(c -> c >= '0' && c <= '9')
                    .mapToObj(c -> SUPERSCRIPTS.substring(c - '0', c - '0' + 1))
                    .collect(Collectors.joining());
            return of(
                    base.text + (!digits.isEmpty() ? digits : raised.strip().matches("[pre]") ? raised.strip() : "*"));
        }

        /** With the indent of a spreadsheet's style added. */
        public Content indented(int levels) {
            return levels == 0 || text.isEmpty() ? this : new Content(text, exact, indent + 2 * levels);
        }

        /** Engel's own files put an apostrophe before text that a spreadsheet would run as a formula. It is no part of the text. */
        private static String unescaped(String text) {
            boolean escaped = text.length() > 1 && text.charAt(0) == '\'' && "=+-@".indexOf(text.charAt(1)) >= 0;
            return escaped ? text.substring(1) : text;
        }

        public static Content of(double number) {
            return new Content(
                    number == Math.rint(number) && Math.abs(number) < 1e15
                            ? Long.toString((long) number)
                            : Double.toString(number),
                    true,
                    0);
        }
    }

    /** A row and its line in the file. */
    public record Line(int number, List<Content> contents) {
        public Content get(int column) {
            return column < contents.size() ? contents.get(column) : Content.BLANK;
        }

        List<String> texts() {
            return contents.stream().map(Content::text).toList();
        }
    }

    private final List<Line> lines;
    private final int width;
    private final boolean turned;

    public Cells(List<Line> lines, Faults faults) {
        this(
                lines.stream()
                        .filter(line -> line.contents.stream().anyMatch(cell -> !cell.text.isEmpty()))
                        .toList(),
                false);
        // A few long rows among many short ones would otherwise be a small file that takes very long to look through.
        if ((long) this.lines.size() * width > 10L * MAX) {
            throw tooMany(faults);
        }
    }

    private Cells(List<Line> lines, boolean turned) {
        this.lines = lines;
        this.width = lines.stream().mapToInt(line -> line.contents.size()).max().orElse(0);
        this.turned = turned;
    }

    static InputException tooMany(Faults faults) {
        return faults.fatal(
                0, "the file has more than the limit of " + MAX + " cells. Keep only what the model needs.");
    }

    /** Refuses a sheet as soon as it has grown past the limits. */
    public static void checkSize(int rows, long cells, Faults faults) {
        if (cells > MAX) {
            throw tooMany(faults);
        }
        if (rows > MAX_ROWS) {
            throw faults.fatal(
                    0, "the file has more than the limit of " + MAX_ROWS + " rows. Keep only what the model needs.");
        }
    }

    /** With rows for columns. */
    Cells turn() {
        return new Cells(lines, !turned);
    }

    /** The lines as they stand in the file, whichever way the sheet is looked at. */
    public List<Line> lines() {
        return lines;
    }

    /** Some of those lines, counted from 0. */
    Cells slice(int from, int to) {
        return new Cells(lines.subList(from, to), false);
    }

    boolean isTurned() {
        return turned;
    }

    int rows() {
        return turned ? width : lines.size();
    }

    int columns() {
        return turned ? lines.size() : width;
    }

    Content get(int row, int column) {
        List<Content> contents = lines.get(turned ? column : row).contents;
        int position = turned ? row : column;
        return position < contents.size() ? contents.get(position) : Content.BLANK;
    }

    String text(int row, int column) {
        return get(row, column).text;
    }

    /** The line of the file that holds a cell. */
    int line(int row, int column) {
        return lines.get(turned ? column : row).number;
    }

    /** Where a row is in the file, as "line 7" or "column 7". */
    String place(int row) {
        return turned ? "column " + (row + 1) : "line " + lines.get(row).number;
    }
}
