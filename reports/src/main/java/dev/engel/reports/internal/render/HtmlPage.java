package dev.engel.reports.internal.render;

import static j2html.TagCreator.a;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.header;
import static j2html.TagCreator.li;
import static j2html.TagCreator.nav;
import static j2html.TagCreator.ol;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.section;

import dev.engel.internal.TextFile;
import dev.engel.model.internal.system.Labels;
import dev.engel.reports.internal.chart.Chart;
import dev.engel.reports.internal.chart.Miniature;
import dev.engel.reports.internal.chart.Svg;
import dev.engel.reports.internal.chart.TimeChart;
import dev.engel.reports.internal.document.Document;
import dev.engel.reports.internal.document.Element;
import dev.engel.reports.internal.document.ReportSection;
import dev.engel.reports.internal.folder.FileSet;
import dev.engel.reports.internal.folder.Layout;
import j2html.TagCreator;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** A report as one self-contained page. Each chart is also kept as a file. */
public final class HtmlPage {
    public static final String CHARTS = "charts";

    /** With more time charts than this in a group, each is drawn in miniature. */
    static final int MANY_CHARTS = 30;

    private final String title;
    private final List<String> standfirst;
    private final List<DomContent> contents = new ArrayList<>();
    private final List<DomContent> sections = new ArrayList<>();
    private final Map<String, String> charts = new LinkedHashMap<>();
    private final Labels labels;
    private final int open;
    private final HtmlElements elements;

    private HtmlPage(Document.Page page, boolean live) {
        this.title = page.title();
        this.standfirst = page.standfirst();
        this.labels = page.labels();
        this.open = page.open();
        this.elements = new HtmlElements(labels, group -> figures(group.kind(), group.charts()), live);
    }

    /** Some elements as a part of the workbench's page. */
    public static String fragment(List<? extends Element> body, Labels labels) {
        return each(body.stream()
                        .map(new HtmlPage(new Document.Page("", List.of(), List.of(), labels), true).elements::of))
                .render();
    }

    /** The style of a report, which the workbench shares. */
    public static String style() {
        return TextFile.resource(HtmlPage.class, "report.css");
    }

    /** Draws the page, and adds it and its charts to some files. */
    public static void render(Document.Page page, FileSet files) {
        HtmlPage html = new HtmlPage(page, false);
        page.sections().forEach(html::add);
        html.addTo(files, Layout.REPORT);
        page.papers().forEach((stem, tables) -> {
            if (!tables.isEmpty()) {
                files.add(stem + ".tex", LatexTables.of(tables, page.labels()));
            }
        });
    }

    private void add(ReportSection one) {
        String id = "section-" + (sections.size() + 1);
        contents.add(li(a(one.heading()).withHref("#" + id)));
        DomContent body = each(one.body().stream().map(elements::of));
        boolean leads = one.body().stream().anyMatch(Element.Judgement.class::isInstance);
        sections.add((sections.size() < open
                        ? section(h2(one.heading()), body)
                        : section(TagCreator.details(TagCreator.summary(h2(one.heading())), body)))
                .withId(id)
                .withCondClass(leads, "overview"));
    }

    /** Draws charts side by side. Each is also kept as a file, named for its kind and its title. */
    private DomContent figures(String kind, List<? extends Chart> group) {
        if (group.size() > MANY_CHARTS && group.stream().allMatch(TimeChart.class::isInstance)) {
            return miniatures(kind, group.stream().map(TimeChart.class::cast).toList());
        }

        List<String> names =
                group.stream().map(chart -> reserve(kind + "-" + chart.title())).toList();
        List<String> drawn = IntStream.range(0, group.size())
                .parallel()
                .mapToObj(k -> Svg.draw(
                        group.get(k), names.get(k), labels.inTitle(group.get(k).title())))
                .toList();
        IntStream.range(0, group.size()).forEach(k -> charts.put(names.get(k), drawn.get(k)));
        int width = group.stream().mapToInt(Chart::width).max().orElse(0);
        return div().withClass(width < 250 ? "charts tiny" : width <= 400 ? "charts" : "charts wide")
                .with(drawn.stream().map(svg -> figure(rawHtml(svg))));
    }

    private DomContent miniatures(String kind, List<TimeChart> group) {
        String first = group.get(0).title();
        String ending = first.substring(Math.max(0, first.lastIndexOf(": ")));
        boolean shared = ending.startsWith(": ")
                && group.stream().allMatch(chart -> chart.title().endsWith(ending));
        List<DomContent> figures = new ArrayList<>();
        for (TimeChart chart : group) {
            String svg = Miniature.draw(
                    chart,
                    shared
                            ? labels.of(chart.title().substring(0, chart.title().length() - ending.length()))
                            : labels.inTitle(chart.title()));
            charts.put(reserve(kind + "-" + chart.title()), svg);
            figures.add(figure(rawHtml(svg)));
        }
        DomContent key = p(shared ? "Each chart: " + ending.substring(2) + "." : "")
                .withClass("key")
                .with(Miniature.key(group.get(0)).entrySet().stream()
                        .map(line -> TagCreator.span(
                                TagCreator.i().withStyle("background:" + line.getValue()),
                                TagCreator.text(line.getKey()))));
        return HtmlElements.folded(
                group.size() + " charts" + (shared ? ": " + ending.substring(2) : ""),
                key,
                div().withClass("charts tiny").with(figures));
    }

    private String reserve(String wanted) {
        String slug = wanted.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_]+", "-");
        slug = slug.substring(0, Math.min(slug.length(), 80)).replaceAll("-$", "");
        String name = slug;
        for (int number = 2; charts.putIfAbsent(name, "") != null; number++) {
            name = slug + "-" + number;
        }
        return name;
    }

    private void addTo(FileSet files, String name) {
        String main = TagCreator.main().with(sections).render();
        // Users' text is escaped, so only a table can hold this.
        boolean sorts = main.contains("<div class=\"table sortable");
        files.add(
                name,
                TagCreator.document(TagCreator.html(
                                        TagCreator.head(
                                                TagCreator.meta().withCharset("utf-8"),
                                                TagCreator.meta()
                                                        .withName("viewport")
                                                        .withContent("width=device-width, initial-scale=1"),
                                                TagCreator.title(title),
                                                TagCreator.style(rawHtml(style()))),
                                        TagCreator.body(
                                                        header(
                                                                        p("Engel · consumer demand")
                                                                                .withClass("kicker"),
                                                                        h1(title))
                                                                .with(standfirst.stream()
                                                                        .map(TagCreator::p)),
                                                        nav(ol().with(contents)).attr("aria-label", "Contents"),
                                                        rawHtml(main))
                                                .withClass("report")
                                                .condWith(
                                                        open < sections.size(),
                                                        TagCreator.script(
                                                                rawHtml(TextFile.resource(HtmlPage.class, "folds.js"))))
                                                .condWith(
                                                        sorts,
                                                        TagCreator.script(rawHtml(
                                                                TextFile.resource(HtmlPage.class, "sortable.js")))))
                                .withLang("en"))
                        + "\n");
        charts.forEach((chart, svg) -> files.add(CHARTS + "/" + chart + ".svg", svg + "\n"));
    }
}
