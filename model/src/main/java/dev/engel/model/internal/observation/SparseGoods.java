package dev.engel.model.internal.observation;

import static java.util.Objects.requireNonNull;

import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.internal.Periods;
import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * The goods of stages that fit each good alone. Among hundreds, some are new or discontinued, so a zero, a negative figure or a
 * blank costs such a good its equation and no more.
 */
final class SparseGoods {
    private final Map<String, List<Requirement>> requirements = new LinkedHashMap<>();
    private final List<GoodColumns> goods = new ArrayList<>();

    void add(GoodColumns good, NavigableSet<Integer> lags) {
        goods.add(good);
        requirements.put(
                good.good(),
                good.all().stream()
                        .map(series -> new Requirement(series, lags, false))
                        .toList());
    }

    Stream<Series> series() {
        return goods.stream().flatMap(good -> good.all().stream());
    }

    /** Whether at least half of the goods have what a period needs. */
    boolean mostlyPresentFor(Period period) {
        return 2
                        * requirements.values().stream()
                                .filter(columns -> columns.stream().allMatch(column -> column.isPresentFor(period)))
                                .count()
                >= goods.size();
    }

    /** Text that is no number is a fault all the same, and so are blanks in a period that most goods lack. */
    void check(List<Period> fitted, BiFunction<String, Period, Optional<String>> cells, Faults faults) {
        List<Period> lacking =
                fitted.stream().filter(period -> !mostlyPresentFor(period)).toList();
        requirements.values().stream()
                .flatMap(List::stream)
                .forEach(column -> column.check(
                        fitted,
                        List.of(),
                        (name, period) ->
                                cells.apply(name, period).filter(text -> !text.isEmpty() || !lacking.isEmpty()),
                        faults));
    }

    /** Fills in prices and volumes. A good whose spending is unknown in a needed period is left out of the total throughout. */
    List<Finding> fill(Frame frame, List<Period> fitted) {
        List<Finding> findings = new ArrayList<>();
        for (GoodColumns good : goods) {
            double[] price = frame.column(Variable.price(good.good()));
            double[] volume = frame.column(Variable.volume(good.good()));
            Arrays.setAll(price, row -> good.signedPriceIn(frame.span().get(row)));
            Arrays.setAll(volume, row -> good.signedVolumeIn(frame.span().get(row)));
            List<Period> unknown = requireNonNull(requirements.get(good.good())).get(0).neededFor(fitted).stream()
                    .filter(period -> {
                        int row = frame.span().indexOf(period);
                        return volume[row] != 0 && !Double.isFinite(price[row] * volume[row]);
                    })
                    .toList();
            if (!unknown.isEmpty()) {
                Arrays.fill(volume, 0);
                findings.add(Finding.warning(
                        "The good " + good.good() + " has no usable figures for " + Periods.list(unknown)
                                + ", so it is left out of the total in every period. Fill the gap, shorten the sample, or if nothing"
                                + " was bought then, list it in data.blank_is_zero."));
            }
            priceTheUnbought(price, volume);
        }
        return findings;
    }

    /** Where nothing is bought the price has no weight, so a neighbouring one will do. */
    private static void priceTheUnbought(double[] price, double[] volume) {
        double known = Arrays.stream(price).filter(Double::isFinite).findFirst().orElse(1);
        for (int row = 0; row < price.length; row++) {
            known = Double.isFinite(price[row]) ? price[row] : known;
            price[row] = volume[row] == 0 ? known : price[row];
        }
    }
}
