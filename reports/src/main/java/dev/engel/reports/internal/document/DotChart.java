package dev.engel.reports.internal.document;

import dev.engel.internal.Words;
import dev.engel.workflow.internal.MainElasticities;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Estimates as dots on their intervals: a row for each good, in panels side by side.
 *
 * @param fits the name of each dot in a row of a panel
 */
public record DotChart(String caption, List<String> fits, List<Panel> panels, List<String> goods, String note)
        implements Element {
    /**
     * One kind of estimate.
     *
     * @param landmark the value that gets a line of its own, beside zero
     * @param dots by good, and then by fit
     */
    public record Panel(String title, double landmark, List<List<Dot>> dots) {}

    /** An estimate. */
    public record Dot(MainElasticities.Range range, boolean flagged, Optional<Handle> handle) {}

    /** The same figures for a terminal or a paper. */
    public DisplayTable asTable() {
        DisplayTable table = new DisplayTable(
                caption,
                "Good",
                panels.stream()
                        .flatMap(panel -> fits.stream()
                                .flatMap(fit ->
                                        Stream.of(panel.title + (fits.size() > 1 ? "\n" + fit : ""), "95% interval")))
                        .toList());
        IntStream.range(0, goods.size())
                .forEach(row -> table.add(
                        goods.get(row),
                        0,
                        panels.stream()
                                .flatMap(panel -> panel.dots.get(row).stream())
                                .map(Dot::range)
                                .flatMap(range -> Stream.of(Cell.of(range.value(), 2), Cell.of(inWords(range))))
                                .toList()));
        table.note(note);
        return table;
    }

    /** Empty if there is no interval. */
    public static String inWords(MainElasticities.Range range) {
        return Double.isNaN(range.lower())
                ? ""
                : Words.fixed(range.lower(), 2) + " to " + Words.fixed(range.upper(), 2);
    }
}
