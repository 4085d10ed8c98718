package dev.engel.reports.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Stroke;
import java.util.List;
import java.util.function.IntFunction;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/** The look of every chart. The colours are Okabe and Ito's, which colour-blind readers can tell apart. */
final class Theme {
    static final Color INK = new Color(0x22272E);
    static final Color FAINT_INK = new Color(0x57606A);
    static final Color RULE = new Color(0xE1E4E8);
    static final Color BLUE = new Color(0x0072B2);
    static final Color VERMILION = new Color(0xD55E00);
    static final List<Color> PALETTE = List.of(
            BLUE, VERMILION, new Color(0x009E73), new Color(0xCC79A7), new Color(0xE69F00), new Color(0x56B4E9));
    static final Stroke HAIRLINE = new BasicStroke(0.7f);
    /** The fonts that {@link ChartFont} has the widths of. */
    static final String FONT_STACK = "Arial, 'Liberation Sans', Helvetica, sans-serif";

    static final Font SMALL = new ChartFont(Font.PLAIN, 11);

    private Theme() {}

    static JFreeChart frame(String title, Plot plot) {
        JFreeChart chart = new JFreeChart(null, null, plot, false);
        TextTitle heading = new TextTitle(title, new ChartFont(Font.BOLD, 12));
        heading.setPaint(INK);
        heading.setHorizontalAlignment(HorizontalAlignment.LEFT);
        heading.setTextAlignment(HorizontalAlignment.LEFT);
        chart.setTitle(heading);
        chart.setBackgroundPaint(Color.WHITE);
        plot.setInsets(new RectangleInsets(6, 2, 2, 14));
        return chart;
    }

    static JFreeChart withKey(JFreeChart chart, LegendItemCollection keys) {
        LegendTitle legend = new LegendTitle(() -> keys);
        legend.setItemFont(SMALL);
        legend.setItemPaint(FAINT_INK);
        legend.setItemLabelPadding(new RectangleInsets(2, 2, 2, 8));
        legend.setPosition(RectangleEdge.TOP);
        legend.setHorizontalAlignment(HorizontalAlignment.LEFT);
        chart.addLegend(legend);
        return chart;
    }

    static void style(XYPlot plot) {
        plot.setBackgroundPaint(null);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(RULE);
        plot.setRangeGridlineStroke(HAIRLINE);
    }

    static <A extends ValueAxis> A style(A axis) {
        axis.setTickLabelFont(SMALL);
        axis.setTickLabelPaint(FAINT_INK);
        axis.setLabelFont(SMALL);
        axis.setLabelPaint(FAINT_INK);
        axis.setAxisLinePaint(FAINT_INK);
        axis.setTickMarkPaint(FAINT_INK);
        return axis;
    }

    /** An axis with round steps and a decimal point, whatever the locale. */
    static NumberAxis valueAxis() {
        NumberAxis axis = style(new NumberAxis());
        axis.setStandardTickUnits(RoundTicks.ANY);
        axis.setAutoRangeIncludesZero(false);
        axis.setAxisLineVisible(false);
        axis.setTickMarksVisible(false);
        axis.setTickLabelInsets(new RectangleInsets(5, 2, 5, 4));
        return axis;
    }

    static String hex(Color colour) {
        return "#" + Integer.toHexString(colour.getRGB() | 0xFF000000).substring(2);
    }

    static XYBarRenderer bars(Color colour) {
        XYBarRenderer renderer = new XYBarRenderer();
        renderer.setBarPainter(new StandardXYBarPainter());
        renderer.setShadowVisible(false);
        renderer.setSeriesPaint(0, colour);
        return renderer;
    }

    static Color blend(Color colour, double strength) {
        IntFunction<Integer> mix = channel -> (int) Math.round(255 + strength * (channel - 255));
        return new Color(mix.apply(colour.getRed()), mix.apply(colour.getGreen()), mix.apply(colour.getBlue()));
    }
}
