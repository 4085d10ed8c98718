package dev.engel.datasets.internal.table;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.catalogue.PeriodLabels;
import dev.engel.datasets.internal.catalogue.PeriodSequence;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.internal.Faults;
import dev.engel.internal.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The column of a sheet that holds its periods, or the two that hold years and seasons.
 *
 * @param periods by row
 * @param score how many rows speak for it
 * @param remark how labels with two meanings were taken
 */
record TimeAxis(
        Cells cells, List<Integer> columns, NavigableMap<Integer, Period> periods, int score, Optional<String> remark) {
    private static final int COLUMNS_SEARCHED = 200;
    private static final double MAX_ROWS = 0.8;

    /** The likeliest axis, down the sheet or across it. */
    static Optional<TimeAxis> find(Cells sheet, ReadOptions options, Faults faults) {
        Optional<TimeAxis> best = Optional.empty();
        int highest = 0;
        for (Cells cells : List.of(sheet, sheet.turn())) {
            // Nothing beats a heading with a period in every row below it.
            int unbeatable = Math.max(cells.rows(), 2 * (cells.rows() - 1));
            for (int column = 0;
                    column < Math.min(cells.columns(), COLUMNS_SEARCHED) && highest < unbeatable;
                    column++) {
                TimeAxis axis = at(cells, column, options, faults);
                if (axis.score > highest) {
                    best = Optional.of(axis);
                    highest = axis.score;
                }
            }
        }
        return best;
    }

    /** The axis that a column would be. Its score is 0 if it is none. */
    static TimeAxis at(Cells cells, int column, ReadOptions options, Faults faults) {
        PeriodSequence sequence = PeriodSequence.of(labels(cells, column));
        NavigableMap<Integer, Period> periods = sequence.periods().isEmpty()
                ? new TreeMap<>()
                : read(
                        cells,
                        column,
                        text -> Optional.ofNullable(sequence.periods().get(text)));
        if (periods.isEmpty()) {
            return scored(cells, List.of(column), spaced(months(cells, column, options, faults)), Optional.empty());
        }
        TimeAxis alone = scored(cells, List.of(column), periods, sequence.remark());
        if (periods.values().stream().anyMatch(period -> period.frequency() != Frequency.ANNUAL)) {
            return alone;
        }
        return IntStream.of(column + 1, column - 1)
                .filter(other -> other >= 0 && other < cells.columns())
                .mapToObj(other -> scored(
                        cells,
                        List.of(column, other),
                        YearsAndSeasons.join(
                                cells,
                                periods,
                                other,
                                heading(cells, periods.firstKey(), other).orElse("")),
                        sequence.remark()))
                .filter(pair -> pair.score > 0 && pair.periods.size() >= MAX_ROWS * periods.size())
                .findFirst()
                .orElse(alone);
    }

    /** The texts of a column, or none if its first rows show no year. */
    private static List<String> labels(Cells cells, int column) {
        return IntStream.range(0, Math.min(cells.rows(), COLUMNS_SEARCHED))
                        .anyMatch(row -> PeriodLabels.hasYear(cells.text(row, column)))
                ? IntStream.range(0, cells.rows())
                        .mapToObj(row -> cells.text(row, column))
                        .toList()
                : List.of();
    }

    private static NavigableMap<Integer, Period> read(
            Cells cells, int column, Function<String, Optional<Period>> parser) {
        NavigableMap<Integer, Period> periods = new TreeMap<>();
        Map<String, Optional<Period>> known = new HashMap<>();
        // A column that shows no period this far down is not the one.
        for (int row = 0; row < cells.rows() && (row < COLUMNS_SEARCHED || !periods.isEmpty()); row++) {
            int at = row;
            known.computeIfAbsent(cells.text(row, column), parser).ifPresent(period -> periods.put(at, period));
        }
        return periods;
    }

    /** The month of each date in a column. */
    static NavigableMap<Integer, Period> months(Cells cells, int column, ReadOptions options, Faults faults) {
        List<NavigableMap<Integer, Period>> readings =
                options.dates().map(List::of).orElse(List.of(ReadOptions.Dates.values())).stream()
                        .map(order -> read(cells, column, text -> PeriodLabels.monthOfDate(text, order)))
                        .distinct()
                        .toList();
        // The wrong order fails on days above 12, or puts different dates into one month.
        int most = readings.stream()
                .mapToInt(reading -> Set.copyOf(reading.values()).size())
                .max()
                .orElseThrow();
        List<NavigableMap<Integer, Period>> possible = readings.stream()
                .filter(reading -> Set.copyOf(reading.values()).size() == most)
                .toList();
        if (most > 1
                && possible.stream()
                                .map(months -> spaced(new TreeMap<>(months)))
                                .distinct()
                                .count()
                        > 1) {
            int row = possible.get(0).firstKey();
            throw faults.fatal(
                    cells.line(row, column),
                    "dates such as " + Words.quote(cells.text(row, column))
                            + " can be read in two ways. Say which with dates = \"day-first\" or \"month-first\".");
        }
        return possible.get(0);
    }

    /** Dates name no frequency, so it is read from their spacing. */
    static NavigableMap<Integer, Period> spaced(NavigableMap<Integer, Period> months) {
        Frequency frequency = PeriodSequence.spacing(months.values());
        months.replaceAll((row, month) -> PeriodSequence.containing(month, frequency));
        return months;
    }

    /** Values near 2000 look like years too, but they do not follow one another, and most cells around them are not such. */
    private static TimeAxis scored(
            Cells cells, List<Integer> columns, NavigableMap<Integer, Period> periods, Optional<String> remark) {
        if (periods.isEmpty()) {
            return new TimeAxis(cells, columns, periods, 0, remark);
        }
        Set<Period> all = new HashSet<>(periods.values());
        int neighboured = (int) periods.values().stream()
                .filter(period -> all.contains(period.plus(1)) || all.contains(period.plus(-1)))
                .count();
        long filled = IntStream.rangeClosed(periods.firstKey(), periods.lastKey())
                .filter(row -> !cells.text(row, columns.get(columns.size() - 1)).isEmpty())
                .count();
        boolean headed = heading(cells, periods.firstKey(), columns.get(0))
                .filter(PeriodLabels::namesTime)
                .isPresent();
        boolean sure = all.size() > 1
                && (columns.size() > 1
                        || periods.values().stream().noneMatch(period -> period.frequency() == Frequency.ANNUAL));
        int score = headed
                ? 2 * periods.size()
                : (sure || 2 * neighboured > periods.size()) && periods.size() >= MAX_ROWS * filled
                        ? periods.size()
                        : 0;
        return new TimeAxis(cells, columns, periods, score, remark);
    }

    /** The nearest text above a row. */
    private static Optional<String> heading(Cells cells, int row, int column) {
        return IntStream.iterate(row - 1, above -> above >= 0, above -> above - 1)
                .mapToObj(above -> Label.key(cells.text(above, column)))
                .filter(text -> !text.isEmpty())
                .findFirst();
    }
}
