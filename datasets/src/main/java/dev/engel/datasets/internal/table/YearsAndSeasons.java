package dev.engel.datasets.internal.table;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.internal.catalogue.PeriodLabels;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Joins a column of years with one of quarters or months. A year may be written once, anywhere beside its seasons. */
final class YearsAndSeasons {
    private YearsAndSeasons() {}

    /** The periods by row; none if the column has no seasons. A year with numbers but no season is a period of its own. */
    static NavigableMap<Integer, Period> join(
            Cells cells, NavigableMap<Integer, Period> years, int column, String heading) {
        int first = years.firstKey();
        while (first > 0 && PeriodLabels.season(cells.text(first - 1, column)).isPresent()) {
            first--;
        }
        NavigableMap<Integer, PeriodLabels.Season> seasons = new TreeMap<>();
        Map<String, Optional<PeriodLabels.Season>> known = new HashMap<>();
        for (int row = first; row < cells.rows(); row++) {
            int at = row;
            known.computeIfAbsent(cells.text(row, column), text -> PeriodLabels.season(text, heading))
                    .ifPresent(season -> seasons.put(at, season));
        }
        NavigableMap<Integer, Period> periods = new TreeMap<>();
        NavigableMap<Integer, Period> labels = new TreeMap<>(years);
        if (seasons.size() >= Frequency.QUARTERLY.periodsPerYear()) {
            years.forEach((row, year) -> {
                if (cells.text(row, column).isEmpty()
                        && IntStream.range(0, cells.columns())
                                        .filter(other -> NumberText.of(cells.get(row, other))
                                                .isNumber())
                                        .limit(2)
                                        .count()
                                == 2) {
                    periods.put(row, year);
                }
            });
            // Unless the year's total is also the heading of its seasons.
            labels.keySet()
                    .removeIf(row ->
                            periods.containsKey(row) && (years.containsKey(row + 1) || !seasons.containsKey(row + 1)));
        }
        periods.putAll(byRuns(seasons, labels).orElseGet(() -> byNearest(seasons, labels)));
        return periods;
    }

    /** Seasons that follow one another are of one year, which stands beside any of them or above the first. */
    private static Optional<Map<Integer, Period>> byRuns(
            NavigableMap<Integer, PeriodLabels.Season> seasons, NavigableMap<Integer, Period> years) {
        NavigableMap<Integer, Integer> runs = new TreeMap<>();
        int run = 0;
        PeriodLabels.@Nullable Season before = null;
        for (Map.Entry<Integer, PeriodLabels.Season> one : seasons.entrySet()) {
            PeriodLabels.Season season = one.getValue();
            if (before != null
                    && (season.frequency() != before.frequency()
                            || season.number()
                                    != before.number() % before.frequency().periodsPerYear() + 1)) {
                return Optional.empty();
            }
            run += before != null && season.number() == 1 ? 1 : 0;
            runs.put(one.getKey(), run);
            before = season;
        }
        Set<Integer> starts = new HashSet<>();
        years.forEach((row, year) ->
                Optional.ofNullable(runs.ceilingEntry(row)).ifPresent(own -> starts.add(year.year() - own.getValue())));
        if (starts.size() != 1) {
            return Optional.empty();
        }
        int start = starts.iterator().next();
        Map<Integer, Period> periods = new HashMap<>();
        seasons.forEach((row, season) -> periods.put(row, season.in(start + runs.getOrDefault(row, 0))));
        return Optional.of(periods);
    }

    private static Map<Integer, Period> byNearest(
            NavigableMap<Integer, PeriodLabels.Season> seasons, NavigableMap<Integer, Period> years) {
        Map<Integer, Period> periods = new HashMap<>();
        seasons.forEach((row, season) -> Optional.ofNullable(years.floorEntry(row))
                .ifPresent(year -> periods.put(row, season.in(year.getValue().year()))));
        return periods;
    }
}
