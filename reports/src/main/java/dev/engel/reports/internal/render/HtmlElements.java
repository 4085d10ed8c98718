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
import dev.engel.internal.Fix;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.internal.document.TomlText;
import dev.engel.model.internal.system.Labels;
import dev.engel.reports.internal.document.Cell;
import dev.engel.reports.internal.document.DisplayTable;
import dev.engel.reports.internal.document.DotChart;
import dev.engel.reports.internal.document.Element;
import dev.engel.reports.internal.document.Handle;
import dev.engel.workflow.internal.Verdict;
import j2html.TagCreator;
import j2html.tags.DomContent;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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

    private final Labels labels;
    private final Function<Element.Charts, DomContent> figures;
    private final boolean live;

    /**
     * For one page.
     *
     * @param figures draws the charts, which belong to the page as a whole
     * @param live whether estimates and remedies are buttons, as in the workbench
     */
    HtmlElements(Labels labels, Function<Element.Charts, DomContent> figures, boolean live) {
        this.labels = labels;
        this.figures = figures;
        this.live = live;
    }

    DomContent of(Element element) {
        if (element instanceof DisplayTable table) {
            return displayed(table);
        } else if (element instanceof DotChart chart) {
            return DotCharts.of(chart, labels, this::number);
        } else if (element instanceof Element.Judgement judgement) {
            return verdict(judgement.verdict());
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
            return div().withClass("equations")
                    .with(notation.lines().stream()
                            .map(line -> line.startsWith("where ") ? p(line).withClass("where") : p(MathMl.of(line))));
        } else if (element instanceof Element.Listing listing) {
            return pre(listing.text());
        } else if (element instanceof Element.Folded folded) {
            return folded(folded.heading(), folded.body().stream().map(this::of).toArray(DomContent[]::new));
        } else if (element instanceof Element.Branch top) {
            return ul(branch(top)).withClass("tree");
        }
        return figures.apply((Element.Charts) element);
    }

    private DomContent verdict(Verdict verdict) {
        DomContent checks = TagCreator.dl()
                .with(verdict.checks().stream()
                        .map(check -> div(
                                        TagCreator.dt(
                                                span().withClass("mark")
                                                        .attr("role", "img")
                                                        .attr(
                                                                "aria-label",
                                                                Keyword.of(check.grade())
                                                                        .replace('-', ' ')),
                                                TagCreator.text(Words.capitalised(Keyword.of(check.subject())))),
                                        TagCreator.dd(check.finding()))
                                .withClass(Keyword.of(check.grade()))));
        Set<Fix> offered = new HashSet<>();
        int more = verdict.next().size() - verdict.first().size();
        DomContent next = div(
                        TagCreator.h4("What to do next"),
                        TagCreator.ol()
                                .with(verdict.first().stream()
                                        .map(finding -> step(finding, offered))
                                        .toList()))
                .withClass("next")
                .condWith(
                        more > 0,
                        p("There " + (more == 1 ? "is " : "are ") + Words.count(more, "more warning")
                                        + " under What needs attention.")
                                .withClass("explanation"));
        return div(p(verdict.headline()).withClass("headline"), checks)
                .condWith(!verdict.next().isEmpty(), next)
                .withClass("verdict " + Keyword.of(verdict.grade()));
    }

    /** The first sentence of a finding, with those of its remedies that no earlier one has offered. */
    private DomContent step(Finding finding, Set<Fix> offered) {
        List<Fix> fresh = finding.fixes().stream().filter(offered::add).toList();
        String remedy = fresh.isEmpty()
                ? (finding.fixes().isEmpty() ? finding.remedy() : "")
                : live ? "" : fresh.get(0).inWords() + ".";
        offered.removeAll(fresh.subList(live ? fresh.size() : Math.min(1, fresh.size()), fresh.size()));
        return li(finding.unsoundStage().isEmpty()
                        ? finding.symptom()
                        : finding.symptom().replaceFirst("(?s)(?<=\\.) [A-Z].*", ""))
                .with(TagCreator.text(" "), strong(remedy), fixes(fresh));
    }

    private DomContent fixes(List<Fix> fixes) {
        return each(fixes.stream()
                .filter(fix -> live)
                .map(fix -> TagCreator.button(fix.inWords())
                        .withClass("fix")
                        .withData("kind", Keyword.of(fix.kind()))
                        .withData("table", TomlText.list(fix.table()))
                        .withData("key", fix.key())
                        .withData("value", fix.value())));
    }

    private DomContent branch(Element.Branch branch) {
        String share = Words.percent(branch.share(), 1);
        DomContent label = div(
                span(labels.of(branch.name())).withClass("name"),
                span(branch.form()).withClass("form"),
                span(share).withClass("share"),
                span(span().withStyle("width:" + share)).withClass("bar"));
        return branch.branches().isEmpty()
                ? li(label)
                : li(label, ul().with(branch.branches().stream().map(this::branch)))
                        .withClass("nest");
    }

    private DomContent displayed(DisplayTable shown) {
        DomContent head = thead(tr().with(IntStream.range(0, shown.header().size())
                .mapToObj(c -> th(DotCharts.breakable(labels.of(shown.header().get(c))))
                        .withCondClass(shown.isWords(c), "words")
                        .attr("scope", "col"))));
        DomContent body = tbody().with(shown.rows().stream()
                .map(row -> tr(th(labels.of(row.label()))
                                .attr("scope", "row")
                                .withCondStyle(row.depth() > 0, "padding-left:" + (1 + 2 * row.depth()) * 8 + "px"))
                        .with(row.cells().stream().map(this::cell))));
        DomContent table = table().condWith(!shown.caption().isEmpty(), caption(shown.caption()))
                .with(head, body)
                .withCondClass(shown.header().size() > MANY_COLUMNS, "dense");
        boolean isLong = shown.isSortable() && shown.rows().size() > MANY_ROWS;
        // A table that scrolls must be within reach of the keyboard.
        return div(isLong ? div(table).withClass("rows").attr("tabindex", 0) : table)
                .withClass("table" + (shown.isSortable() ? " sortable" : "") + (isLong ? " long" : ""))
                .condAttr(shown.header().size() > MANY_COLUMNS, "tabindex", "0")
                .with(shown.notes().stream().map(TagCreator::p));
    }

    private DomContent cell(Cell cell) {
        return td(cell.style() == Cell.Style.WORDS ? TagCreator.text(cell.text()) : number(cell.handle(), cell.text()))
                .withCondClass(cell.style() != Cell.Style.PLAIN, Keyword.of(cell.style()))
                .condWith(!cell.below().isEmpty(), TagCreator.small(withMinus(cell.below())));
    }

    private DomContent number(Optional<Handle> handle, String text) {
        String shown = withMinus(text);
        return handle.filter(one -> live && Double.isFinite(one.value()))
                .<DomContent>map(one -> TagCreator.button(shown)
                        .withClass("quantity")
                        .withTitle(one.quantity() + " in " + one.quantity().stage())
                        .withData("group", one.quantity().stage())
                        .withData("name", one.quantity().written())
                        .withData("value", Words.number(one.value(), 4)))
                .orElse(TagCreator.text(shown));
    }

    private DomContent findings(List<Finding> findings) {
        if (findings.isEmpty()) {
            return p("None of the checks found anything.");
        }
        return ul().withClass("findings")
                .with(findings.stream()
                        .map(finding -> li(
                                        strong(Keyword.of(finding.severity())),
                                        span(finding.message()).with(fixes(finding.fixes())))
                                .withClass(Keyword.of(finding.severity()))));
    }

    static DomContent folded(String heading, DomContent... body) {
        return details(summary(heading)).with(body);
    }

    private static String withMinus(String text) {
        return text.contains("-") ? MINUS.matcher(text).replaceAll("−") : text;
    }
}
