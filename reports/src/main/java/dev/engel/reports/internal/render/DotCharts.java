package dev.engel.reports.internal.render;

import static j2html.TagCreator.caption;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import dev.engel.internal.Words;
import dev.engel.model.internal.system.Labels;
import dev.engel.reports.internal.document.Cell;
import dev.engel.reports.internal.document.DotChart;
import dev.engel.reports.internal.document.Handle;
import dev.engel.workflow.internal.MainElasticities;
import j2html.TagCreator;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws a {@link DotChart} as a table, so that it fits any width and a screen reader finds its figures. */
final class DotCharts {
    private static final double[] STEPS = {0.25, 0.5, 1, 2, 5, 10, 20, 50, 100, 1000};
    private static final int MAX_TICKS = 6;
    private static final int ROW_HEIGHT = 18;
    private static final Pattern AFTER_UNDERSCORE = Pattern.compile("(?<=_)");

    /** The axis of a panel. An interval may run off it, but no dot does. */
    private record Scale(double from, double to, double step) {
        static Scale of(DotChart.Panel panel) {
            List<MainElasticities.Range> ranges = panel.dots().stream()
                    .flatMap(List::stream)
                    .map(DotChart.Dot::range)
                    .toList();
            DoubleSummaryStatistics dots = DoubleStream.concat(
                            DoubleStream.of(0, panel.landmark()),
                            ranges.stream().mapToDouble(MainElasticities.Range::value))
                    .filter(Double::isFinite)
                    .summaryStatistics();
            double room = (dots.getMax() - dots.getMin()) / 3;
            DoubleSummaryStatistics all = ranges.stream()
                    .flatMapToDouble(range -> DoubleStream.of(range.lower(), range.upper()))
                    .filter(Double::isFinite)
                    .map(end -> Math.max(dots.getMin() - room, Math.min(dots.getMax() + room, end)))
                    .summaryStatistics();
            all.combine(dots);
            double width = all.getMax() - all.getMin();
            double step = Arrays.stream(STEPS)
                    .filter(size -> width < size * (MAX_TICKS - 1))
                    .findFirst()
                    .orElse(width);
            return new Scale(all.getMin() - width / 14, all.getMax() + width / 14, step);
        }

        String at(double value) {
            return Words.fixed(
                            Double.isNaN(value) ? 0 : 100 * Math.max(0, Math.min(1, (value - from) / (to - from))), 1)
                    + "%";
        }

        DoubleStream ticks() {
            // A label needs room on both sides.
            double margin = (to - from) / 17;
            return DoubleStream.iterate(
                    Math.ceil((from + margin) / step) * step, tick -> tick <= to - margin, tick -> tick + step);
        }
    }

    private DotCharts() {}

    /** The function wraps a figure that can be restricted. */
    static DomContent of(DotChart chart, Labels labels, BiFunction<Optional<Handle>, String, DomContent> figure) {
        List<Scale> scales = chart.panels().stream().map(Scale::of).toList();
        DomContent head = thead(tr(td()).with(chart.panels().stream()
                .map(panel -> th(panel.title()).attr("colspan", 2).attr("scope", "colgroup"))));
        List<DomContent> rows = new ArrayList<>();
        for (int g = 0; g < chart.goods().size(); g++) {
            List<DomContent> cells = new ArrayList<>();
            for (int p = 0; p < scales.size(); p++) {
                List<DotChart.Dot> dots = chart.panels().get(p).dots().get(g);
                cells.add(td().withClass("value")
                        .with(IntStream.range(0, dots.size())
                                .mapToObj(k -> div(figure.apply(
                                                dots.get(k).handle(),
                                                Cell.of(dots.get(k).range().value(), 2)
                                                        .text()))
                                        .withClass(style(dots, k)))));
                cells.add(td(plot(dots, scales.get(p), chart.panels().get(p).landmark()))
                        .withClass("plot"));
            }
            rows.add(tr(th(breakable(labels.of(chart.goods().get(g)))).attr("scope", "row"))
                    .with(cells));
        }
        DomContent foot = TagCreator.tfoot(tr(td()).with(scales.stream()
                .flatMap(scale -> Stream.of(
                        td(),
                        td(TagCreator.tag("svg")
                                        .attr("height", 16)
                                        .attr("aria-hidden", "true")
                                        .with(scale.ticks()
                                                .mapToObj(tick -> TagCreator.tag("text")
                                                        .attr("x", scale.at(tick))
                                                        .attr("y", 12)
                                                        .withText(Words.number(tick + 0.0, 4)
                                                                .replace('-', '−')))))
                                .withClass("plot")))));
        DomContent key = span().withClass("legend")
                .with(IntStream.range(0, chart.fits().size() > 1 ? chart.fits().size() : 0)
                        .mapToObj(k -> span(chart.fits().get(k))
                                .withClass(rank(chart.fits().size(), k))));
        return div(
                        table(caption(TagCreator.text(chart.caption()), key), head, tbody().with(rows), foot),
                        p(chart.note()))
                .withClass("dots");
    }

    /** The last fit is the one in focus, and always has the same colour. */
    private static String rank(int count, int k) {
        return "fit" + Math.min(3, count - 1 - k);
    }

    private static String style(List<DotChart.Dot> dots, int k) {
        return rank(dots.size(), k) + (dots.get(k).flagged() && k == dots.size() - 1 ? " flagged" : "");
    }

    private static DomContent plot(List<DotChart.Dot> dots, Scale scale, double landmark) {
        int height = ROW_HEIGHT * dots.size() + 4;
        ContainerTag<?> svg = TagCreator.tag("svg")
                .attr("height", height)
                .attr("role", "img")
                .attr(
                        "aria-label",
                        dots.stream()
                                .map(dot -> DotChart.inWords(dot.range()))
                                .map(ends -> ends.isEmpty() ? "no interval" : "interval " + ends)
                                .collect(Collectors.joining("; ")));
        svg.with(
                line(scale.at(0), scale.at(0), 0, height).withClass("zero"),
                line(scale.at(landmark), scale.at(landmark), 0, height).withClass("landmark"));
        for (int k = 0; k < dots.size(); k++) {
            MainElasticities.Range range = dots.get(k).range();
            int y = 2 + ROW_HEIGHT * k + ROW_HEIGHT / 2;
            if (Double.isFinite(range.value())) {
                svg.with(TagCreator.tag("g")
                        .withClass(style(dots, k))
                        .condWith(
                                Double.isFinite(range.lower()),
                                each(
                                        TagCreator.tag("title").withText(DotChart.inWords(range)),
                                        line(scale.at(range.lower()), scale.at(range.upper()), y, y)))
                        .with(TagCreator.tag("circle")
                                .attr("cx", scale.at(range.value()))
                                .attr("cy", y)
                                .attr("r", 4)));
            }
        }
        return svg;
    }

    private static ContainerTag<?> line(String fromX, String toX, int fromY, int toY) {
        return TagCreator.tag("line")
                .attr("x1", fromX)
                .attr("x2", toX)
                .attr("y1", fromY)
                .attr("y2", toY);
    }

    /** Lets a heading such as other_nondurables break after its underscore. */
    static DomContent breakable(String heading) {
        return !heading.contains("_")
                ? TagCreator.text(heading)
                : each(AFTER_UNDERSCORE
                        .splitAsStream(heading)
                        .map(part -> each(TagCreator.text(part), part.endsWith("_") ? TagCreator.wbr() : each())));
    }
}
