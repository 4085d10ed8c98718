package dev.engel.datasets.internal.table;

import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.internal.Faults;
import dev.engel.internal.Words;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Data whose rows are households or other units, in Tablesaw columns. They are not joined in a {@link Table}, which allows no
 * two names that differ in letter case alone, and takes long to load.
 *
 * @param source what messages call these data
 * @param names every column of the source, for suggestions
 * @param lines where each row stands in the source
 */
public record UnitTable(
        String source,
        List<String> names,
        Map<String, DoubleColumn> numbers,
        Map<String, StringColumn> labels,
        int[] lines) {

    /** Some columns of numbers, all of one length. */
    public static UnitTable of(String source, Map<String, double[]> columns) {
        Map<String, DoubleColumn> numbers = new LinkedHashMap<>();
        columns.forEach((name, values) -> numbers.put(name, DoubleColumn.create(name, values)));
        int length = columns.values().stream()
                .mapToInt(values -> values.length)
                .findFirst()
                .orElse(0);
        return new UnitTable(
                source,
                List.copyOf(columns.keySet()),
                numbers,
                Map.of(),
                IntStream.rangeClosed(1, length).toArray());
    }

    /**
     * Takes those of the wanted columns that a table has, whatever their letter case.
     *
     * @param numeric the heading of each wanted column of numbers, by the name that it is to have
     */
    public static UnitTable from(Table table, Map<String, String> numeric, Collection<String> textual, Faults faults) {
        Function<String, Optional<Column<?>>> find = heading -> table.columns().stream()
                .filter(column -> Label.key(column.name()).equals(Label.key(heading)))
                .findFirst();
        Map<String, DoubleColumn> numbers = new LinkedHashMap<>();
        numeric.forEach((name, heading) -> find.apply(heading).ifPresent(column -> {
            if (column instanceof NumericColumn<?> values) {
                numbers.put(
                        name,
                        DoubleColumn.create(
                                name,
                                IntStream.range(0, values.size())
                                        .mapToDouble(row -> values.isMissing(row) ? Double.NaN : values.getDouble(row))
                                        .toArray()));
            } else {
                faults.add("the column " + Words.quote(heading) + " holds "
                        + column.type().name().toLowerCase(Locale.ROOT) + " values. Convert it to numbers.");
            }
        }));
        Map<String, StringColumn> labels = new LinkedHashMap<>();
        textual.forEach(name -> find.apply(name)
                .ifPresent(column -> labels.put(
                        name,
                        StringColumn.create(
                                name,
                                IntStream.range(0, column.size())
                                        .mapToObj(row -> column.isMissing(row) ? "" : column.getString(row))))));
        faults.throwIfAny();
        return new UnitTable(
                faults.source(),
                table.columnNames(),
                numbers,
                labels,
                IntStream.rangeClosed(1, table.rowCount()).toArray());
    }

    public int length() {
        return lines.length;
    }

    /** A copy of each column of numbers. */
    public Map<String, double[]> toArrays() {
        Map<String, double[]> arrays = new LinkedHashMap<>();
        numbers.forEach((name, column) -> arrays.put(name, column.asDoubleArray()));
        return arrays;
    }
}
