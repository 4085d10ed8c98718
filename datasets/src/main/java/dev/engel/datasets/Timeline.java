package dev.engel.datasets;

import static java.util.Objects.requireNonNull;

import dev.engel.internal.Faults;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/** Puts the rows of a table in time order, and reports labels that are not periods, duplicates and gaps. */
final class Timeline {
    private record Row(int index, int line) {}

    private final Faults faults;
    private final NavigableMap<Period, Row> rows = new TreeMap<>();
    private int count;

    Timeline(Faults faults) {
        this.faults = faults;
    }

    /** Takes the label of the next row. */
    void add(String label, int line) {
        Row row = new Row(count++, line);
        faults.attempt(line, () -> Period.parse(label)).ifPresent(period -> {
            if (!rows.isEmpty() && rows.firstKey().frequency() != period.frequency()) {
                faults.add(
                        line,
                        period + " is " + period.frequency() + ", but the rows before it are "
                                + rows.firstKey().frequency() + ". Keep one frequency in the file.");
                return;
            }
            Row earlier = rows.putIfAbsent(period, row);
            if (earlier != null) {
                faults.add(
                        line,
                        "period " + period + " is a duplicate of line " + earlier.line() + ". Remove one of the rows.");
            }
        });
    }

    /** Reports the gaps, and gives the span from the first period to the last. */
    Span close() {
        if (rows.isEmpty()) {
            throw faults.fatal(0, "no row has a period. The column \"period\" should hold labels like 1995 or 1995Q1.");
        }
        for (Period period : rows.headMap(rows.lastKey()).keySet()) {
            Period next = requireNonNull(rows.higherKey(period));
            if (!next.equals(period.plus(1))) {
                faults.add("there is a gap in the periods: " + new Span(period.plus(1), next.plus(-1))
                        + " is missing. Add a row for every period.");
            }
        }
        return new Span(rows.firstKey(), rows.lastKey());
    }

    /** A series from values given by row position. */
    Series arrange(String name, Span span, IntToDoubleFunction valueOfRow) {
        double[] values = new double[span.length()];
        Arrays.fill(values, Double.NaN);
        rows.forEach((period, row) -> values[span.indexOf(period)] = valueOfRow.applyAsDouble(row.index()));
        return Series.of(name, span.first(), values);
    }
}
