package dev.engel.reports.internal.render;

import dev.engel.internal.document.Keyword;
import dev.engel.internal.document.Node;
import dev.engel.reports.internal.document.DataTable;
import dev.engel.reports.internal.document.DisplayTable;
import dev.engel.reports.internal.document.DotChart;
import dev.engel.reports.internal.document.Element;
import dev.engel.workflow.internal.Verdict;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The elements and the tables of a report as JSON. */
public final class JsonElements {
    private JsonElements() {}

    /** An object of names and their values in turn. A value is a node, a number or a text. */
    public static Node.Table object(Object... namesAndValues) {
        Map<String, Node> entries = new LinkedHashMap<>();
        for (int k = 0; k < namesAndValues.length; k += 2) {
            Object value = namesAndValues[k + 1];
            entries.put(
                    namesAndValues[k].toString(),
                    value instanceof Node node
                            ? node
                            : value instanceof Number number
                                    ? new Node.Numeric(number.doubleValue(), 0)
                                    : new Node.Text(value.toString(), 0));
        }
        return new Node.Table(entries, 0);
    }

    public static Node list(Stream<? extends Node> items) {
        return new Node.Items(items.<Node>map(item -> item).toList(), 0);
    }

    public static Node texts(Stream<?> items) {
        return list(items.map(item -> new Node.Text(item.toString(), 0)));
    }

    /** An object for each row, so that R and pandas make a data frame of it. */
    public static Node of(DataTable table) {
        List<DataTable.Value> header = table.rows().get(0);
        return list(table.rows().stream().skip(1).map(row -> {
            Map<String, Node> cells = new LinkedHashMap<>();
            IntStream.range(0, row.size())
                    .forEach(c -> cells.put(
                            ((DataTable.Value.Text) header.get(c)).text(),
                            row.get(c) instanceof DataTable.Value.Numeric numeric
                                    ? new Node.Numeric(numeric.number(), 0)
                                    : new Node.Text(((DataTable.Value.Text) row.get(c)).text(), 0)));
            return new Node.Table(cells, 0);
        }));
    }

    public static Node of(List<Element> elements) {
        return list(elements.stream().map(JsonElements::of));
    }

    private static Node of(Element element) {
        if (element instanceof DotChart chart) {
            return of(chart.asTable());
        }
        if (element instanceof DisplayTable table) {
            return object(
                    "kind",
                    "table",
                    "caption",
                    table.caption(),
                    "header",
                    texts(table.header().stream().map(heading -> heading.replace('\n', ' '))),
                    "rows",
                    list(table.rows().stream()
                            .map(row -> texts(Stream.concat(
                                    Stream.of(row.label()),
                                    row.cells().stream().map(cell -> (cell.text() + " " + cell.below()).strip()))))),
                    "notes",
                    texts(table.notes().stream()));
        }
        if (element instanceof Element.Judgement judgement) {
            Verdict verdict = judgement.verdict();
            return object(
                    "kind",
                    "verdict",
                    "text",
                    verdict.headline(),
                    "grade",
                    Keyword.of(verdict.grade()),
                    "checks",
                    list(verdict.checks().stream()
                            .map(check -> object(
                                    "subject",
                                    Keyword.of(check.subject()),
                                    "grade",
                                    Keyword.of(check.grade()),
                                    "text",
                                    check.finding()))));
        }
        return element instanceof Element.Heading heading
                ? object("kind", "heading", "text", heading.text())
                : object("kind", "text", "text", PlainText.of(List.of(element)).strip());
    }
}
