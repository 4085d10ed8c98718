package dev.engel.datasets.internal.download;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.internal.hierarchy.Item;
import dev.engel.datasets.internal.source.Conversions;
import dev.engel.datasets.internal.source.GoodBuilder;
import dev.engel.datasets.internal.source.Measure;
import dev.engel.datasets.internal.source.Recipe;
import dev.engel.datasets.internal.source.Source;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The items of spending in a download, and what a model file needs to find them.
 *
 * @param sources each with a sentence on what it is
 * @param remarks what was chosen or guessed, a sentence each
 * @param adjusted whether the download says that the series are seasonally adjusted
 */
public record Spending(Map<Source, String> sources, List<Line> lines, List<String> remarks, boolean adjusted) {
    /**
     * An item with its price.
     *
     * @param name how a model refers to it
     * @param price nothing if the download has none for it
     * @param columns where its measures are, if they go by names of their own that a model would not look for
     */
    public record Line(String name, Item item, Optional<Series> price, Map<String, Recipe.Location> columns) {
        /** Whether it has a positive value and price. */
        boolean isKnownIn(Period period) {
            return item.values().get(period) > 0
                    && price.isPresent()
                    && price.get().get(period) > 0
                    && Double.isFinite(price.get().get(period));
        }
    }

    public Frequency frequency() {
        return lines.get(0).item.values().span().frequency();
    }

    /** From two measures of an item, if they are enough. */
    static Optional<GoodBuilder.Priced> priced(Map<Measure, Series> measures) {
        Map<Measure, Series> found = new EnumMap<>(measures);
        Series value = found.get(Measure.VALUE);
        Series link = found.remove(Measure.PRICE_LINK);
        if (value != null && link != null) {
            found.putIfAbsent(Measure.PREVIOUS_YEAR, Conversions.previousYearFromLinks(value, link));
        }
        return (value != null
                        ? found.size() > 1
                        : found.containsKey(Measure.VOLUME) && found.containsKey(Measure.PRICE))
                ? Optional.of(GoodBuilder.priced(found))
                : Optional.empty();
    }
}
