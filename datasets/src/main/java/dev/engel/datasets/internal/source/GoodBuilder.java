package dev.engel.datasets.internal.source;

import static java.util.Objects.requireNonNull;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.Periods;
import dev.engel.internal.Faults;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Builds a good's value and price from its items, at the frequency that the model wants. */
public final class GoodBuilder {
    private final Recipe recipe;
    private final SourceLibrary library;
    private final Faults faults;

    /** Spending and its price. */
    public record Priced(Series value, Series price) {
        public Series volume() {
            return Conversions.combine(value, price, (spending, level) -> spending == 0 ? 0 : spending / level);
        }
    }

    public GoodBuilder(Recipe recipe, SourceLibrary library, Faults faults) {
        this.recipe = recipe;
        this.library = library;
        this.faults = faults;
    }

    /** Nothing, and a fault, if an item is lacking. The periods are those for which blanks are faults; they may be none. */
    public Optional<Priced> build(String good, Predicate<Period> needed) {
        List<Recipe.Item> items = recipe.itemsOf(good);
        List<Priced> parts = items.stream()
                .flatMap(item -> item(good, item, needed).stream())
                .toList();
        if (parts.size() < items.size() || !agree(good, parts.stream().map(Priced::value))) {
            return Optional.empty();
        }
        if (parts.size() == 1) {
            return Optional.of(parts.get(0));
        }
        Series value = parts.stream()
                .map(Priced::value)
                .reduce((a, b) -> Conversions.combine(a, b, Double::sum))
                .orElseThrow();
        Span span = value.span();
        Series index = Series.of(
                "",
                span.first(),
                IndexNumbers.chain(
                        parts.stream()
                                .map(part -> new IndexNumbers.Item(
                                        part.value.over(span).toArray(),
                                        part.price.over(span).toArray()))
                                .toList(),
                        recipe.index()));
        return Optional.of(new Priced(value, Conversions.scale(index, levelInBaseYear(parts, index))));
    }

    /** The factor that gives an index its items' own level, in the year when their prices are closest to one another. */
    private static double levelInBaseYear(List<Priced> parts, Series index) {
        Series annual = Conversions.annualMean(index);
        List<Series> prices =
                parts.stream().map(part -> Conversions.annualMean(part.price)).toList();
        Function<Period, DoubleSummaryStatistics> levels =
                year -> prices.stream().mapToDouble(price -> price.get(year)).summaryStatistics();
        return annual.span().periods().stream()
                .filter(year ->
                        Double.isFinite(annual.get(year) + levels.apply(year).getSum()))
                .min(Comparator.comparingDouble(
                        year -> levels.apply(year).getMax() / levels.apply(year).getMin()))
                .map(year -> levels.apply(year).getAverage() / annual.get(year))
                .orElse(1.0);
    }

    private Optional<Priced> item(String good, Recipe.Item item, Predicate<Period> needed) {
        Map<Measure, Series> found = new EnumMap<>(Measure.class);
        for (Measure measure : Measure.values()) {
            library.measure(item.name(), measure).ifPresent(one -> {
                found.put(measure, one.series());
                one.unread().entrySet().stream()
                        .filter(cell -> needed.test(cell.getKey()))
                        .findFirst()
                        .ifPresent(cell -> faults.add(measure.of(item.name()) + " is not a number in " + cell.getKey()
                                + " (" + Words.quote(cell.getValue()) + "). Correct it."));
            });
        }
        if (found.containsKey(Measure.VALUE)
                && found.containsKey(Measure.PRICE_LINK)
                && agree(good, found.values().stream())) {
            found.putIfAbsent(
                    Measure.PREVIOUS_YEAR,
                    Conversions.previousYearFromLinks(
                            requireNonNull(found.get(Measure.VALUE)), requireNonNull(found.get(Measure.PRICE_LINK))));
        }
        found.remove(Measure.PRICE_LINK);
        String name =
                item.name().equals(good) ? "the good " + good : "the item " + Words.quote(item.name()) + " of " + good;
        if (found.size() < 2
                || (found.size() == 2
                        && found.containsKey(Measure.PREVIOUS_YEAR)
                        && !found.containsKey(Measure.VALUE))) {
            faults.add(name
                    + " needs two of a value, a volume and a price, or a value with one in previous-year prices or with"
                    + " price links, and has "
                    + (found.isEmpty()
                            ? "none." + Spelling.hint(item.name(), library.labels())
                            : "only "
                                    + Words.list(found.keySet().stream()
                                            .map(Keyword::of)
                                            .toList()) + "."));
            return Optional.empty();
        }
        if (recipe.annual()
                && found.values().stream()
                                .map(series -> series.span().frequency())
                                .distinct()
                                .count()
                        > 1) {
            found.replaceAll((measure, series) ->
                    measure == Measure.PRICE ? Conversions.annualMean(series) : Conversions.annualSum(series));
        }
        if (!agree(good, found.values().stream())) {
            return Optional.empty();
        }
        Priced priced = priced(found);
        boolean blankIsZero = recipe.blankIsZero().contains(item.name());
        Series value = Conversions.of(
                priced.value.span(),
                period -> blankIsZero && Double.isNaN(priced.value.get(period))
                        ? 0
                        : item.sign() * priced.value.get(period));
        List<Period> blanks = value.span().periods().stream()
                .filter(needed)
                .filter(period ->
                        Double.isNaN(value.get(period)) || (value.get(period) != 0 && !(priced.price.get(period) > 0)))
                .toList();
        if (!blanks.isEmpty() && !item.name().equals(good)) {
            faults.add(name + " has no value or no price in " + Periods.list(blanks)
                    + ". Shorten the sample, or if nothing was bought then, list it in data.blank_is_zero.");
        }
        Priced signed = new Priced(value, priced.price);
        return Optional.of(recipe.annual() && value.span().frequency() != Frequency.ANNUAL ? annual(signed) : signed);
    }

    /** From two measures of one frequency, of which one is the value unless they are a volume and a price. */
    public static Priced priced(Map<Measure, Series> found) {
        Series value = found.get(Measure.VALUE);
        Series volume = found.get(Measure.VOLUME);
        Series price = found.get(Measure.PRICE);
        if (value == null) {
            return new Priced(
                    Conversions.combine(requireNonNull(volume), requireNonNull(price), (a, b) -> a * b),
                    requireNonNull(price));
        }
        return new Priced(
                value,
                volume != null
                        ? Conversions.combine(value, volume, (a, b) -> a / b)
                        : price != null
                                ? price
                                : Conversions.pricesFromPreviousYear(
                                        value, requireNonNull(found.get(Measure.PREVIOUS_YEAR))));
    }

    /** Values and volumes add up over a year, and its price is their ratio. */
    private static Priced annual(Priced part) {
        Series value = Conversions.annualSum(part.value);
        return new Priced(value, Conversions.combine(value, Conversions.annualSum(part.volume()), (a, b) -> a / b));
    }

    /** Whether some series have one frequency; a fault if not. */
    public boolean agree(String subject, Stream<Series> series) {
        List<Frequency> frequencies =
                series.map(one -> one.span().frequency()).distinct().sorted().toList();
        if (frequencies.size() > 1) {
            faults.add("the series of " + subject + " are " + Words.list(frequencies)
                    + ". Set data.annual = true, or choose sources of one frequency.");
        }
        return frequencies.size() <= 1;
    }
}
