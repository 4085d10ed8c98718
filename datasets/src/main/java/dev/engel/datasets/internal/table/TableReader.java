package dev.engel.datasets.internal.table;

import static java.util.Objects.requireNonNull;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.Periods;
import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.Entry;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.catalogue.PeriodSequence;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.internal.Faults;
import dev.engel.internal.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Reads the series of a sheet. A table with periods across is turned on its side, so one procedure serves wide,
 * transposed and long tables: rows with a period are data, and what is above them labels the columns.
 */
public final class TableReader {
    private static final int MAX_FAULTS = 1000;
    private static final int MAX_TITLE_LINES = 20;
    private static final Pattern OTHER_FREQUENCY = Pattern.compile("\\d{4}(-?[SHTWD]\\d{1,3}|M\\d\\dD\\d\\d)");
    private static final Pattern SLIP = Pattern.compile("[^\\p{L}]*(\\p{L}[^\\p{L}]*)?");

    private final Layout layout;
    private final TimeAxis axis;
    private final Cells cells;
    private final Headers headers;
    private final ColumnRoles roles;
    private final DecimalMark marks;
    private final Faults faults;
    /** One copy of each flag, as every cell may have one. */
    private final Map<String, String> flagTexts = new HashMap<>();

    private boolean hasDashes;

    private TableReader(Layout layout, ReadOptions options, boolean commaSeparated, Faults faults) {
        this.layout = layout;
        this.axis = layout.axis();
        this.cells = axis.cells();
        this.headers = layout.headers();
        this.roles = layout.roles();
        this.marks = new DecimalMark(axis, roles.values(), options.decimal(), commaSeparated, faults);
        this.faults = faults;
    }

    /** Nothing if the sheet has no periods with numbers beside them. Other faults are added to those given. */
    public static Optional<Catalogue> read(
            Cells sheet, String source, ReadOptions options, boolean commaSeparated, Faults faults) {
        Function<Layout, Optional<Catalogue>> reading =
                layout -> layout.roles().values().isEmpty()
                        ? Optional.empty()
                        : Optional.of(new TableReader(layout, options, commaSeparated, faults).catalogue(source));
        Optional<Layout> standard = SdmxCsv.layout(sheet, options, faults);
        if (standard.isPresent()) {
            return reading.apply(standard.get());
        }
        Optional<Layout> whole = layout(sheet, options, faults);
        List<Cells> blocks =
                whole.map(layout -> Blocks.of(layout, options, faults)).orElse(List.of());
        if (blocks.size() < 2) {
            return whole.flatMap(reading);
        }
        List<Catalogue> tables = blocks.stream()
                .flatMap(block -> layout(block, options, faults).flatMap(reading).stream())
                .filter(table -> !table.entries().isEmpty())
                .toList();
        return tables.size() < 2 ? tables.stream().findFirst() : Optional.of(Blocks.join(tables));
    }

    private static Optional<Layout> layout(Cells sheet, ReadOptions options, Faults faults) {
        return TimeAxis.find(EurostatKeys.apart(sheet, faults), options, faults)
                .or(() -> JoinedHeadings.apart(sheet, faults).flatMap(apart -> TimeAxis.find(apart, options, faults)))
                .map(Layout::inferred);
    }

    private record Group(List<Label> key, Frequency frequency) {}

    private Catalogue catalogue(String source) {
        PeriodSequence.refuseHalfYears(axis.periods().values(), faults);
        refuseCrossSection();
        Map<Group, NavigableMap<Period, Integer>> groups = new LinkedHashMap<>();
        layout.keys().forEach((row, key) -> {
            Period period = requireNonNull(axis.periods().get(row));
            Integer earlier = groups.computeIfAbsent(new Group(key, period.frequency()), group -> new TreeMap<>())
                    .putIfAbsent(period, row);
            if (earlier != null) {
                faults.add(
                        line(row),
                        "period " + period
                                + (key.isEmpty()
                                        ? ""
                                        : " of " + key.stream().map(Label::text).collect(Collectors.joining(", ")))
                                + " is a duplicate of " + cells.place(earlier) + ". Remove one.");
                checkFaultCount();
            }
        });
        Catalogue.checkSize(
                (long) groups.size() * roles.values().size(),
                groups.values().stream()
                        .mapToLong(rows -> rows.lastKey().since(rows.firstKey()) + 1L)
                        .max()
                        .orElse(0),
                faults);
        List<Entry> entries = new ArrayList<>();
        List<Integer> named = roles.values().stream().filter(this::isNamed).toList();
        groups.forEach((group, rows) -> named.forEach(column -> entries.add(entry(group.key, column, rows))));
        // Eurostat gives every row a cell for the periods of each frequency in the file.
        if (cells.isTurned()
                && entries.stream().map(Entry::frequency).distinct().count() > 1) {
            entries.removeIf(entry -> entry.unread().isEmpty()
                    && Arrays.stream(entry.series().toArray()).allMatch(Double::isNaN));
        }
        List<Span> gaps = axis.periods().values().stream()
                .collect(Collectors.groupingBy(Period::frequency, TreeMap::new, Collectors.toCollection(TreeSet::new)))
                .values()
                .stream()
                .flatMap(periods -> Periods.gaps(periods).stream())
                .toList();
        List<String> understood = new ArrayList<>(layout.notes());
        understood.addAll(List.of(description(), marks.description()));
        List<String> skipped = checkOtherRows();
        if (!skipped.isEmpty()) {
            understood.add("left out, for having numbers but no year, quarter or month: " + Words.list(skipped));
        }
        if (hasDashes) {
            understood.add("dashes taken as missing, though some offices mean zero (see data.blank_is_zero)");
        }
        return new Catalogue(source, title(), understood, entries, gaps);
    }

    /** A table of one period, which is named above it, has something else across. */
    private void refuseCrossSection() {
        if (cells.isTurned()
                && axis.periods().size() == 1
                && IntStream.range(axis.periods().firstKey() + 1, cells.rows())
                                .filter(row ->
                                        cells.text(row, axis.columns().get(0)).isEmpty()
                                                && roles.values().stream()
                                                        .anyMatch(column -> NumberText.of(cells.get(row, column))
                                                                .isNumber()))
                                .count()
                        > 1) {
            throw faults.fatal(
                    line(axis.periods().firstKey()),
                    "this table is of one period, "
                            + axis.periods().firstEntry().getValue()
                            + ", and has other things both down and across. A model needs series over time: download the"
                            + " table with the periods across.");
        }
    }

    /** The lines above the table that say nothing of one series in particular. */
    private String title() {
        int first = axis.periods().firstKey();
        int top = cells.isTurned() ? Collections.min(axis.columns()) : first;
        List<String> lines = new ArrayList<>();
        for (Cells.Line line : cells.lines().subList(0, Math.min(top, MAX_TITLE_LINES))) {
            List<String> texts =
                    line.texts().stream().filter(text -> !text.isEmpty()).toList();
            if (cells.isTurned()
                    ? texts.size() <= 2
                    : roles.values().stream()
                            .allMatch(column -> line.get(column).text().isEmpty())) {
                lines.add(String.join(" ", texts));
            }
        }
        if (cells.isTurned() && first == 1 && !cells.text(0, top).isEmpty()) {
            lines.add(cells.text(0, top));
        }
        return String.join("\n", lines);
    }

    /** That of the deepest label in the line where a series starts. */
    private int indent(int row, int column) {
        return cells.isTurned()
                ? IntStream.range(0, axis.periods().firstKey())
                        .map(level -> cells.get(level, column).indent())
                        .max()
                        .orElse(0)
                : IntStream.concat(
                                roles.dimensions().stream()
                                        .mapToInt(dimension ->
                                                cells.get(row, dimension).indent()),
                                IntStream.range(0, axis.periods().firstKey())
                                        .map(level -> cells.get(level, column).indent()))
                        .max()
                        .orElse(0);
    }

    private void checkFaultCount() {
        if (faults.count() >= MAX_FAULTS) {
            throw faults.fatal(0, "reading stopped after " + MAX_FAULTS + " faults.");
        }
    }

    private String description() {
        String where = cells.isTurned()
                ? "periods across, in line " + line(axis.periods().firstKey())
                : "periods down, in column " + (axis.columns().get(0) + 1) + " from "
                        + cells.place(axis.periods().firstKey());
        return (roles.dimensions().isEmpty() || cells.isTurned()
                        ? ""
                        : "a long table by "
                                + Words.list(roles.dimensions().stream()
                                        .map(column -> headers.name(column).isEmpty()
                                                ? "column " + (column + 1)
                                                : headers.name(column))
                                        .toList())
                                + "; ")
                + where
                + (axis.columns().size() > 1 ? ", with years and seasons apart" : "");
    }

    /** A column of numbers without a heading is an index if it comes first. Later, it is a sign that cells have slipped. */
    private boolean isNamed(int column) {
        if (!headers.of(column).isEmpty() || roles.values().size() == 1) {
            return true;
        }
        if (column > axis.columns().get(0)) {
            axis.periods().keySet().stream()
                    .filter(row -> NumberText.of(cells.get(row, column)).isNumber())
                    .findFirst()
                    .ifPresent(
                            row -> faults.add(
                                    cells.line(row, column),
                                    "there is a number in "
                                            + (cells.isTurned() ? "this line" : "column " + (column + 1))
                                            + ", which has no heading. Name the series, or look for a separator inside a number."));
        }
        return false;
    }

    /** A row with numbers but no period is a total or a note, unless its label looks like a slip. */
    private List<String> checkOtherRows() {
        List<String> skipped = new ArrayList<>();
        for (int row = Math.max(0, axis.periods().firstKey() - 1); row < cells.rows(); row++) {
            int at = row;
            String label = axis.columns().stream()
                    .map(column -> cells.text(at, column))
                    .collect(Collectors.joining(" "))
                    .strip();
            long numbers = axis.periods().containsKey(row)
                    ? 0
                    : roles.values().stream()
                            .filter(column ->
                                    NumberText.of(cells.get(at, column)).isNumber())
                            .count();
            boolean above = row < axis.periods().firstKey();
            if (numbers == 0
                    || (above && !label.matches("\\S*\\d{2}\\S*"))
                    || (!label.isEmpty() && 2 * numbers < roles.values().size())) {
                continue;
            }
            if (!OTHER_FREQUENCY.matcher(label).matches() && SLIP.matcher(label).matches()) {
                faults.add(
                        line(row),
                        Words.quote(label) + (cells.isTurned() ? " in " + cells.place(row) : "")
                                + " is not a period, but has numbers beside it. Write it as 1995, 1995Q1 or 1995M03, or remove them.");
                checkFaultCount();
            } else {
                skipped.add(Words.quote(label) + " in " + cells.place(row));
            }
        }
        return skipped;
    }

    private Entry entry(List<Label> key, int column, NavigableMap<Period, Integer> rows) {
        List<Label> labels = new ArrayList<>(key);
        labels.removeIf(label -> label.text().isEmpty());
        if (labels.isEmpty()
                || roles.values().size() > 1
                || !ColumnRoles.namesValues(ColumnRoles.heading(headers, column))) {
            labels.addAll(cells.isTurned() ? 0 : labels.size(), headers.of(column));
        }
        ReadOptions.Decimal mark = marks.of(column);
        Span span = new Span(rows.firstKey(), rows.lastKey());
        double[] values = new double[span.length()];
        Arrays.fill(values, Double.NaN);
        Map<Period, String> unread = new TreeMap<>();
        Map<Period, String> flags = new TreeMap<>();
        rows.forEach((period, row) -> {
            NumberText number = NumberText.of(cells.get(row, column));
            values[span.indexOf(period)] = number.value(mark);
            hasDashes |= number.missing() && List.of("-", "–", "—").contains(cells.text(row, column));
            String flag = roles.flag().map(own -> cells.text(row, own)).orElse(number.flag());
            if (Double.isNaN(number.value(mark)) && !number.missing()) {
                unread.put(period, cells.text(row, column));
            } else if (!flag.isEmpty() && !number.missing()) {
                flags.put(period, flagTexts.computeIfAbsent(flag, text -> text));
            }
        });
        return new Entry(
                List.copyOf(labels),
                Series.of("", span.first(), values),
                unread,
                flags,
                Math.max(0, indent(rows.firstEntry().getValue(), column)));
    }

    private int line(int row) {
        return cells.line(row, axis.columns().get(0));
    }
}
