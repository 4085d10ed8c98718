package dev.engel.datasets.internal.table;

import dev.engel.InputException;
import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.Entry;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.catalogue.PeriodLabels;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.internal.Faults;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tables that stand below one another in a sheet, each with headings of its own. */
final class Blocks {
    private static final int MAX_BLOCKS = 200;

    private Blocks() {}

    /** The tables of a sheet; just the sheet if it has one. */
    static List<Cells> of(Layout layout, ReadOptions options, Faults faults) {
        Cells cells = layout.axis().cells();
        List<Integer> starts = new ArrayList<>(List.of(0));
        starts.addAll(cells.isTurned() ? belowPeriods(layout.axis(), options) : belowNames(layout, options, faults));
        if (starts.size() > MAX_BLOCKS) {
            throw faults.fatal(
                    0,
                    "the sheet has more than the limit of " + MAX_BLOCKS + " tables. Keep only what the model needs.");
        }
        starts.add(cells.lines().size());
        return IntStream.range(1, starts.size())
                .mapToObj(k -> cells.slice(starts.get(k - 1), starts.get(k)))
                .toList();
    }

    /** With periods across: where a table starts that has its own line of periods. */
    private static List<Integer> belowPeriods(TimeAxis axis, ReadOptions options) {
        Cells cells = axis.cells();
        List<Integer> starts = new ArrayList<>();
        Set<Period> above = new HashSet<>();
        int lastData = -1;
        int headerEnd = -1;
        for (int line = 0; line < cells.columns(); line++) {
            if (line <= headerEnd) {
                continue;
            }
            TimeAxis own = axisIn(cells, line, options);
            boolean setOff = lastData >= 0 && cells.line(0, line) > cells.line(0, lastData) + 1;
            // Numbers near 2000 can follow one another by chance.
            boolean heads = own.score() > 0
                    && own.periods().size() > 1
                    && (above.isEmpty()
                            || setOff
                            || own.periods().values().stream()
                                    .anyMatch(period ->
                                            period.frequency() != Frequency.ANNUAL || above.contains(period)));
            if (heads && (lastData < 0 || hasNumbers(cells, line + 1) || hasNumbers(cells, line + 2))) {
                if (lastData >= 0) {
                    starts.add(lastData + 1);
                }
                above.addAll(own.periods().values());
                headerEnd = Collections.max(own.columns());
                lastData = -1;
            } else if (!above.isEmpty() && hasNumbers(cells, line)) {
                lastData = line;
            }
        }
        return starts;
    }

    private static TimeAxis axisIn(Cells cells, int column, ReadOptions options) {
        try {
            return TimeAxis.at(cells, column, options, new Faults(""));
        } catch (InputException twoReadings) {
            return new TimeAxis(cells, List.of(column), new TreeMap<>(), 0, Optional.empty());
        }
    }

    private static boolean hasNumbers(Cells turned, int line) {
        return line < turned.columns()
                && turned.lines().get(line).contents().stream()
                        .skip(1)
                        .anyMatch(cell -> NumberText.of(cell).isNumber());
    }

    /** With periods down: where a table starts that has other names, or the same periods again. */
    private static List<Integer> belowNames(Layout layout, ReadOptions options, Faults faults) {
        TimeAxis axis = layout.axis();
        Cells cells = axis.cells();
        List<Integer> columns = layout.roles().values();
        List<Integer> starts = new ArrayList<>();
        if (!layout.roles().dimensions().isEmpty()) {
            return starts;
        }
        columns.forEach(column -> refuseBeside(layout, column, options, faults));
        IntFunction<List<String>> names =
                row -> columns.stream().map(column -> cells.text(row, column)).toList();
        Set<List<String>> headings =
                IntStream.range(0, axis.periods().firstKey()).mapToObj(names).collect(Collectors.toSet());
        Set<Period> seen = new HashSet<>();
        int before = axis.periods().firstKey();
        for (Map.Entry<Integer, Period> row : axis.periods().entrySet()) {
            boolean again = !seen.add(row.getValue());
            if (IntStream.range(before + 1, row.getKey())
                    .anyMatch(between -> isHeading(cells, between, columns)
                            && (again || !headings.contains(names.apply(between))))) {
                starts.add(before + 1);
                seen = new HashSet<>(Set.of(row.getValue()));
            }
            before = row.getKey();
        }
        return starts;
    }

    private static boolean isHeading(Cells cells, int row, List<Integer> columns) {
        List<NumberText> texts = columns.stream()
                .map(column -> NumberText.of(cells.get(row, column)))
                .toList();
        return texts.stream().noneMatch(NumberText::isNumber)
                && 2 * texts.stream().filter(text -> !text.missing()).count() > columns.size();
    }

    /** A second column of other periods would put the numbers after it in the wrong ones. */
    private static void refuseBeside(Layout layout, int column, ReadOptions options, Faults faults) {
        TimeAxis axis = layout.axis();
        Cells cells = axis.cells();
        if (column == 0
                || !(PeriodLabels.namesTime(layout.headers().name(column))
                        || axis.periods().keySet().stream()
                                .allMatch(row -> cells.text(row, column - 1).isEmpty()))) {
            return;
        }
        TimeAxis other = axisIn(cells, column, options);
        if (other.score() > 0
                && other.periods().entrySet().stream().anyMatch(row -> {
                    Period own = axis.periods().get(row.getKey());
                    return own != null && own.frequency() == row.getValue().frequency() && !own.equals(row.getValue());
                })) {
            throw faults.fatal(
                    0,
                    "columns " + (axis.columns().get(0) + 1) + " and " + (column + 1)
                            + " have different periods, so two tables stand side by side. Give each a sheet or a file of its own.");
        }
    }

    /**
     * The series of several tables as one. Those that go on in a later table are joined, and the others are labelled by their
     * table's title.
     */
    static Catalogue join(List<Catalogue> tables) {
        List<List<String>> titles =
                tables.stream().map(table -> table.title().lines().toList()).toList();
        List<String> own = titles.stream()
                .map(lines -> lines.stream()
                        .filter(line -> !titles.stream().allMatch(other -> other.contains(line)))
                        .reduce((above, below) -> below)
                        .orElse(""))
                .toList();
        Map<List<Object>, List<Entry>> byLabels = new LinkedHashMap<>();
        List<Entry> entries = new ArrayList<>();
        boolean continued = IntStream.range(1, tables.size()).allMatch(k -> follows(tables.get(k - 1), tables.get(k)));
        for (int k = 0; k < tables.size(); k++) {
            for (Entry entry : tables.get(k).entries()) {
                if (continued) {
                    byLabels.computeIfAbsent(List.of(entry.fullName(), entry.frequency()), key -> new ArrayList<>())
                            .add(entry);
                } else {
                    entries.add(own.get(k).isEmpty() ? entry : entry.under(Label.of("", own.get(k))));
                }
            }
        }
        byLabels.values()
                .forEach(parts -> entries.addAll(
                        parts.stream()
                                                .map(part ->
                                                        part.series().span().first())
                                                .distinct()
                                                .count()
                                        < parts.size()
                                ? parts
                                : List.of(parts.stream().reduce(Blocks::joined).orElseThrow())));
        Catalogue first = tables.get(0);
        return new Catalogue(
                first.source(),
                titles.get(0).stream()
                        .filter(line -> continued || !line.equals(own.get(0)))
                        .collect(Collectors.joining("\n")),
                Stream.concat(
                                Stream.of(tables.size() + " tables below one another, each by its own headings"),
                                first.understood().stream())
                        .toList(),
                entries,
                tables.stream()
                        .flatMap(table -> table.gaps().stream())
                        .distinct()
                        .toList());
    }

    private static boolean follows(Catalogue earlier, Catalogue later) {
        Span before = earlier.entries().get(0).series().span();
        Span after = later.entries().get(0).series().span();
        return before.frequency() != after.frequency()
                || after.first().since(before.last()) > 0
                || before.first().since(after.last()) > 0;
    }

    private static Entry joined(Entry one, Entry other) {
        Span span = one.series().span().join(other.series().span());
        Map<Period, String> unread = new TreeMap<>(one.unread());
        unread.putAll(other.unread());
        Map<Period, String> flags = new TreeMap<>(one.flags());
        flags.putAll(other.flags());
        return new Entry(
                one.labels(),
                Series.of(
                        "",
                        span.first(),
                        span.periods().stream()
                                .mapToDouble(period -> (one.series().span().contains(period) ? one : other)
                                        .series()
                                        .get(period))
                                .toArray()),
                unread,
                flags,
                one.indent());
    }
}
