package dev.engel.datasets.internal.source;

import dev.engel.InputException;
import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Arithmetic on whole series. */
public final class Conversions {
    private Conversions() {}

    public static Series of(Span span, ToDoubleFunction<Period> value) {
        return Series.of(
                "", span.first(), span.periods().stream().mapToDouble(value).toArray());
    }

    /** Two series of one frequency, period by period. */
    public static Series combine(Series a, Series b, DoubleBinaryOperator operation) {
        return of(a.span().join(b.span()), period -> operation.applyAsDouble(a.get(period), b.get(period)));
    }

    public static Series scale(Series series, double factor) {
        return factor == 1 ? series : of(series.span(), period -> factor * series.get(period));
    }

    /** The sum over each year; missing unless the year is whole. */
    public static Series annualSum(Series series) {
        Frequency frequency = series.span().frequency();
        return of(
                new Span(year(series.span().first()), year(series.span().last())),
                year -> IntStream.rangeClosed(1, frequency.periodsPerYear())
                        .mapToDouble(season -> series.get(new Period(frequency, year.year(), season)))
                        .sum());
    }

    public static Series annualMean(Series series) {
        return scale(annualSum(series), 1.0 / series.span().frequency().periodsPerYear());
    }

    public static Period year(Period period) {
        return new Period(Frequency.ANNUAL, period.year(), 1);
    }

    /**
     * A series taken further back by the growth of an older vintage. They are linked over their first common year, so
     * that the seasons of one quarter do not set the level.
     *
     * @throws InputException if they have no such year
     */
    public static Series splice(Series newer, Series older, String name) {
        int perYear = newer.span().frequency().periodsPerYear();
        Period first = newer.span().periods().stream()
                .filter(period -> !Double.isNaN(newer.get(period)))
                .findFirst()
                .orElse(newer.span().last());
        List<Period> overlap = new Span(first, first.plus(perYear - 1)).periods();
        double ratio = overlap.stream().mapToDouble(newer::get).sum()
                / overlap.stream().mapToDouble(older::get).sum();
        if (!Double.isFinite(ratio)) {
            throw new InputException(
                    "the old vintage of " + name + " cannot be spliced on: both must have the new one's first year, "
                            + new Span(first, first.plus(perYear - 1)) + ".");
        }
        return of(
                newer.span().join(new Span(older.span().first(), older.span().first())),
                period -> period.since(first) < 0 ? ratio * older.get(period) : newer.get(period));
    }

    /**
     * Prices from values in current and in previous-year prices, chained by annual overlap: each period is measured against
     * the mean prices of the year before.
     */
    public static Series pricesFromPreviousYear(Series value, Series previousYear) {
        Series links = combine(annualSum(value), annualSum(previousYear), (now, before) -> now / before);
        Series padded =
                links.over(new Span(links.span().first().plus(-1), links.span().last()));
        Series annual = Series.of("", padded.span().first(), IndexNumbers.cumulate(padded.toArray()));
        boolean yearly = value.span().frequency() == Frequency.ANNUAL;
        return of(
                value.span(),
                period -> yearly
                        ? annual.get(period)
                        : annual.get(year(period).plus(-1)) * value.get(period) / previousYear.get(period));
    }

    /** Values in the previous year's prices, from an index with the previous year at 100 or at 1. */
    public static Series previousYearFromLinks(Series value, Series links) {
        double unit =
                Arrays.stream(links.toArray()).filter(Double::isFinite).min().orElse(1) > 10 ? 100 : 1;
        return combine(value, links, (spending, link) -> spending * unit / link);
    }
}
