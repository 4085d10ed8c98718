package dev.engel.datasets.internal.table;

import dev.engel.internal.Faults;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Eurostat's TSV with another dimension across, whose periods are joined to the other codes under {@code unit,time\geo}. */
final class EurostatKeys {
    private static final Pattern TIME_DOWN = Pattern.compile("(?i)([\\w,]*,)?time(_period)?(,[\\w,]*)?\\\\\\w+");

    private EurostatKeys() {}

    /** The sheet with a column for each of those codes; any other sheet as it is. */
    static Cells apart(Cells sheet, Faults faults) {
        if (sheet.rows() == 0 || !TIME_DOWN.matcher(sheet.text(0, 0)).matches()) {
            return sheet;
        }
        int codes = sheet.text(0, 0).split(",", -1).length;
        if ((long) sheet.rows() * (sheet.columns() + codes) > Cells.MAX) {
            throw Cells.tooMany(faults);
        }
        return new Cells(
                IntStream.range(0, sheet.rows())
                        .mapToObj(row -> new Cells.Line(sheet.line(row, 0), contents(sheet, row, codes)))
                        .toList(),
                faults);
    }

    private static List<Cells.Content> contents(Cells sheet, int row, int codes) {
        return Stream.concat(
                        Stream.of(sheet.text(row, 0).replaceFirst("\\\\.*", "").split(",", codes))
                                .map(Cells.Content::of),
                        IntStream.range(1, sheet.columns()).mapToObj(column -> sheet.get(row, column)))
                .toList();
    }
}
