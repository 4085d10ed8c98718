package dev.engel.model.internal.observation;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.source.Conversions;
import dev.engel.datasets.internal.source.Measure;
import dev.engel.datasets.internal.source.MeasureWords;
import dev.engel.datasets.internal.source.Recipe;
import dev.engel.datasets.internal.source.SourceLibrary;
import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import dev.engel.model.internal.system.ModelDefinition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Looks for prices that are not what the model takes them for. */
final class PriceChecks {
    private static final int MIN_PERIODS = 5;
    private static final int MIN_YEARS = 10;
    private static final double SAME = 1e-12;

    /** Yearly inflation rates, as links, stay within this ratio of one another. */
    private static final double RANGE_OF_LINKS = 1.6;

    private static final double MIN_GROWTH = 1.5;
    private static final double MIN_CORRELATION = 0.5;

    private PriceChecks() {}

    static List<Finding> of(ModelDefinition model, Dataset data, SourceLibrary library) {
        List<GoodColumns> goods = model.tree().leaves().stream()
                .flatMap(good -> GoodColumns.find(good, data, List.of(), new Faults("")).stream())
                .toList();
        List<Finding> findings = new ArrayList<>();
        List<String> fixed = goods.stream()
                .filter(good -> hasValueAsVolume(good, model.recipe(), library))
                .map(GoodColumns::good)
                .toList();
        if (!fixed.isEmpty()) {
            findings.add(Finding.warning("The value and the volume of " + Words.list(fixed)
                    + " are the same series, so the price is exactly 1 in every period. Take the value in"
                    + " current prices, and the volume in constant prices."));
        }
        List<SourceLibrary.Origin> indices = goods.stream()
                .flatMap(good -> model.recipe().itemsOf(good.good()).stream())
                .filter(item -> library.measure(item.name(), Measure.VALUE).isEmpty()
                        || library.measure(item.name(), Measure.VOLUME).isEmpty())
                .flatMap(item ->
                        library.measure(item.name(), Measure.PRICE).flatMap(SourceLibrary.Found::origin).stream())
                .toList();
        Optional<SourceLibrary.Origin> stated =
                indices.stream().filter(PriceChecks::isCalledLink).findFirst();
        if (stated.isPresent()
                || (!indices.isEmpty()
                        && 2
                                        * goods.stream()
                                                .filter(good -> looksLikeLink(good, data.span()))
                                                .count()
                                > goods.size())) {
            SourceLibrary.Origin origin = stated.orElse(indices.get(0));
            findings.add(Finding.warning("The prices in " + origin.catalogue().source()
                    + (stated.isPresent()
                            ? " have the previous year as 100, by their own heading"
                            : " seem to have the previous year as 100: they stay near one level while spending grows, and"
                                    + " are highest when it grows fastest")
                    + ". The model takes them as price levels, which makes its elasticities wrong. "
                    + (origin.source().holds().isPresent()
                            ? "Set holds = \"price-link\" for that source"
                            : "Name the columns like "
                                    + Measure.PRICE_LINK.of(goods.get(0).good()))
                    + ", and Engel chains them."));
        }
        return findings;
    }

    private static boolean hasValueAsVolume(GoodColumns good, Recipe recipe, SourceLibrary library) {
        return recipe.itemsOf(good.good()).stream()
                .allMatch(item -> library.measure(item.name(), Measure.VALUE)
                        .flatMap(value -> library.measure(item.name(), Measure.VOLUME)
                                .filter(volume -> volume.series().span().frequency()
                                        == value.series().span().frequency())
                                .map(volume -> {
                                    double[] prices = Arrays.stream(Conversions.combine(
                                                            value.series(), volume.series(), (a, b) -> a / b)
                                                    .toArray())
                                            .filter(Double::isFinite)
                                            .toArray();
                                    return prices.length >= MIN_PERIODS
                                            && Arrays.stream(prices).allMatch(price -> Math.abs(price - 1) < SAME);
                                }))
                        .orElse(false));
    }

    private static boolean isCalledLink(SourceLibrary.Origin origin) {
        return MeasureWords.says(origin.entry(), Measure.PRICE_LINK)
                || (!MeasureWords.says(origin.entry(), Measure.PRICE)
                        && MeasureWords.ofTitle(origin.catalogue().title())
                                .equals(Optional.of(MeasureWords.Kind.PRICE_LINK)));
    }

    /** A link is a part of the year's growth in spending, and so moves with it. A price level has no reason to. */
    private static boolean looksLikeLink(GoodColumns good, Span span) {
        int perYear = span.frequency().periodsPerYear();
        ToDoubleFunction<Period> value = period -> Math.log(good.priceIn(period) * good.volumeIn(period));
        ToDoubleFunction<Period> growth =
                period -> value.applyAsDouble(period) - value.applyAsDouble(period.plus(-perYear));
        List<Period> periods = span.periods().stream()
                .filter(period -> Double.isFinite(growth.applyAsDouble(period)))
                .toList();
        double[] prices = periods.stream().mapToDouble(good::priceIn).toArray();
        double[] rates = periods.stream().mapToDouble(growth).toArray();
        DoubleSummaryStatistics range = Arrays.stream(prices).summaryStatistics();
        return periods.size() >= MIN_YEARS * perYear
                && range.getMax() < RANGE_OF_LINKS * range.getMin()
                && Arrays.stream(rates).sum() / perYear > Math.log(MIN_GROWTH)
                && covariance(prices, rates)
                        > MIN_CORRELATION * Math.sqrt(covariance(prices, prices) * covariance(rates, rates));
    }

    private static double covariance(double[] a, double[] b) {
        double meanA = Arrays.stream(a).average().orElse(0);
        double meanB = Arrays.stream(b).average().orElse(0);
        return IntStream.range(0, a.length)
                .mapToDouble(t -> (a[t] - meanA) * (b[t] - meanB))
                .sum();
    }
}
