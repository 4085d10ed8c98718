package dev.engel.datasets.internal.format;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.internal.table.Cells;
import dev.engel.datasets.internal.table.UndatedTable;
import dev.engel.internal.Faults;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The variables of a Stata file. */
record StataTable(int release, int length, List<Variable> variables) implements UndatedTable {
    private static final int EPOCH = 1960;
    private static final Pattern DATE_NAME = Pattern.compile("(?i)(ref_?|observation_)?date|time|period");
    private static final double MILLISECONDS_A_DAY = 86_400_000;

    /** Dates lie within this many of their units from 1960. */
    private static final double MAX_DATE = 1e6;

    /**
     * A column.
     *
     * @param format how Stata shows it, which says whether it is a date
     * @param numbers empty for a column of text, and NaN where one is missing
     */
    record Variable(
            String name, String format, double[] numbers, List<String> texts, Map<Integer, String> valueLabels) {
        /** Other programs write dates without their format. They show by falling on the first days of months. */
        Variable withEvidentFormat() {
            boolean dates = !format.startsWith("%t")
                    && numbers.length > 2
                    && DATE_NAME.matcher(name).matches()
                    && Arrays.stream(numbers)
                            .allMatch(day -> day % 1 == 0
                                    && Math.abs(day) < MAX_DATE
                                    && LocalDate.of(EPOCH, 1, 1)
                                                    .plusDays((long) day)
                                                    .getDayOfMonth()
                                            == 1);
            return dates ? new Variable(name, "%td", numbers, texts, valueLabels) : this;
        }

        Cells.Content content(int row) {
            if (!texts.isEmpty()) {
                return Cells.Content.of(texts.get(row));
            }
            double number = numbers[row];
            if (Double.isNaN(number)) {
                return Cells.Content.BLANK;
            }
            String label = number == (int) number ? valueLabels.get((int) number) : null;
            return label != null
                    ? Cells.Content.of(label)
                    : date(number).map(Cells.Content::of).orElseGet(() -> Cells.Content.of(number));
        }

        private Optional<String> date(double number) {
            String kind = format.replace("-", "").toLowerCase(Locale.ROOT);
            double count = Math.floor(kind.startsWith("%tc") ? number / MILLISECONDS_A_DAY : number);
            if (Math.abs(count) > MAX_DATE) {
                return Optional.empty();
            }
            if (kind.startsWith("%tq") || kind.startsWith("%tm")) {
                return Optional.of(
                        new Period(kind.startsWith("%tq") ? Frequency.QUARTERLY : Frequency.MONTHLY, EPOCH, 1)
                                .plus((int) count)
                                .toString());
            }
            if (kind.startsWith("%th")) {
                return Optional.of(
                        LocalDate.of(EPOCH, 1, 1).plusMonths(6 * (long) count).toString());
            }
            return kind.startsWith("%td") || kind.startsWith("%d") || kind.startsWith("%tc")
                    ? Optional.of(
                            LocalDate.of(EPOCH, 1, 1).plusDays((long) count).toString())
                    : Optional.empty();
        }
    }

    @Override
    public List<String> names() {
        return variables.stream().map(Variable::name).toList();
    }

    @Override
    public int[] lines() {
        return IntStream.rangeClosed(1, length).toArray();
    }

    @Override
    public double[] numbers(int column, Faults faults) {
        Variable variable = variables.get(column);
        if (!variable.texts.isEmpty()) {
            faults.add(variable.name + " holds text. Convert it to numbers, as with destring.");
            return new double[length];
        }
        return variable.numbers;
    }

    @Override
    public List<String> texts(int column) {
        return IntStream.range(0, length)
                .mapToObj(row -> variables.get(column).content(row).text())
                .toList();
    }
}
