package dev.engel.testing;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.datasets.internal.table.Delimited;
import dev.engel.internal.Faults;
import dev.engel.internal.TextFile;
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

    public static List<Row> read(Path file) {
        List<Delimited.Row> rows = Delimited.rows(TextFile.read(file, 32), new Faults(file.toString()));
        List<String> header = rows.get(0).cells();
        assertThat(rows).as("rows of " + file).hasSizeGreaterThan(1);
        return rows.stream()
                .skip(1)
                .map(row -> new Row(
                        IntStream.range(0, header.size()).boxed().collect(Collectors.toMap(header::get, row::cell))))
                .toList();
    }
}
