package dev.engel.datasets.internal.table;

import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.internal.Faults;
import dev.engel.internal.Words;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The columns of a text file or a sheet whose rows are not periods. */
public record CellColumns(List<String> names, List<Cells.Line> body, Optional<ReadOptions.Decimal> decimal)
        implements UndatedTable {
    private static final int LINES_ABOVE = 50;

    /** With no periods to go by, the header is the line that holds the most of the wanted names. */
    public static CellColumns of(
            List<Cells.Line> lines,
            ReadOptions options,
            boolean commaSeparated,
            Collection<String> wanted,
            Faults faults) {
        Set<String> keys = wanted.stream().map(Label::key).collect(Collectors.toSet());
        int top = IntStream.range(0, Math.min(lines.size(), LINES_ABOVE))
                .boxed()
                .max(Comparator.comparingLong(k -> lines.get(k).texts().stream()
                        .map(Label::key)
                        .filter(keys::contains)
                        .count()))
                .orElse(0);
        // Units may stand between the names and the numbers.
        List<Cells.Line> body = lines.stream()
                .skip(top + 1L)
                .dropWhile(line -> line.contents().stream()
                        .noneMatch(cell -> NumberText.of(cell).isNumber()))
                .toList();
        if (body.isEmpty()) {
            throw faults.fatal(0, "data without periods must have a row of names above the numbers.");
        }
        List<String> names = lines.get(top).texts();
        body.stream()
                .filter(line -> line.contents().stream()
                        .skip(names.size())
                        .anyMatch(cell -> !cell.text().isEmpty()))
                .findFirst()
                .ifPresent(line -> faults.add(line.number(), "this row has more cells than there are names above it."));
        return new CellColumns(
                names,
                body,
                options.decimal()
                        .or(() -> body.stream()
                                .flatMap(line -> line.contents().stream())
                                .flatMap(cell -> NumberText.of(cell).evidence().stream())
                                .findFirst())
                        .or(() -> Optional.of(ReadOptions.Decimal.POINT).filter(point -> commaSeparated)));
    }

    @Override
    public int[] lines() {
        return body.stream().mapToInt(Cells.Line::number).toArray();
    }

    @Override
    public List<String> texts(int column) {
        return body.stream().map(line -> line.get(column).text()).toList();
    }

    @Override
    public double[] numbers(int column, Faults faults) {
        double[] values = new double[body.size()];
        for (int t = 0; t < values.length; t++) {
            Cells.Content cell = body.get(t).get(column);
            NumberText number = NumberText.of(cell);
            values[t] = decimal.map(number::value).orElse(number.isAmbiguous() ? Double.NaN : number.withPoint());
            if (Double.isNaN(values[t]) && !number.missing()) {
                faults.add(
                        body.get(t).number(),
                        names.get(column) + " is " + Words.quote(cell.text())
                                + (number.isNumber()
                                        ? ". Set the key decimal to \"point\" or \"comma\", and use one mark throughout."
                                        : ", which is not a number. Correct it."));
                break;
            }
        }
        return values;
    }
}
