package dev.engel.reports.internal.html;

import static j2html.TagCreator.caption;
import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.pre;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;
import static j2html.TagCreator.ul;

import dev.engel.internal.Finding;
import dev.engel.internal.document.Keyword;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Printer;
import dev.engel.model.internal.step.Definition;
import dev.engel.reports.internal.table.Cell;
import dev.engel.reports.internal.table.DisplayTable;
import j2html.TagCreator;
import j2html.tags.DomContent;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The pieces that sections are built from. */
final class Blocks {
    /** Tables with more columns than this are set smaller. */
    private static final int MANY_COLUMNS = 8;

    /** A sortable table with more rows than this scrolls under its headings, and can be filtered. */
    private static final int MANY_ROWS = 30;

    private static final Pattern MINUS = Pattern.compile("(?<![\\w.])-(?=\\d)");

    private Blocks() {}

    static DomContent grid(DisplayTable grid) {
        DomContent head = thead(tr().with(IntStream.range(0, grid.header().size())
                .mapToObj(c -> th(breakable(grid.header().get(c)))
                        .withCondClass(grid.isWords(c), "words")
                        .attr("scope", "col"))));
        DomContent body = tbody().with(grid.rows().stream()
                .map(row -> tr(th(row.label())
                                .attr("scope", "row")
                                .withCondStyle(row.depth() > 0, "padding-left:" + (1 + 2 * row.depth()) * 8 + "px"))
                        .with(row.cells().stream().map(Blocks::cell))));
        DomContent table = table().condWith(!grid.caption().isEmpty(), caption(grid.caption()))
                .with(head, body)
                .withCondClass(grid.header().size() > MANY_COLUMNS, "dense");
        boolean isLong = grid.isSortable() && grid.rows().size() > MANY_ROWS;
        return div(isLong ? div(table).withClass("rows") : table)
                .withClass("table" + (grid.isSortable() ? " sortable" : "") + (isLong ? " long" : ""))
                .with(grid.notes().stream().map(TagCreator::p));
    }

    /** Lets a heading such as other_nondurables break after its underscore. */
    private static DomContent breakable(String heading) {
        return each(Pattern.compile("(?<=_)")
                .splitAsStream(heading)
                .map(part -> each(TagCreator.text(part), TagCreator.wbr())));
    }

    private static DomContent cell(Cell cell) {
        return td(cell.style() == Cell.Style.WORDS
                        ? cell.text()
                        : MINUS.matcher(cell.text()).replaceAll("−"))
                .withCondClass(cell.style() != Cell.Style.PLAIN, Keyword.of(cell.style()))
                .condWith(!cell.below().isEmpty(), TagCreator.small(cell.below().replaceAll("-(?=\\d)", "−")));
    }

    static DomContent findings(List<Finding> findings) {
        if (findings.isEmpty()) {
            return p("None of the checks found anything.");
        }
        return ul().withClass("findings")
                .with(findings.stream()
                        .map(finding -> li(strong(Keyword.of(finding.severity())), span(finding.message()))
                                .withClass(Keyword.of(finding.severity()))));
    }

    static DomContent notation(List<String> lines) {
        return div().withClass("equations")
                .with(lines.stream().map(line -> p(line).withCondClass(line.startsWith("where "), "where")));
    }

    static DomContent simulated(List<Definition> equations, Map<Parameter, Double> coefficients) {
        Printer printer = new Printer();
        return folded(
                "The equations as they are simulated",
                pre(equations.stream()
                        .map(one -> one.variable() + " = "
                                + printer.print(one.formula().with(coefficients)))
                        .collect(Collectors.joining("\n"))));
    }

    static DomContent caveat(String text) {
        return p(text).withClass("caveat");
    }

    static DomContent explanation(String text) {
        return p(text).withClass("explanation");
    }

    static DomContent folded(String heading, DomContent... body) {
        return details(summary(heading)).with(body);
    }
}
