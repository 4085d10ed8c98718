package dev.engel.datasets.internal.table;

import static java.util.Objects.requireNonNull;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.catalogue.PeriodLabels;
import dev.engel.datasets.internal.catalogue.PeriodSequence;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.internal.Faults;
import dev.engel.internal.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The layout of SDMX-CSV 1 and 2, whose headings say what each column is. */
final class SdmxCsv {
    private static final Pattern FRAME = Pattern.compile("STRUCTURE.*|DATAFLOW|ACTION|SERIES_KEY|OBS_KEY|LAST UPDATE");
    private static final Pattern ATTRIBUTE = Pattern.compile("OBS_.*|CONF_STATUS|DECIMALS|UNIT_MULT|UPDATED");
    /** Thirds of a year and reporting days, which elsewhere could be a French quarter or a slip. */
    private static final Pattern OTHER_PERIOD = Pattern.compile("\\d{4}-[TD]\\d+");

    private static final Map<String, Frequency> FREQUENCIES =
            Map.of("A", Frequency.ANNUAL, "Q", Frequency.QUARTERLY, "T", Frequency.QUARTERLY, "M", Frequency.MONTHLY);

    private final Cells cells;
    private final Faults faults;
    /** Whether each component is followed by a column of its names. */
    private final boolean named;

    private final List<Integer> components = new ArrayList<>();
    private final List<String> notes = new ArrayList<>(List.of("SDMX-CSV"));

    private SdmxCsv(Cells cells, Faults faults) {
        this.cells = cells;
        this.faults = faults;
        this.named = cells.text(0, 2).equals("STRUCTURE_NAME");
        int column = 0;
        while (column < cells.columns()) {
            boolean component = !FRAME.matcher(id(column)).matches();
            if (component) {
                components.add(column);
            }
            column += component && named ? 2 : 1;
        }
    }

    /** Nothing if the sheet is not SDMX-CSV, or no longer has a row for each observation. */
    static Optional<Layout> layout(Cells cells, ReadOptions options, Faults faults) {
        boolean recognised = cells.rows() > 1
                && (cells.text(0, 0).equals("DATAFLOW") || cells.text(0, 1).equals("STRUCTURE_ID"))
                && PeriodLabels.period(cells.text(0, cells.columns() - 1)).isEmpty();
        return recognised ? new SdmxCsv(cells, faults).layout(options) : Optional.empty();
    }

    private Optional<Layout> layout(ReadOptions options) {
        refuseDeletions();
        return column("TIME_PERIOD")
                .or(() -> components.stream().filter(this::holdsPeriods).findFirst())
                .map(time -> layout(time, options));
    }

    private Layout layout(int time, ReadOptions options) {
        TimeAxis axis = new TimeAxis(cells, List.of(time), periods(time, options), 1, Optional.empty());
        List<Integer> measures = components.stream()
                .filter(column -> id(column).startsWith("OBS_VALUE"))
                .toList();
        if (measures.isEmpty()) {
            measures = components.stream()
                    .filter(column -> column > time && !isAttribute(column) && ColumnRoles.holdsNumbers(axis, column))
                    .toList();
        }
        List<Integer> dimensions = dimensions(axis, measures);
        column("UNIT_MULT")
                .filter(column -> rows().anyMatch(row -> !List.of("", "0").contains(code(row, column))))
                .ifPresent(column -> {
                    notes.add("numbers as written, not multiplied by UNIT_MULT");
                    // Thousands and millions must not pass for one series.
                    if (rows().mapToObj(row -> code(row, column))
                                    .filter(code -> !code.isEmpty())
                                    .distinct()
                                    .count()
                            > 1) {
                        dimensions.add(column);
                    }
                });
        return new Layout(
                axis,
                new Headers(axis),
                new ColumnRoles(measures, dimensions, column("OBS_FLAG").or(() -> column("OBS_STATUS"))),
                keys(axis, dimensions),
                notes);
    }

    /** Insee writes T for a quarter, as a frequency and in periods. */
    private boolean isFrench() {
        return column("FREQ").filter(column -> code(1, column).equals("T")).isPresent();
    }

    private void refuseDeletions() {
        IntStream.range(0, cells.columns())
                .filter(column -> id(column).equals("ACTION"))
                .flatMap(column -> rows().filter(row -> cells.text(row, column).equals("D")))
                .findFirst()
                .ifPresent(row -> {
                    throw faults.fatal(
                            cells.line(row, 0),
                            "the ACTION is D, so this file lists changes to a table and is not the table."
                                    + " Download it without updatedAfter and includeHistory.");
                });
    }

    private boolean holdsPeriods(int column) {
        String text = code(1, column);
        return !isAttribute(column)
                && PeriodLabels.period(text)
                        .or(() -> PeriodLabels.monthOfDate(text, ReadOptions.Dates.DAY_FIRST))
                        .isPresent();
    }

    /** Periods that are normalised to dates take their frequency from FREQ, or else from their spacing. */
    private NavigableMap<Integer, Period> periods(int time, ReadOptions options) {
        NavigableMap<Integer, Period> dates = TimeAxis.months(cells, time, options, faults);
        Optional<Integer> stated = column("FREQ");
        NavigableMap<Integer, Period> spaced = TimeAxis.spaced(new TreeMap<>(dates));
        NavigableMap<Integer, Period> periods = new TreeMap<>();
        Map<String, Optional<Period>> known = new HashMap<>();
        boolean monthly = stated.filter(
                        column -> rows().anyMatch(row -> code(row, column).equals("M")))
                .isPresent();
        boolean french = isFrench();
        if (!monthly) {
            PeriodSequence sequence = PeriodSequence.of(rows().mapToObj(row -> code(row, time))
                    .filter(text -> !text.contains("-D") && (french || !text.contains("-T")))
                    .toList());
            sequence.periods().forEach((text, period) -> known.put(text, Optional.of(period)));
            sequence.remark().ifPresent(notes::add);
        }
        rows().forEach(row -> {
            Period month = dates.get(row);
            Optional<Period> period = month == null
                    ? known.computeIfAbsent(
                            code(row, time),
                            text -> OTHER_PERIOD.matcher(text).matches() ? Optional.empty() : PeriodLabels.period(text))
                    : stated.isEmpty()
                            ? Optional.ofNullable(spaced.get(row))
                            : Optional.ofNullable(FREQUENCIES.get(code(row, stated.get())))
                                    .map(frequency -> PeriodSequence.containing(month, frequency));
            period.ifPresent(found -> periods.put(row, found));
        });
        if (periods.isEmpty()) {
            throw faults.fatal(
                    cells.line(1, time),
                    id(time) + " has periods such as " + Words.quote(code(1, time))
                            + ", but only years, quarters and months can be read. Download one of those frequencies.");
        }
        return periods;
    }

    /** Dimensions normally come before the measures. A later column counts as one if it tells rows of a period apart. */
    private List<Integer> dimensions(TimeAxis axis, List<Integer> measures) {
        int firstMeasure = measures.isEmpty() ? 0 : measures.get(0);
        List<Integer> others = components.stream()
                .filter(column ->
                        !axis.columns().contains(column) && !measures.contains(column) && !isAttribute(column))
                .toList();
        List<Integer> dimensions = new ArrayList<>(
                others.stream().filter(column -> column < firstMeasure).toList());
        List<Integer> spare = new ArrayList<>(List.of(id(0).equals("DATAFLOW") ? 0 : 1));
        others.stream()
                .filter(column -> column > firstMeasure)
                .limit(ColumnRoles.MAX_DIMENSIONS)
                .forEach(spare::add);
        long apart = observations(axis, dimensions);
        for (int k = 0; k < spare.size() && apart < axis.periods().size(); k++) {
            dimensions.add(spare.get(k));
            long more = observations(axis, dimensions);
            if (more == apart) {
                dimensions.remove(spare.get(k));
            }
            apart = more;
        }
        return dimensions;
    }

    private long observations(TimeAxis axis, List<Integer> dimensions) {
        return keys(axis, dimensions).entrySet().stream()
                .map(row ->
                        Map.entry(row.getValue(), requireNonNull(axis.periods().get(row.getKey()))))
                .distinct()
                .count();
    }

    /** Unlike in a table for people, a blank does not repeat the cell above it. */
    private Map<Integer, List<Label>> keys(TimeAxis axis, List<Integer> dimensions) {
        Map<List<String>, List<Label>> shared = new HashMap<>();
        Map<Integer, List<Label>> keys = new LinkedHashMap<>();
        for (int row : axis.periods().keySet()) {
            keys.put(
                    row,
                    shared.computeIfAbsent(
                            dimensions.stream()
                                    .map(column -> cells.text(row, column))
                                    .toList(),
                            texts -> dimensions.stream()
                                    .map(column -> label(row, column))
                                    .toList()));
        }
        return keys;
    }

    private Label label(int row, int column) {
        String text = cells.text(row, column).equals("~") ? "" : cells.text(row, column);
        return named && !cells.text(row, column + 1).isEmpty()
                ? new Label(cells.text(0, column), text, cells.text(row, column + 1))
                : Layout.coded(cells.text(0, column), text);
    }

    private String code(int row, int column) {
        String text = cells.text(row, column);
        int colon = text.indexOf(':');
        return colon < 0 ? text : text.substring(0, colon);
    }

    private String id(int column) {
        return code(0, column).toUpperCase(Locale.ROOT);
    }

    private boolean isAttribute(int column) {
        return ATTRIBUTE.matcher(id(column)).matches();
    }

    private Optional<Integer> column(String id) {
        return components.stream().filter(column -> id(column).equals(id)).findFirst();
    }

    private IntStream rows() {
        return IntStream.range(1, cells.rows());
    }
}
