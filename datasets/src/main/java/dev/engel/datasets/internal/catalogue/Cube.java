package dev.engel.datasets.internal.catalogue;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.Periods;
import dev.engel.internal.Faults;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Values over several dimensions, of which one is time and the last varies fastest: the shape of JSON-stat and PC-Axis. */
public final class Cube {
    /** A dimension with its categories. Some files say which one is time; otherwise it is found from the labels. */
    public record Dimension(String name, List<Label> categories, boolean time) {

        Optional<List<Period>> periods() {
            return Stream.<Function<Label, String>>of(Label::code, Label::text)
                    .map(side -> categories.stream().map(side).toList())
                    .map(labels -> labels.stream()
                            .map(PeriodSequence.of(labels).periods()::get)
                            .filter(Objects::nonNull)
                            .toList())
                    .filter(all -> all.size() == categories.size() && !all.isEmpty())
                    .findFirst()
                    .or(() -> Optional.of(categories.stream()
                                    .flatMap(one ->
                                            PeriodLabels.period(one.code())
                                                    .or(() -> PeriodLabels.period(one.text()))
                                                    .stream())
                                    .toList())
                            .filter(all -> all.size() == categories.size() && !all.isEmpty()));
        }
    }

    private static final int MAX_DIMENSIONS = 100;

    private final List<Dimension> dimensions;
    private final Faults faults;
    private final double[] values;
    /** By position, and empty until there is one. A map would take many times the memory of the values. */
    private @Nullable String[] marks = new String[0];

    /** Starts with every value missing. */
    public Cube(List<Dimension> dimensions, Faults faults) {
        this.dimensions = dimensions;
        this.faults = faults;
        double size = dimensions.stream()
                .mapToDouble(dimension -> dimension.categories.size())
                .reduce(1, (a, b) -> a * b);
        if (dimensions.size() > MAX_DIMENSIONS
                || dimensions.stream().map(Dimension::name).distinct().count() < dimensions.size()) {
            throw faults.fatal(
                    0,
                    "a dimension is listed twice, or there are more than the limit of " + MAX_DIMENSIONS
                            + ". Download the table again.");
        }
        if (size > Catalogue.MAX_VALUES || size == 0) {
            throw faults.fatal(
                    0,
                    size == 0
                            ? "a dimension has no categories, so there are no data."
                            : "the dimensions make more than the limit of " + Catalogue.MAX_VALUES
                                    + " values. Download a smaller selection.");
        }
        values = new double[(int) size];
        Arrays.fill(values, Double.NaN);
    }

    public int size() {
        return values.length;
    }

    public boolean has(int position) {
        return !Double.isNaN(values[position]);
    }

    public void set(int position, double value) {
        values[position] = value;
        if (Double.isInfinite(value)) {
            values[position] = Double.NaN;
            mark(position, Double.toString(value));
        }
    }

    /** The flag of a value, or the text that stands where a number should. */
    public void mark(int position, String text) {
        marks = marks.length == 0 ? new String[values.length] : marks;
        marks[position] = text;
    }

    public Catalogue toCatalogue(String source) {
        CubeTime time = CubeTime.find(dimensions, faults);
        List<Period> periods = time.periods();
        List<Dimension> others = dimensions.stream()
                .filter(dimension -> !time.dimensions().contains(dimension))
                .toList();
        int[] steps = offsets(time.dimensions());
        int count = values.length / periods.size();
        List<Entry> entries = new ArrayList<>();
        List<Span> gaps = new ArrayList<>();
        for (Frequency frequency :
                periods.stream().map(Period::frequency).distinct().toList()) {
            NavigableSet<Period> own = periods.stream()
                    .filter(period -> period.frequency() == frequency)
                    .collect(Collectors.toCollection(TreeSet::new));
            Span span = new Span(own.first(), own.last());
            Catalogue.checkSize(count, span.length(), faults);
            gaps.addAll(Periods.gaps(own));
            int[] starts = offsets(others);
            for (int series = 0; series < count; series++) {
                int first = starts[series];
                entries.add(entry(labels(others, series), span, periods, t -> first + steps[t]));
            }
        }
        return new Catalogue(
                source,
                "",
                List.of((others.isEmpty() ? "" : "dimensions " + CubeTime.names(others) + ", with ") + "time in "
                        + CubeTime.names(time.dimensions())),
                entries,
                gaps);
    }

    /** The position of each combination of some dimensions' categories, with the others at their first. */
    private int[] offsets(List<Dimension> some) {
        int[] offsets = {0};
        for (Dimension dimension : some) {
            int stride = dimensions.stream()
                    .skip(dimensions.indexOf(dimension) + 1L)
                    .mapToInt(later -> later.categories.size())
                    .reduce(1, (a, b) -> a * b);
            offsets = Arrays.stream(offsets)
                    .flatMap(start ->
                            IntStream.range(0, dimension.categories.size()).map(k -> start + k * stride))
                    .toArray();
        }
        return offsets;
    }

    private Entry entry(List<Label> labels, Span span, List<Period> periods, IntUnaryOperator position) {
        double[] series = new double[span.length()];
        Arrays.fill(series, Double.NaN);
        Map<Period, String> unread = new TreeMap<>();
        Map<Period, String> flags = new TreeMap<>();
        for (int t = 0; t < periods.size(); t++) {
            if (span.contains(periods.get(t))) {
                double value = values[position.applyAsInt(t)];
                series[span.indexOf(periods.get(t))] = value;
                String mark = marks.length == 0 ? null : marks[position.applyAsInt(t)];
                if (mark != null) {
                    (Double.isNaN(value) ? unread : flags).put(periods.get(t), mark);
                }
            }
        }
        return new Entry(labels, Series.of("", span.first(), series), unread, flags, 0);
    }

    private static List<Label> labels(List<Dimension> dimensions, int series) {
        Label[] labels = new Label[dimensions.size()];
        for (int d = labels.length - 1, rest = series;
                d >= 0;
                rest /= dimensions.get(d--).categories.size()) {
            labels[d] = dimensions
                    .get(d)
                    .categories
                    .get(rest % dimensions.get(d).categories.size());
        }
        return List.of(labels);
    }
}
