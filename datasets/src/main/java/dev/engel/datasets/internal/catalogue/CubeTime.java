package dev.engel.datasets.internal.catalogue;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.internal.Faults;
import dev.engel.internal.Words;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * The dimension of a cube that holds its periods, or the two that hold years and seasons.
 *
 * @param periods one for each combination of their categories, the last dimension varying fastest
 */
record CubeTime(List<Cube.Dimension> dimensions, List<Period> periods) {
    private static final Pattern QUARTERS = Pattern.compile("(?i).*(quart|kvartal|trimest|neljännes).*");

    static CubeTime find(List<Cube.Dimension> all, Faults faults) {
        Cube.Dimension time = choose(all, faults);
        List<Period> periods = time.periods()
                .orElseThrow(() -> faults.fatal(
                        0,
                        "the dimension " + time.name() + " has periods such as "
                                + Words.quote(time.categories().get(0).text())
                                + ", but only years, quarters and months can be read."));
        if (Set.copyOf(periods).size() < periods.size()) {
            throw faults.fatal(0, "the dimension " + time.name() + " has a duplicate period.");
        }
        PeriodSequence.refuseHalfYears(periods, faults);
        boolean annual = periods.stream().allMatch(period -> period.frequency() == Frequency.ANNUAL);
        for (Cube.Dimension other : all) {
            Optional<List<PeriodLabels.Season>> seasons = annual ? seasons(other) : Optional.empty();
            if (seasons.isPresent()) {
                return new CubeTime(
                        List.of(time, other),
                        periods.stream()
                                .flatMap(year -> seasons.get().stream().map(season -> season.in(year.year())))
                                .toList());
            }
        }
        return new CubeTime(List.of(time), periods);
    }

    /** The role of time can be shared, and base years or codes can look like periods, so each test narrows the field. */
    private static Cube.Dimension choose(List<Cube.Dimension> all, Faults faults) {
        List<Cube.Dimension> left = all.stream()
                .filter(one -> one.time() || one.periods().isPresent())
                .toList();
        for (Predicate<Cube.Dimension> test : List.<Predicate<Cube.Dimension>>of(
                Cube.Dimension::time,
                one -> one.periods().isPresent(),
                one -> PeriodLabels.namesTime(one.name()),
                one -> one.categories().size() > 1)) {
            left = left.stream().anyMatch(test) ? left.stream().filter(test).toList() : left;
        }
        if (left.size() == 1) {
            return left.get(0);
        }
        throw faults.fatal(
                0,
                left.isEmpty()
                        ? "none of the dimensions (" + names(all)
                                + ") holds years, quarters or months. Download a table over time."
                        : "time could be any of the dimensions " + names(left)
                                + ". Download the table with one category in all but one of them.");
    }

    /** A full set of months or quarters. I to IV could be anything, so quarters must be named as such. */
    private static Optional<List<PeriodLabels.Season>> seasons(Cube.Dimension dimension) {
        List<PeriodLabels.Season> seasons = dimension.categories().stream()
                .flatMap(one -> PeriodLabels.season(one.text(), dimension.name()).stream())
                .distinct()
                .toList();
        Frequency frequency = seasons.size() == 12 ? Frequency.MONTHLY : Frequency.QUARTERLY;
        return Optional.of(seasons)
                .filter(found -> found.size() == dimension.categories().size()
                        && found.size() == frequency.periodsPerYear()
                        && found.stream().allMatch(season -> season.frequency() == frequency)
                        && (frequency == Frequency.MONTHLY
                                || dimension.time()
                                || (QUARTERS.matcher(dimension.name()).matches()
                                        && !Label.key(dimension.name()).contains("quartil"))));
    }

    static String names(List<Cube.Dimension> dimensions) {
        return Words.list(dimensions.stream().map(Cube.Dimension::name).toList());
    }
}
