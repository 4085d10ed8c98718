package dev.engel.reports.internal.chart;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.JFreeChart;

/** Draws a chart as an SVG element that can stand alone in a file, or among others in a page. */
public final class Svg {

    private Svg() {}

    /** Draws a small chart, only so that the library is loaded. */
    public static void load() {
        Series series = Series.of("", new Period(Frequency.ANNUAL, 2000, 1), 1, 2);
        draw(new TimeChart("", series.span(), List.of(new Line("a", series, 0))).withResiduals(series), "", "a");
    }

    /** The name keeps this chart's ids apart from those of the others in a page. */
    public static String draw(Chart chart, String name, String title) {
        JFreeChart built = chart.build();
        built.getTitle().setText(title);
        Rectangle2D area = new Rectangle2D.Double(0, 0, chart.width(), chart.height());
        SvgText svg = new SvgText(name, title, chart.width(), chart.height());
        built.draw(new SvgCanvas(svg, area), area);
        return svg.finish();
    }
}
