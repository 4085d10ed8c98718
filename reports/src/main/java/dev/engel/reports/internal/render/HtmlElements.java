package dev.engel.reports.internal.render;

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
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.reports.internal.document.Cell;
import dev.engel.reports.internal.document.DisplayTable;
import dev.engel.reports.internal.document.Element;
import j2html.TagCreator;
import j2html.tags.DomContent;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Elements as HTML. All their text is escaped. */
final class HtmlElements {
    /** Tables with more columns than this are set smaller. */
    private static final int MANY_COLUMNS = 8;

    /** A sortable table with more rows than this scrolls under its headings, and can be filtered. */
    private static final int MANY_ROWS = 30;

    private static final Pattern MINUS = Pattern.compile("(?<![\\w.])-(?=\\d)");

    private HtmlElements() {}

    /** The function draws the charts, which belong to the page as a whole. */
    static DomContent of(Element element, Function<Element.Charts, DomContent> figures) {
        if (element instanceof DisplayTable table) {
            return displayed(table);
        } else if (element instanceof Element.Paragraph paragraph) {
            return p(paragraph.text())
                    .withCondClass(paragraph.role() != Element.Paragraph.Role.PLAIN, Keyword.of(paragraph.role()));
        } else if (element instanceof Element.Heading heading) {
            return heading.minor() ? TagCreator.h4(heading.text()) : TagCreator.h3(heading.text());
        } else if (element instanceof Element.Bullets bullets) {
            return ul().withClass("headlines").with(bullets.lines().stream().map(line -> li(line)));
        } else if (element instanceof Element.Findings all) {
            return findings(all.findings());
        } else if (element instanceof Element.Notation notation) {
            return notation(notation.lines());
        } else if (element instanceof Element.Listing listing) {
            return pre(listing.text());
        } else if (element instanceof Element.Folded folded) {
            return folded(
                    folded.heading(),
                    folded.body().stream().map(inner -> of(inner, figures)).toArray(DomContent[]::new));
        } else if (element instanceof Element.Branch top) {
            return ul(branch(top)).withClass("tree");
        }
        return figures.apply((Element.Charts) element);
    }

    private static DomContent branch(Element.Branch branch) {
        String share = Words.percent(branch.share(), 1);
        DomContent label = div(
                span(branch.name()).withClass("name"),
                span(branch.form()).withClass("form"),
                span(share).withClass("share"),
                span(span().withStyle("width:" + share)).withClass("bar"));
        return branch.branches().isEmpty()
                ? li(label)
                : li(label, ul().with(branch.branches().stream().map(HtmlElements::branch)))
                        .withClass("nest");
    }

    private static DomContent displayed(DisplayTable shown) {
        DomContent head = thead(tr().with(IntStream.range(0, shown.header().size())
                .mapToObj(c -> th(breakable(shown.header().get(c)))
                        .withCondClass(shown.isWords(c), "words")
                        .attr("scope", "col"))));
        DomContent body = tbody().with(shown.rows().stream()
                .map(row -> tr(th(row.label())
                                .attr("scope", "row")
                                .withCondStyle(row.depth() > 0, "padding-left:" + (1 + 2 * row.depth()) * 8 + "px"))
                        .with(row.cells().stream().map(HtmlElements::cell))));
        DomContent table = table().condWith(!shown.caption().isEmpty(), caption(shown.caption()))
                .with(head, body)
                .withCondClass(shown.header().size() > MANY_COLUMNS, "dense");
        boolean isLong = shown.isSortable() && shown.rows().size() > MANY_ROWS;
        return div(isLong ? div(table).withClass("rows") : table)
                .withClass("table" + (shown.isSortable() ? " sortable" : "") + (isLong ? " long" : ""))
                .with(shown.notes().stream().map(TagCreator::p));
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

    private static DomContent findings(List<Finding> findings) {
        if (findings.isEmpty()) {
            return p("None of the checks found anything.");
        }
        return ul().withClass("findings")
                .with(findings.stream()
                        .map(finding -> li(strong(Keyword.of(finding.severity())), span(finding.message()))
                                .withClass(Keyword.of(finding.severity()))));
    }

    private static DomContent notation(List<String> lines) {
        return div().withClass("equations")
                .with(lines.stream().map(line -> p(line).withCondClass(line.startsWith("where "), "where")));
    }

    static DomContent folded(String heading, DomContent... body) {
        return details(summary(heading)).with(body);
    }
}
