package dev.engel.reports.internal.chart;

import dev.engel.datasets.Series;
import dev.engel.internal.Words;
import j2html.TagCreator;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A time chart cut down to its title, its lines and the ends of its axes, for pages that show hundreds. */
public final class Miniature {
    private static final int WIDTH = 196;
    private static final int HEIGHT = 104;
    private static final int LEFT = 46;
    private static final int TOP = 22;
    private static final int BOTTOM = HEIGHT - 16;
    private static final int LONGEST_TITLE = 31;

    private final TimeChart chart;
    private final DoubleSummaryStatistics range;

    private Miniature(TimeChart chart) {
        this.chart = chart;
        range = Stream.concat(
                        chart.lines().stream().map(Line::series),
                        chart.bands().stream().flatMap(band -> Stream.of(band.lower(), band.upper())))
                .flatMapToDouble(
                        series -> Arrays.stream(series.over(chart.span()).toArray()))
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    /** The part of the title that all the charts of a group share is left to their key. */
    public static String draw(TimeChart chart, String title) {
        return new Miniature(chart).svg(title).render();
    }

    /** The colours of a chart's lines, by label. */
    public static Map<String, String> key(TimeChart chart) {
        Map<String, String> key = new LinkedHashMap<>();
        chart.lines().forEach(line -> key.put(line.label(), Theme.hex(Line.colour(line.rank()))));
        chart.bands().stream().limit(1).forEach(band -> key.put(band.label(), Theme.hex(Theme.blend(Theme.BLUE, 0.2))));
        return key;
    }

    private DomContent svg(String title) {
        List<DomContent> parts = new ArrayList<>(List.of(
                TagCreator.tag("title").withText(chart.title()),
                text(
                                title.length() > LONGEST_TITLE ? title.substring(0, LONGEST_TITLE - 1) + "…" : title,
                                0,
                                12,
                                "start")
                        .attr("font-weight", "bold")
                        .attr("font-size", 11)
                        .attr("fill", Theme.hex(Theme.INK)),
                text(chart.span().first().toString(), LEFT, HEIGHT - 3, "start"),
                text(chart.span().last().toString(), WIDTH - 2, HEIGHT - 3, "end"),
                path(
                        "M" + LEFT + " " + TOP + "H" + (WIDTH - 2) + "M" + LEFT + " " + BOTTOM + "H" + (WIDTH - 2),
                        Theme.RULE)));
        if (range.getCount() > 0) {
            parts.add(text(label(range.getMax()), LEFT - 4, TOP + 4, "end"));
            parts.add(text(label(range.getMin()), LEFT - 4, BOTTOM + 2, "end"));
        }
        chart.bands().stream()
                .limit(1)
                .forEach(band -> parts.add(TagCreator.tag("path")
                        .attr(
                                "d",
                                trace(band.lower(), false)
                                        + trace(band.upper(), true).replaceFirst("M", "L"))
                        .attr("fill", Theme.hex(Theme.blend(Theme.BLUE, 0.2)))));
        chart.lines().forEach(line -> parts.add(path(trace(line.series(), false), Line.colour(line.rank()))));
        return TagCreator.tag("svg")
                .attr("xmlns", "http://www.w3.org/2000/svg")
                .attr("viewBox", "0 0 " + WIDTH + " " + HEIGHT)
                .attr("width", WIDTH)
                .attr("height", HEIGHT)
                .attr("font-family", Theme.FONT_STACK)
                .attr("font-size", 9.5)
                .attr("fill", Theme.hex(Theme.FAINT_INK))
                .attr("role", "img")
                .attr("aria-label", chart.title())
                .with(parts);
    }

    private static String label(double value) {
        String plain = Words.number(value, 3);
        return (plain.length() > 8 ? String.format(Locale.ROOT, "%.1e", value) : plain).replace('-', '−');
    }

    private String trace(Series series, boolean backwards) {
        double[] values = series.over(chart.span()).toArray();
        double height = range.getMax() - range.getMin();
        StringBuilder path = new StringBuilder();
        boolean drawing = false;
        for (int k = 0; k < values.length; k++) {
            int t = backwards ? values.length - 1 - k : k;
            if (Double.isFinite(values[t])) {
                double x = LEFT + (WIDTH - 2.0 - LEFT) * t / Math.max(1, values.length - 1);
                double y = BOTTOM - (BOTTOM - TOP) * (height > 0 ? (values[t] - range.getMin()) / height : 0.5);
                path.append(drawing ? ' ' : 'M')
                        .append(Math.round(10 * x) / 10.0)
                        .append(' ')
                        .append(Math.round(10 * y) / 10.0);
            }
            drawing = Double.isFinite(values[t]);
        }
        return path.toString();
    }

    private static DomContent path(String trace, Color colour) {
        return TagCreator.tag("path").attr("d", trace).attr("fill", "none").attr("stroke", Theme.hex(colour));
    }

    private static ContainerTag<?> text(String text, int x, int y, String anchor) {
        return TagCreator.tag("text")
                .attr("x", x)
                .attr("y", y)
                .attr("text-anchor", anchor)
                .withText(text);
    }
}
