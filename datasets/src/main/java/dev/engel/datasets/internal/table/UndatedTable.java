package dev.engel.datasets.internal.table;

import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.internal.Faults;
import dev.engel.internal.TextFile;
import dev.engel.internal.Words;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;

/** Reads a text table whose rows are not periods.  */
public final class UndatedTable {
    private static final int MAX_MEGABYTES = 32;
    private static final int LINES_ABOVE = 50;

    /** Fewer marks than for numbers, since F and X are ordinary labels. */
    private static final Pattern NO_LABEL = Pattern.compile("\\.+|[-–—:]|NA|NaN|NULL|#?N/A");

    private final Faults faults;
    private final List<String> header;
    private final List<Delimited.Row> body;
    private final Optional<ReadOptions.Decimal> decimal;

    /** With no periods to go by, the header is the row that holds the most of the wanted names. */
    private UndatedTable(Path file, ReadOptions options, Collection<String> wanted, Faults faults) {
        this.faults = faults;
        String text = TextFile.decode(TextFile.bytes(file, MAX_MEGABYTES), options.encoding(), file)
                .text();
        List<Delimited.Row> rows = Delimited.rows(text, faults);
        Set<String> keys = wanted.stream().map(Label::key).collect(Collectors.toSet());
        int top = IntStream.range(0, Math.min(rows.size(), LINES_ABOVE))
                .boxed()
                .max(Comparator.comparingLong(k -> rows.get(k).cells().stream()
                        .map(Label::key)
                        .filter(keys::contains)
                        .count()))
                .orElse(0);
        // Units may stand between the names and the numbers.
        body = rows.stream()
                .skip(top + 1L)
                .dropWhile(row ->
                        row.cells().stream().noneMatch(cell -> number(cell).isNumber()))
                .toList();
        if (body.isEmpty()) {
            throw faults.fatal(0, "data without periods must be a CSV file with a row of names above the numbers.");
        }
        header = rows.get(top).cells().stream()
                .map(name -> Cells.Content.of(name).text())
                .toList();
        body.stream()
                .filter(row -> row.cells().stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty()))
                .findFirst()
                .ifPresent(row -> faults.add(row.line(), "this row has more cells than there are names above it."));
        decimal = options.decimal()
                .or(() -> body.stream()
                        .flatMap(row -> row.cells().stream())
                        .flatMap(cell -> number(cell).evidence().stream())
                        .findFirst())
                .or(() -> Optional.of(ReadOptions.Decimal.POINT).filter(point -> Delimited.separator(text) == ','));
    }

    private static NumberText number(String cell) {
        return NumberText.of(Cells.Content.of(cell));
    }

    /**
     * Takes those of the wanted columns that a file has, by their exact name or, failing that, in any letter case.
     *
     * @param numeric the heading of each wanted column of numbers, by the name that it is to have
     * @param faults takes what is wrong with those columns
     */
    public static UnitTable read(
            Path file, ReadOptions options, Map<String, String> numeric, Collection<String> textual, Faults faults) {
        UndatedTable table = new UndatedTable(
                file,
                options,
                Stream.concat(numeric.values().stream(), textual.stream()).toList(),
                faults);
        Map<String, DoubleColumn> numbers = new LinkedHashMap<>();
        numeric.forEach((name, heading) -> table.position(heading)
                .ifPresent(column -> numbers.put(name, DoubleColumn.create(name, table.values(heading, column)))));
        Map<String, StringColumn> labels = new LinkedHashMap<>();
        textual.forEach(name ->
                table.labels(name).ifPresent(texts -> labels.put(name, StringColumn.create(name, texts))));
        return new UnitTable(
                String.valueOf(file.getFileName()),
                table.header,
                numbers,
                labels,
                table.body.stream().mapToInt(Delimited.Row::line).toArray());
    }

    /** A column as text. A cell with no number or name in it is empty. */
    private Optional<List<String>> labels(String name) {
        return position(name)
                .map(column -> body.stream()
                        .map(row -> Cells.Content.of(row.cell(column)).text())
                        // The same label may be typed with full-width digits, or with its accents apart.
                        .map(text -> Normalizer.normalize(text, Normalizer.Form.NFKC))
                        .map(text -> NO_LABEL.matcher(text).matches() ? "" : text)
                        .toList());
    }

    private Optional<Integer> position(String name) {
        Predicate<String> matches =
                header.contains(name) ? name::equals : label -> Label.key(label).equals(Label.key(name));
        int[] columns = IntStream.range(0, header.size())
                .filter(k -> matches.test(header.get(k)))
                .toArray();
        if (columns.length > 1) {
            faults.add("two columns are named " + name + ". Rename one.");
        }
        return Arrays.stream(columns).boxed().findFirst();
    }

    private double[] values(String name, int column) {
        double[] values = new double[body.size()];
        for (int t = 0; t < values.length; t++) {
            String cell = body.get(t).cell(column);
            NumberText number = number(cell);
            values[t] = decimal.map(number::value).orElse(number.isAmbiguous() ? Double.NaN : number.withPoint());
            if (Double.isNaN(values[t]) && !number.missing()) {
                faults.add(
                        body.get(t).line(),
                        name + " is " + Words.quote(cell)
                                + (number.isNumber()
                                        ? ". Set the key decimal to \"point\" or \"comma\", and use one mark throughout."
                                        : ", which is not a number. Correct it."));
                break;
            }
        }
        return values;
    }
}
