package dev.engel.datasets.internal.table;

import static java.util.Objects.requireNonNull;

import dev.engel.datasets.Period;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.catalogue.PeriodLabels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What the columns beside the periods are for.
 *
 * @param values those that hold series
 * @param dimensions in a long table, those that say which series a row belongs to
 * @param flag the one that holds a flag for each value, if there is one
 */
record ColumnRoles(List<Integer> values, List<Integer> dimensions, Optional<Integer> flag) {
    /** Headings that say only that the numbers are here. */
    private static final Pattern VALUE_HEADING =
            Pattern.compile("obs_?value|observation_value|values?|indhold|valeur|wert|v4_\\d+");

    private static final Pattern FLAG_HEADING = Pattern.compile("obs_(flag|status).*|flags?(_and_footnotes)?|status");
    private static final Pattern ATTRIBUTE_HEADING = Pattern.compile(
            "conf_status.*|last_update|action|decimals|unit_mult|.*_id|coordinate|symbol|terminated|dataflow|structure.*");
    private static final int ROWS_SAMPLED = 2000;
    static final int MAX_DIMENSIONS = 40;

    static ColumnRoles of(TimeAxis axis, Headers headers) {
        Cells cells = axis.cells();
        List<Integer> all = IntStream.range(0, cells.columns())
                .filter(column -> !axis.columns().contains(column) && !repeatsThePeriod(axis, column))
                .boxed()
                .toList();
        Function<Integer, String> heading = column -> heading(headers, column);
        // Turned on its side, a table has its titles and header rows before the periods, and those hold no series.
        List<Integer> numeric = all.stream()
                .filter(column -> (!cells.isTurned() || column > axis.columns().get(0)) && holdsNumbers(axis, column))
                .toList();
        Optional<Integer> measure = numeric.stream()
                .filter(column -> namesValues(heading.apply(column)))
                .findFirst();
        boolean repeats = 4 * new HashSet<>(axis.periods().values()).size()
                <= 3 * axis.periods().size();
        if (cells.isTurned() ? !repeats : !repeats && measure.isEmpty()) {
            return new ColumnRoles(numeric, List.of(), Optional.empty());
        }
        Optional<Integer> flag = all.stream()
                .filter(column -> FLAG_HEADING.matcher(heading.apply(column)).matches())
                .findFirst();
        Predicate<Integer> attribute =
                column -> FLAG_HEADING.matcher(heading.apply(column)).matches()
                        || ATTRIBUTE_HEADING.matcher(heading.apply(column)).matches();
        // Columns before the values say what they are of, even if their codes are numbers. Those after it are
        // attributes.
        int firstValue = measure.or(() -> numeric.stream().findFirst()).orElse(0);
        boolean sdmx =
                measure.map(heading).filter(name -> name.startsWith("obs")).isPresent();
        List<Integer> values = new ArrayList<>(numeric.stream()
                .filter(column -> column >= firstValue && !attribute.test(column) && !(sdmx && column > firstValue))
                .toList());
        List<Integer> dimensions = new ArrayList<>(all.stream()
                .filter(column -> column < firstValue && !attribute.test(column) && hasText(axis, column))
                .toList());
        boolean duplicates = hasDuplicates(axis, dimensions);
        for (int column : all) {
            boolean spare = duplicates
                    && column >= firstValue
                    && !attribute.test(column)
                    && hasText(axis, column)
                    && (!values.contains(column)
                            || (measure.isEmpty() && values.size() > 1 && !cells.isTurned() && isCode(axis, column)));
            if (spare) {
                values.remove(Integer.valueOf(column));
                dimensions.add(column);
                duplicates = dimensions.size() < MAX_DIMENSIONS && hasDuplicates(axis, dimensions);
            } else if (column > firstValue
                    && !values.contains(column)
                    && !attribute.test(column)
                    && dimensions.contains(column - 1)
                    && isLabelOf(axis, column - 1, column)) {
                dimensions.add(column);
            }
        }
        return new ColumnRoles(values, dimensions, flag);
    }

    /** Whether a column has one text for each of several codes. */
    private static boolean isLabelOf(TimeAxis axis, int codes, int column) {
        Set<List<String>> pairs = Set.copyOf(keys(axis, List.of(codes, column)).values());
        return pairs.size() > 1
                && IntStream.of(0, 1)
                        .allMatch(side -> pairs.stream()
                                        .map(pair -> pair.get(side))
                                        .distinct()
                                        .count()
                                == pairs.size());
    }

    static boolean namesValues(String heading) {
        return VALUE_HEADING.matcher(heading).matches();
    }

    /** In a long table, a code or a label for the period says nothing of the series. */
    private static boolean repeatsThePeriod(TimeAxis axis, int column) {
        Map<Period, String> texts = new HashMap<>();
        for (Map.Entry<Integer, Period> row : axis.periods().entrySet()) {
            String text = axis.cells().text(row.getKey(), column);
            String earlier = texts.putIfAbsent(row.getValue(), text);
            if (earlier == null
                    ? !PeriodLabels.period(text).equals(Optional.of(row.getValue()))
                    : !earlier.equals(text)) {
                return false;
            }
        }
        return texts.size() > 1 && texts.size() < axis.periods().size();
    }

    /** A column's own heading as a key, without the name that SDMX puts after a colon. */
    static String heading(Headers headers, int column) {
        return Label.key(headers.name(column).replaceFirst(":.*", ""));
    }

    /** A column of blanks or missing marks under a heading is still a series. */
    static boolean holdsNumbers(TimeAxis axis, int column) {
        int numbers = 0;
        int others = 0;
        int marks = 0;
        for (int row : axis.periods().keySet().stream().limit(ROWS_SAMPLED).toList()) {
            NumberText cell = NumberText.of(axis.cells().get(row, column));
            boolean number = cell.isNumber() || axis.cells().get(row, column).equals(Cells.Content.UNCALCULATED);
            numbers += number ? 1 : 0;
            others += number || cell.missing() ? 0 : 1;
            marks += cell.missing() && !axis.cells().text(row, column).isEmpty() ? 1 : 0;
        }
        return numbers + marks > 0 && numbers + marks >= others;
    }

    private static boolean hasText(TimeAxis axis, int column) {
        // On its side, a title is a column with text in one row at most.
        return axis.periods().keySet().stream()
                        .filter(row -> !axis.cells().text(row, column).isEmpty())
                        .limit(2)
                        .count()
                >= (axis.cells().isTurned() ? 2 : 1);
    }

    /** Whether a column of numbers repeats them so often that they must be codes. */
    private static boolean isCode(TimeAxis axis, int column) {
        return 2
                        * axis.periods().keySet().stream()
                                .map(row -> axis.cells().text(row, column))
                                .distinct()
                                .count()
                <= axis.periods().size();
    }

    private static boolean hasDuplicates(TimeAxis axis, List<Integer> dimensions) {
        Set<List<Object>> seen = new HashSet<>();
        return !keys(axis, dimensions).entrySet().stream()
                .allMatch(row -> seen.add(
                        List.of(row.getValue(), requireNonNull(axis.periods().get(row.getKey())))));
    }

    /** By row, the texts of the dimension columns. A blank repeats the text above it, until an earlier dimension changes. */
    static Map<Integer, List<String>> keys(TimeAxis axis, List<Integer> dimensions) {
        Map<Integer, List<String>> keys = new LinkedHashMap<>();
        Map<List<String>, List<String>> shared = new HashMap<>();
        String[] current = new String[dimensions.size()];
        Arrays.fill(current, "");
        for (int row : axis.periods().keySet()) {
            boolean changed = false;
            for (int d = 0; d < current.length; d++) {
                String text = axis.cells().text(row, dimensions.get(d));
                changed |= !text.isEmpty() && !text.equals(current[d]);
                current[d] = changed ? text : current[d];
            }
            keys.put(row, shared.computeIfAbsent(List.of(current), key -> key));
        }
        return keys;
    }
}
