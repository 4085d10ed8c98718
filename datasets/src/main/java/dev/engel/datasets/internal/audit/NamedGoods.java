package dev.engel.datasets.internal.audit;

import static java.util.Objects.requireNonNull;

import dev.engel.datasets.Series;
import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.source.Conversions;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The goods that a file's series are named for, as in {@code food_value} and {@code food_price}. */
public record NamedGoods(Map<String, Series> values, Map<String, Series> prices) {
    private static final Pattern MEASURE = Pattern.compile("(.+)_(value|volume|price)");

    /** Those with two of the three measures, in the order of the file. A total is among them if it has two. */
    public static NamedGoods in(Catalogue catalogue) {
        Map<String, Map<String, Series>> found = new LinkedHashMap<>();
        List<String> names = catalogue.names();
        for (int k = 0; k < names.size(); k++) {
            Matcher parts = MEASURE.matcher(Label.key(names.get(k)));
            if (parts.matches()) {
                found.computeIfAbsent(parts.group(1), good -> new HashMap<>())
                        .put(parts.group(2), catalogue.entries().get(k).series());
            }
        }
        NamedGoods goods = new NamedGoods(new LinkedHashMap<>(), new LinkedHashMap<>());
        found.forEach((good, measures) -> {
            Function<String, Series> measure = name -> requireNonNull(measures.get(name));
            if (measures.size() >= 2
                    && measures.values().stream()
                                    .map(series -> series.span().frequency())
                                    .distinct()
                                    .count()
                            == 1) {
                goods.values.put(
                        good,
                        measures.containsKey("value")
                                ? measure.apply("value")
                                : Conversions.combine(
                                        measure.apply("volume"), measure.apply("price"), (a, b) -> a * b));
                goods.prices.put(
                        good,
                        measures.containsKey("price")
                                ? measure.apply("price")
                                : Conversions.combine(
                                        measure.apply("value"), measure.apply("volume"), (a, b) -> a / b));
            }
        });
        return goods;
    }
}
