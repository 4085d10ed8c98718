package dev.engel.model.internal.household;

import static java.util.Objects.requireNonNull;

import dev.engel.datasets.internal.table.Delimited;
import dev.engel.datasets.internal.table.UnitTable;
import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The columns of a survey file that a model uses, and the rows that have all of them. */
final class SurveyRows {
    private final Map<String, double[]> numbers;
    private final Map<String, List<String>> labels = new LinkedHashMap<>();
    private final int[] lines;
    private final Faults faults;

    SurveyRows(UnitTable table, Faults faults) {
        this.faults = faults;
        lines = table.lines();
        numbers = table.toArrays();
        table.labels().forEach((name, column) -> labels.put(name, column.asList()));
    }

    double[] numbers(String column) {
        return requireNonNull(numbers.get(column));
    }

    List<String> labels(String column) {
        return requireNonNull(labels.get(column));
    }

    int size() {
        return lines.length;
    }

    int line(int row) {
        return lines[row];
    }

    /** As "line 4" or "lines 4, 7 and 9". */
    String lines(int[] rows) {
        return (rows.length == 1 ? "line " : "lines ")
                + Words.list(Arrays.stream(rows).sorted().mapToObj(this::line).toList());
    }

    /** The rows that lack nothing. The others are reported. */
    int[] complete(List<Finding> findings) {
        Set<String> gaps = new LinkedHashSet<>();
        BitSet lacking = new BitSet();
        BiConsumer<String, IntPredicate> look =
                (name, missing) -> IntStream.range(0, size()).filter(missing).forEach(row -> {
                    gaps.add(name);
                    lacking.set(row);
                });
        numbers.forEach((name, values) -> look.accept(name, row -> Double.isNaN(values[row])));
        labels.forEach((name, texts) -> look.accept(name, row -> texts.get(row).isEmpty()));
        String advice = " An empty cell is not a zero: write 0 where nothing was bought.";
        if (lacking.cardinality() == size()) {
            throw faults.fatal(0, "every row lacks a value in " + Words.list(gaps) + "." + advice);
        }
        if (!lacking.isEmpty()) {
            findings.add(Finding.warning("Left out for a missing value in " + Words.list(gaps) + ": "
                    + lacking.cardinality() + " of " + Words.count(size(), "row") + " ("
                    + lines(lacking.stream().toArray()) + ")." + advice));
        }
        return IntStream.range(0, size()).filter(row -> !lacking.get(row)).toArray();
    }

    /** Reports the first value of a column that is out of range, with a message that continues "x is 3, ". */
    void refuse(String column, IntPredicate wrong, String message) {
        int[] rows = IntStream.range(0, size()).filter(wrong).toArray();
        if (rows.length > 0) {
            faults.add(
                    line(rows[0]),
                    column + " is " + Words.number(numbers(column)[rows[0]], 6) + ", " + message
                            + (rows.length > 1
                                    ? " The same goes for " + Words.count(rows.length - 1, "more row") + "."
                                    : ""));
        }
    }

    /** The labels of some rows, each once and in order. */
    List<String> distinct(String column, int[] rows) {
        return Arrays.stream(rows)
                .mapToObj(labels(column)::get)
                .distinct()
                .sorted(order(column))
                .toList();
    }

    /** Each row's label as its position among those. */
    double[] codes(String column, int[] rows) {
        Map<String, Integer> positions = new HashMap<>();
        distinct(column, rows).forEach(label -> positions.put(label, positions.size()));
        return Arrays.stream(rows)
                .mapToDouble(row -> positions.getOrDefault(labels(column).get(row), -1))
                .toArray();
    }

    /** Those of some rows that pass a test. The others are reported. */
    int[] keep(int[] rows, IntPredicate usable, String reason, List<Finding> findings) {
        int[] out = Arrays.stream(rows).filter(usable.negate()).toArray();
        if (out.length == rows.length) {
            throw faults.fatal(
                    0,
                    "every row has " + reason
                            + ". If the columns hold logarithms, name them under log_prices or log_total.");
        }
        if (out.length > 0) {
            findings.add(Finding.warning("Left out for " + reason + ": " + out.length + " of "
                    + Words.count(size(), "row") + " (" + lines(out) + ")."));
        }
        return Arrays.stream(rows).filter(usable).toArray();
    }

    /** Orders labels as numbers if all of them are, and otherwise as text. */
    Comparator<String> order(String column) {
        boolean numeric =
                labels(column).stream().allMatch(label -> label.isEmpty() || !Double.isNaN(Delimited.number(label)));
        return numeric ? Comparator.<String>comparingDouble(Delimited::number) : Comparator.naturalOrder();
    }
}
