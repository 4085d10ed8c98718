package dev.engel.testing;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import dev.engel.internal.TextFile;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rows of a CSV file, each by column name. */
public final class Csv {
    /** One row. */
    public record Row(Map<String, String> cells) {
        public String text(String column) {
            return requireNonNull(cells.get(column), column);
        }

        /** NaN for an empty cell. */
        public double number(String column) {
            return text(column).isEmpty() ? Double.NaN : Double.parseDouble(text(column));
        }
    }

    private Csv() {}

    /** The cells as they are written, with none of the mending that Engel's own reader does. */
    public static List<Row> read(Path file) {
        CsvParserSettings settings = new CsvParserSettings();
        settings.setNullValue("");
        settings.setEmptyValue("");
        settings.setMaxColumns(20_000);
        settings.setMaxCharsPerColumn(-1);
        settings.setLineSeparatorDetectionEnabled(true);
        List<String[]> rows = new CsvParser(settings).parseAll(new StringReader(TextFile.read(file, 32)));
        String[] header = rows.get(0);
        assertThat(rows).as("rows of " + file).hasSizeGreaterThan(1);
        return rows.stream()
                .skip(1)
                .map(row -> new Row(IntStream.range(0, header.length)
                        .boxed()
                        .collect(Collectors.toMap(k -> header[k], k -> k < row.length ? row[k] : ""))))
                .toList();
    }
}
