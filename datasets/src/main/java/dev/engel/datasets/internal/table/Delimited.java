package dev.engel.datasets.internal.table;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import dev.engel.internal.Faults;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Splits text into rows of cells, at commas, semicolons, tabs, bars or spaces. */
public final class Delimited {
    private static final Pattern NUMBER = Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    /** SDMX-CSV's separator follows its first heading, and other marks can be in any cell. */
    private static final Pattern SDMX = Pattern.compile("\"?(?:DATAFLOW|STRUCTURE(?:\\[.])?)\"?([,;\\t|])");

    private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|\\S++");
    private static final int LINES_SAMPLED = 500;
    private static final int CHARACTERS_SAMPLED = 5000;
    private static final int MAX_COLUMNS = 20_000;
    private static final int MAX_UNITS = 1_500_000;
    private static final int MAX_CELLS_OF_UNITS = 30_000_000;
    private static final int LONGEST_CELL = 100_000;

    /** A row that has text in some cell, and the line it ends on. */
    public record Row(int line, List<String> cells) {
        /** The text in a column, empty beyond the end of the row. */
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    private Delimited() {}

    public static List<Row> rows(String text, Faults faults) {
        return lines(text, faults).stream()
                .map(line -> new Row(line.number(), line.texts()))
                .toList();
    }

    /** The lines that have text in some cell. */
    public static List<Cells.Line> lines(String text, Faults faults) {
        return lines(text, separator(text), faults);
    }

    /** The same once the {@link #separator} is known. */
    public static List<Cells.Line> lines(String text, char separator, Faults faults) {
        return lines(text, separator, Use.SERIES, faults);
    }

    /** The same for a survey, which may be far larger. Indents are not kept. */
    public static List<Cells.Line> ofUnits(String text, Faults faults) {
        return lines(text, separator(text), Use.UNITS, faults);
    }

    private enum Use {
        SERIES,
        UNITS;

        List<Cells.Content> kept(List<Cells.Content> row) {
            return this == UNITS ? new PackedRow(row) : row;
        }

        void checkSize(int rows, long cells, Faults faults) {
            if (this == SERIES) {
                Cells.checkSize(rows, cells, faults);
            } else if (rows > MAX_UNITS || cells > MAX_CELLS_OF_UNITS) {
                throw faults.fatal(
                        0,
                        "the file has more than the limit of " + MAX_UNITS + " rows or " + MAX_CELLS_OF_UNITS
                                + " cells. Keep only what the model needs.");
            }
        }
    }

    private static List<Cells.Line> lines(String text, char separator, Use use, Faults faults) {
        List<Cells.Line> lines = separator == ' ' ? atSpaces(text, use, faults) : at(separator, text, use, faults);
        // R writes no heading over its row names.
        if (lines.size() > 2
                && lines.stream()
                        .skip(1)
                        .allMatch(line -> line.contents().size()
                                == lines.get(0).contents().size() + 1)
                && (separator == ' '
                        || IntStream.range(1, lines.size())
                                .allMatch(k -> lines.get(k).get(0).text().equals(Integer.toString(k))
                                        && !lines.get(k)
                                                .get(lines.get(0).contents().size())
                                                .text()
                                                .isEmpty()))) {
            lines.set(
                    0,
                    new Cells.Line(
                            lines.get(0).number(),
                            Stream.concat(Stream.of(Cells.Content.BLANK), lines.get(0).contents().stream())
                                    .toList()));
        }
        return lines;
    }

    private static List<Cells.Line> atSpaces(String text, Use use, Faults faults) {
        List<Cells.Line> lines = new ArrayList<>();
        long count = 0;
        int number = 0;
        for (Iterator<String> all = text.lines().iterator(); all.hasNext(); ) {
            List<Cells.Content> cells = WORD.matcher(all.next())
                    .results()
                    .limit(Cells.MAX + 1L)
                    .map(word -> Cells.Content.of(word.group(1) == null ? word.group() : word.group(1)))
                    .toList();
            number++;
            count += Math.max(1, cells.size());
            if (!cells.isEmpty()) {
                lines.add(new Cells.Line(number, use.kept(cells)));
            }
            use.checkSize(lines.size(), count, faults);
        }
        return lines;
    }

    private static List<Cells.Line> at(char separator, String text, Use use, Faults faults) {
        CsvParserSettings settings = new CsvParserSettings();
        settings.getFormat().setDelimiter(separator);
        // Indents are kept, unless spaces stand before quotes, which would then be no quotes.
        settings.setIgnoreLeadingWhitespaces(use == Use.UNITS
                || (text.contains("\"")
                        && Pattern.compile("(?m)(^|[" + separator + "])[ \\t]++\"(?![\\n" + separator + "])")
                                .matcher(text)
                                .find()));
        settings.setUnescapedQuoteHandling(UnescapedQuoteHandling.STOP_AT_DELIMITER);
        settings.getFormat().setLineSeparator("\n");
        settings.setCommentProcessingEnabled(false);
        settings.setReadInputOnSeparateThread(false);
        settings.setSkipEmptyLines(false);
        settings.setMaxColumns(MAX_COLUMNS);
        settings.setMaxCharsPerColumn(LONGEST_CELL);
        CsvParser parser = new CsvParser(settings);
        List<Cells.Line> rows = new ArrayList<>();
        long count = 0;
        try {
            // While it keeps indents, the parser runs past the end of a cell of nothing but spaces.
            String tidy = use == Use.SERIES && text.contains(" ")
                    ? text.replaceAll("(?m)(?<=^|[" + separator + "]) ++(?=[" + separator + "]|$)", "")
                    : text;
            parser.beginParsing(new StringReader(tidy.endsWith("\n") ? tidy : tidy + "\n"));
            for (String[] cells = parser.parseNext(); cells != null; cells = parser.parseNext()) {
                count += Math.max(1, cells.length);
                List<Cells.Content> row = new ArrayList<>(cells.length);
                boolean hasText = false;
                for (String cell : cells) {
                    row.add(content(cell));
                    hasText |= !row.get(row.size() - 1).text().isEmpty();
                }
                if (hasText) {
                    rows.add(new Cells.Line((int) parser.getContext().currentLine(), use.kept(row)));
                }
                use.checkSize(rows.size(), count, faults);
            }
        } catch (TextParsingException e) {
            throw faults.fatal(
                    (int) e.getLineIndex() + 1,
                    "a row has more than the limit of " + MAX_COLUMNS + " columns, or a cell more than " + LONGEST_CELL
                            + " characters. Look for a quote that is not closed.");
        }
        return rows;
    }

    private static Cells.Content content(@Nullable String cell) {
        return cell == null ? Cells.Content.BLANK : Cells.Content.of(cell);
    }

    /** A plain decimal number; NaN for any other text. */
    public static double number(String text) {
        double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /**
     * The mark that separates the cells of most lines. A comma can also be a decimal mark or part of a title, and a bar part of
     * a label, so each mark gives way to those before it that are nearly as common.
     */
    public static char separator(String text) {
        if (text.matches("(?s)\"?sep=[,;\\t|]\"?\\n.*")) {
            return text.charAt(text.indexOf('=') + 1);
        }
        Matcher sdmx = SDMX.matcher(text);
        if (sdmx.lookingAt()) {
            return sdmx.group(1).charAt(0);
        }
        List<String> lines = text.lines()
                .limit(LINES_SAMPLED)
                .map(line -> line.substring(0, Math.min(line.length(), CHARACTERS_SAMPLED)))
                .map(line -> line.contains("\"") ? QUOTED.matcher(line).replaceAll("0") : line)
                .filter(line -> line.chars().anyMatch(Character::isDigit))
                .toList();
        ToDoubleFunction<Character> count = mark ->
                lines.stream().filter(line -> line.strip().indexOf(mark) >= 0).count();
        List<Character> marks = List.of('\t', ';', '|', ',');
        double most = marks.stream().mapToDouble(count).max().orElseThrow();
        if (most < 0.5 * lines.size() && isSpaced(text)) {
            return ' ';
        }
        return marks.stream()
                .filter(mark -> count.applyAsDouble(mark) > (mark == '|' ? 0.9 : 0.4) * most)
                .findFirst()
                .orElse(',');
    }

    /** Whether every line has as many words as the first, or as R's tables, a row name in quotes besides. */
    private static boolean isSpaced(String text) {
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank())
                .limit(LINES_SAMPLED)
                .toList();
        long[] counts = lines.stream()
                .mapToLong(line -> WORD.matcher(line).results().count())
                .toArray();
        return counts.length > 2
                && counts[0] > 1
                && IntStream.range(1, counts.length)
                        .allMatch(k -> counts[k] == counts[1]
                                && (counts[k] == counts[0]
                                        || (counts[k] == counts[0] + 1
                                                && (lines.get(k).startsWith("\"")
                                                        || lines.get(k).strip().startsWith(k + " ")))));
    }
}
