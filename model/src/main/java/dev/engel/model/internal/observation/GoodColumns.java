package dev.engel.model.internal.observation;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.internal.Periods;
import dev.engel.internal.Faults;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The columns that give one good's price and volume: any two of value, volume and price, or all three. */
record GoodColumns(String good, Optional<Series> value, Optional<Series> volume, Optional<Series> price) {
    /** Published figures are rounded, so value and price times volume may differ by this much. */
    private static final double AGREEMENT = 0.01;

    /** Nothing, and a fault, if the data have fewer than two of the columns. */
    static Optional<GoodColumns> find(String good, Dataset data, Collection<String> labels, Faults faults) {
        List<String> names = Stream.of("value", "volume", "price")
                .map(kind -> good + "_" + kind)
                .toList();
        List<Optional<Series>> found =
                names.stream().map(name -> ColumnNames.find(data, name)).toList();
        GoodColumns columns = new GoodColumns(good, found.get(0), found.get(1), found.get(2));
        if (columns.all().size() >= 2) {
            return Optional.of(columns);
        }
        List<String> present = columns.all().stream().map(Series::name).toList();
        List<String> others =
                labels.stream().filter(name -> !present.contains(name)).toList();
        String hint = names.stream()
                .flatMap(name ->
                        Spelling.nearest(name, others)
                                .filter(other -> Math.abs(other.length() - name.length()) < 3)
                                .stream())
                .findFirst()
                .map(near -> " The nearest name in the data is " + near + ".")
                .orElse("");
        faults.add("a column is missing for the good " + good + ". It needs two of " + Words.list(names)
                + (present.isEmpty() ? ", and has none." : ", and has only " + present.get(0) + ".") + hint);
        return Optional.empty();
    }

    List<Series> all() {
        return Stream.of(value, volume, price).flatMap(Optional::stream).toList();
    }

    /** With all three columns, value and volume are used: they are published with more digits. */
    double priceIn(Period period) {
        return value.isPresent() && volume.isPresent()
                ? positive(value, period) / positive(volume, period)
                : positive(price, period);
    }

    double volumeIn(Period period) {
        return volume.isPresent() ? positive(volume, period) : positive(value, period) / positive(price, period);
    }

    /** For a good whose spending may be zero or negative. A price is still positive, or else missing. */
    double signedPriceIn(Period period) {
        double implied = value.isPresent() && volume.isPresent()
                ? value.get().get(period) / volume.get().get(period)
                : positive(price, period);
        return implied > 0 && Double.isFinite(implied) ? implied : Double.NaN;
    }

    double signedVolumeIn(Period period) {
        if (value.isPresent() && value.get().get(period) == 0) {
            return 0;
        }
        return volume.isPresent()
                ? volume.get().get(period)
                : value.orElseThrow().get(period) / positive(price, period);
    }

    private static double positive(Optional<Series> series, Period period) {
        double number = series.orElseThrow().get(period);
        return number > 0 ? number : Double.NaN;
    }

    void checkAgreement(List<Period> periods, Faults faults) {
        if (all().size() < 3) {
            return;
        }
        List<Period> off = disagreements(periods, 1);
        List<Period> offAsPercent = disagreements(periods, 100);
        List<Period> fewest = offAsPercent.size() < off.size() ? offAsPercent : off;
        if (!fewest.isEmpty()) {
            Period first = fewest.get(0);
            faults.add(
                    "the value, volume and price of " + good + " disagree in " + Periods.list(fewest) + ": in " + first
                            + " value over volume is " + Words.number(priceIn(first), 5) + ", but the price is "
                            + Words.number(positive(price, first), 5)
                            + ". Correct the figures, or remove one of the three columns.");
        }
    }

    private List<Period> disagreements(List<Period> periods, double unit) {
        return periods.stream()
                .filter(period -> Math.abs(priceIn(period) * unit / positive(price, period) - 1) > AGREEMENT)
                .toList();
    }
}
