package dev.engel.reports.internal.section;

import static java.util.Objects.requireNonNull;

import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.diagnostic.RecursiveEstimates;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.numerics.internal.Probability;
import dev.engel.reports.internal.chart.Band;
import dev.engel.reports.internal.chart.Line;
import dev.engel.reports.internal.chart.TimeChart;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/** The main coefficients of a stage against the end of the sample, with 95% bands. */
final class RecursiveCharts {
    private static final Set<String> CHARTED = Set.of(
            "sigma",
            "lag",
            "beta",
            "lambda",
            "gamma",
            "adjustment",
            "habit",
            "marginal_share",
            "engel",
            "own_price",
            "nu",
            "trend");

    private RecursiveCharts() {}

    static List<TimeChart> of(RecursiveEstimates recursion) {
        if (recursion.fits().size() < 2) {
            return List.of();
        }
        NavigableMap<Period, Map<Parameter, Estimate>> estimates = new TreeMap<>();
        recursion.fits().forEach((last, steps) -> estimates.put(last, StepFit.estimates(steps)));
        Span span = new Span(estimates.firstKey(), estimates.lastKey());
        return estimates.lastEntry().getValue().entrySet().stream()
                .filter(entry -> entry.getValue().status() != Estimate.Status.IMPOSED)
                .map(Map.Entry::getKey)
                .filter(parameter -> CHARTED.contains(parameter.family())
                        && Set.copyOf(parameter.indices()).size() < 2)
                .map(parameter -> {
                    DoubleFunction<Series> path = errors -> joined(span, estimates, all -> {
                        Estimate estimate = requireNonNull(all.get(parameter));
                        return estimate.value()
                                + (estimate.standardError() > 0 ? errors * estimate.standardError() : 0);
                    });
                    return new TimeChart(parameter.toString(), span, List.of(new Line("Estimate", path.apply(0), 1)))
                            .with(List.of(new Band(
                                    "95% band",
                                    path.apply(-Probability.NORMAL_95), path.apply(Probability.NORMAL_95))));
                })
                .toList();
    }

    /** Straight lines between the samples that were fitted. */
    private static <T> Series joined(Span span, NavigableMap<Period, T> points, ToDoubleFunction<T> value) {
        return Series.of(
                "",
                span.first(),
                span.periods().stream()
                        .mapToDouble(period -> {
                            Map.Entry<Period, T> before = points.floorEntry(period);
                            Map.Entry<Period, T> after = points.ceilingEntry(period);
                            double way = (double) period.since(before.getKey())
                                    / Math.max(1, after.getKey().since(before.getKey()));
                            return (1 - way) * value.applyAsDouble(before.getValue())
                                    + way * value.applyAsDouble(after.getValue());
                        })
                        .toArray());
    }
}
