package dev.engel.datasets;

import dev.engel.InputException;
import dev.engel.internal.Faults;
import dev.engel.internal.SeriesReader;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Named series over one span of periods. Immutable. */
public final class Dataset {
    private final String source;
    private final Span span;
    private final Map<String, Series> series;

    private Dataset(String source, Span span, Map<String, Series> series) {
        this.source = source;
        this.span = span;
        this.series = series;
    }

    /**
     * Joins series of one frequency, padding the shorter ones with missing values.
     *
     * @param source what messages call these data, such as a file name
     * @throws InputException if there are no series, or two share a name or differ in frequency
     */
    public static Dataset of(String source, List<Series> series) {
        if (series.stream().map(s -> s.span().frequency()).distinct().count() != 1) {
            throw new InputException(source + ": a data set needs at least one series, and all of one frequency.");
        }
        Span span = series.stream().map(Series::span).reduce(Span::join).orElseThrow();
        Map<String, Series> byName = new LinkedHashMap<>();
        for (Series one : series) {
            if (byName.put(one.name(), one.span().equals(span) ? one : one.over(span)) != null) {
                throw new InputException(
                        source + ": two series are named " + Words.quote(one.name()) + ". Rename one.");
            }
        }
        return new Dataset(source, span, byName);
    }

    /**
     * Reads a table in any supported format and layout, provided that no option is needed to settle how. A cell that is
     * not a number is missing.
     *
     * @throws InputException if the file cannot be read, or its periods have a gap or a duplicate
     */
    public static Dataset read(Path file) {
        SeriesReader reader = ServiceLoader.load(SeriesReader.class, Dataset.class.getClassLoader())
                .findFirst()
                .orElseThrow(
                        () -> new IllegalStateException("Engel's jar was repackaged without its META-INF/services."));
        return of(
                String.valueOf(file.getFileName()),
                reader.read(file).stream()
                        .map(one -> Series.of(one.name(), Period.parse(one.firstPeriod()), one.values()))
                        .toList());
    }

    /**
     * Takes the numeric columns of a table. The periods are in the column {@code period}, or else in the first.
     *
     * @throws InputException if the periods have a gap or a duplicate
     */
    public static Dataset from(Table table) {
        String source = table.name() == null ? "table" : table.name();
        Faults faults = new Faults(source);
        Column<?> periods = table.containsColumn("period") ? table.column("period") : table.column(0);
        Timeline timeline = new Timeline(faults);
        for (int row = 0; row < table.rowCount(); row++) {
            timeline.add(periods.getString(row), row + 1);
        }
        Span span = timeline.close();
        faults.throwIfAny();
        List<Series> series = new ArrayList<>();
        for (Column<?> column : table.columns()) {
            if (column instanceof NumericColumn<?> numbers && !column.name().equals(periods.name())) {
                series.add(timeline.arrange(column.name(), span, numbers::getDouble));
            }
        }
        return of(source, series);
    }

    /** A new table with the text column {@code period} and a column for each series. */
    public Table toTable() {
        Table table = Table.create(
                source, StringColumn.create("period", span.periods().stream().map(Period::toString)));
        series.values().forEach(one -> table.addColumns(one.toColumn()));
        return table;
    }

    /** What messages call these data. */
    public String source() {
        return source;
    }

    public Span span() {
        return span;
    }

    public List<String> names() {
        return List.copyOf(series.keySet());
    }

    public boolean contains(String name) {
        return series.containsKey(name);
    }

    /**
     * The series of this name.
     *
     * @throws InputException if there is none
     */
    public Series get(String name) {
        Series found = series.get(name);
        if (found == null) {
            throw new InputException(
                    source + ": there is no series " + Words.quote(name) + "." + Spelling.hint(name, series.keySet()));
        }
        return found;
    }

    /** These data with a series added, or put in place of the one with its name. */
    public Dataset with(Series replacement) {
        Map<String, Series> changed = new LinkedHashMap<>(series);
        changed.put(replacement.name(), replacement);
        return of(source, List.copyOf(changed.values()));
    }
}
