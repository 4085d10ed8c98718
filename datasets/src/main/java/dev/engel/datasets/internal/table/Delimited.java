package dev.engel.datasets.internal.table;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import dev.engel.internal.Faults;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits comma-, semicolon- or tab-separated text into rows of cells. */
public final class Delimited {
    private static final Pattern NUMBER = Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    /** SDMX-CSV's separator follows its first heading, and other marks can be in any cell. */
    private static final Pattern SDMX = Pattern.compile("\"?(?:DATAFLOW|STRUCTURE(?:\\[.])?)\"?([,;\\t|])");

    private static final int LINES_SAMPLED = 500;
    private static final int CHARACTERS_SAMPLED = 5000;
    private static final int MAX_COLUMNS = 20_000;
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
        CsvParserSettings settings = new CsvParserSettings();
        settings.getFormat().setDelimiter(separator(text));
        settings.setUnescapedQuoteHandling(UnescapedQuoteHandling.STOP_AT_DELIMITER);
        settings.getFormat().setLineSeparator("\n");
        settings.setCommentProcessingEnabled(false);
        settings.setReadInputOnSeparateThread(false);
        settings.setSkipEmptyLines(false);
        settings.setMaxColumns(MAX_COLUMNS);
        settings.setMaxCharsPerColumn(LONGEST_CELL);
        CsvParser parser = new CsvParser(settings);
        List<Row> rows = new ArrayList<>();
        long count = 0;
        try {
            parser.beginParsing(new StringReader(text.endsWith("\n") ? text : text + "\n"));
            for (String[] cells = parser.parseNext(); cells != null; cells = parser.parseNext()) {
                count += Math.max(1, cells.length);
                List<String> row = Arrays.stream(cells).map(Delimited::trim).toList();
                if (row.stream().anyMatch(cell -> !cell.isEmpty())) {
                    rows.add(new Row((int) parser.getContext().currentLine(), row));
                }
                Cells.checkSize(rows.size(), count, faults);
            }
        } catch (TextParsingException e) {
            throw faults.fatal(
                    (int) e.getLineIndex() + 1,
                    "a row has more than the limit of " + MAX_COLUMNS + " columns, or a cell more than " + LONGEST_CELL
                            + " characters. Look for a quote that is not closed.");
        }
        return rows;
    }

    private static String trim(@Nullable String cell) {
        return cell == null ? "" : cell.replace('\u00A0', ' ').strip();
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
                .map(line -> QUOTED.matcher(line).replaceAll("0"))
                .filter(line -> line.chars().anyMatch(Character::isDigit))
                .toList();
        ToDoubleFunction<Character> count = mark ->
                lines.stream().filter(line -> line.strip().indexOf(mark) >= 0).count();
        List<Character> marks = List.of('\t', ';', '|', ',');
        double most = marks.stream().mapToDouble(count).max().orElseThrow();
        return marks.stream()
                .filter(mark -> count.applyAsDouble(mark) > (mark == '|' ? 0.9 : 0.4) * most)
                .findFirst()
                .orElse(',');
    }
}
