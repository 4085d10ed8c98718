package dev.engel.reports.internal.render;

import dev.engel.model.internal.system.Labels;
import dev.engel.reports.internal.document.DisplayTable;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tables for a paper, to be read in with {@code \input}. */
public final class LatexTables {
    /** A table with more columns or rows than fit on a page goes on in another. */
    private static final int MAX_COLUMNS = 6;

    private static final int MAX_ROWS = 20;
    private static final Pattern MINUS = Pattern.compile("(?<!\\w)-\\{}(?=\\d)");

    private LatexTables() {}

    public static String of(List<DisplayTable> tables, Labels labels) {
        StringBuilder text =
                new StringBuilder("% These tables need \\usepackage{booktabs} and \\usepackage[T1]{fontenc}.\n");
        for (DisplayTable table : tables) {
            int columns = table.header().size() - 1;
            for (int column = 0; column < columns; column += MAX_COLUMNS) {
                for (int row = 0; row < table.rows().size(); row += MAX_ROWS) {
                    text.append(part(
                            table,
                            labels,
                            table.rows().subList(row, Math.min(table.rows().size(), row + MAX_ROWS)),
                            IntStream.range(column, Math.min(columns, column + MAX_COLUMNS))
                                    .boxed()
                                    .toList(),
                            row + column > 0));
                }
            }
        }
        return text.toString();
    }

    private static String part(
            DisplayTable table, Labels labels, List<DisplayTable.Row> rows, List<Integer> columns, boolean continued) {
        UnaryOperator<String> heading = text -> Pattern.compile("\n")
                .splitAsStream(labels.of(text))
                .map(line -> "{" + LatexText.of(line) + "}")
                .collect(Collectors.joining("\\\\", "\\shortstack{", "}"));
        StringBuilder text = new StringBuilder("\n\\begin{table}[!htbp]\n\\centering\\small\n\\caption{"
                + LatexText.of(table.caption()) + (continued ? " (continued)" : "") + "}\n\\begin{tabular}{l"
                + columns.stream().map(c -> table.isWords(c + 1) ? "l" : "r").collect(Collectors.joining())
                + "}\n\\toprule\n"
                + line(
                        LatexText.of(table.header().get(0)),
                        columns,
                        c -> heading.apply(table.header().get(c + 1))) + "\\midrule\n");
        for (DisplayTable.Row row : rows) {
            text.append(line(
                    "\\quad ".repeat(row.depth()) + LatexText.of(labels.of(row.label())),
                    columns,
                    c -> figure(row.cells().get(c).text())));
            if (columns.stream().anyMatch(c -> !row.cells().get(c).below().isEmpty())) {
                text.append(line(
                        "",
                        columns,
                        c -> "{\\footnotesize " + figure(row.cells().get(c).below()) + "}"));
            }
        }
        text.append("\\bottomrule\n\\end{tabular}\n");
        table.notes()
                .forEach(note -> text.append("\\par\\smallskip{\\footnotesize ")
                        .append(LatexText.of(note))
                        .append("}\n"));
        return text + "\\end{table}\n";
    }

    /** The braces keep a label that starts with a bracket or a star from being read as an option of the line before. */
    private static String line(String label, List<Integer> columns, Function<Integer, String> cell) {
        return columns.stream().map(cell).collect(Collectors.joining(" & ", "{" + label + "} & ", " \\\\\n"));
    }

    private static String figure(String text) {
        return text.contains("-") ? MINUS.matcher(LatexText.of(text)).replaceAll("\\$-\\$") : LatexText.of(text);
    }
}
