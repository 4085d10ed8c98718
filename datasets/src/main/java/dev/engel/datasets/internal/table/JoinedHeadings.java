package dev.engel.datasets.internal.table;

import dev.engel.datasets.internal.catalogue.PeriodLabels;
import dev.engel.internal.Faults;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** PxWeb's CSV, which joins a period and the other headings of a column in one cell, as in {@code Current prices 2017}. */
final class JoinedHeadings {
    private static final int LINES_SEARCHED = 20;

    private JoinedHeadings() {}

    /** The sheet with the periods in a line of their own, if it has such headings. */
    static Optional<Cells> apart(Cells sheet, Faults faults) {
        for (int k = 0; k < Math.min(LINES_SEARCHED, sheet.rows()); k++) {
            Cells.Line line = sheet.lines().get(k);
            List<List<String>> pairs =
                    line.texts().stream().map(JoinedHeadings::split).toList();
            if (pairs.stream().filter(pair -> !pair.get(1).isEmpty()).count() >= 2) {
                List<Cells.Line> lines = new ArrayList<>(sheet.lines());
                lines.set(
                        k,
                        new Cells.Line(
                                line.number(),
                                pairs.stream()
                                        .map(pair ->
                                                Cells.Content.of(pair.get(1).isEmpty() ? pair.get(0) : pair.get(1)))
                                        .toList()));
                lines.add(
                        k,
                        new Cells.Line(
                                line.number(),
                                pairs.stream()
                                        .map(pair ->
                                                Cells.Content.of(pair.get(1).isEmpty() ? "" : pair.get(0)))
                                        .toList()));
                return Optional.of(new Cells(lines, faults));
            }
        }
        return Optional.empty();
    }

    /** The words, and the period that is their last or first; that is empty if there is none. */
    private static List<String> split(String text) {
        int last = text.lastIndexOf(' ');
        int first = text.indexOf(' ');
        if (last > 0 && PeriodLabels.period(text.substring(last + 1)).isPresent()) {
            return List.of(text.substring(0, last), text.substring(last + 1));
        }
        return first > 0 && PeriodLabels.period(text.substring(0, first)).isPresent()
                ? List.of(text.substring(first + 1), text.substring(0, first))
                : List.of(text, "");
    }
}
