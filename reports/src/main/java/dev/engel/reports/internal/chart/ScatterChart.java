package dev.engel.reports.internal.chart;

import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.XYDataset;

/** Points with a straight line through them, such as the means of groups of households and their Engel curve.
 *
 * @param across what the points are spread by
 * @param fromZero whether the other axis starts at zero
 */
public record ScatterChart(
        String title,
        String across,
        boolean fromZero,
        double[] positions,
        double[] observed,
        DoubleUnaryOperator fitted)
        implements Chart {
    private static final Shape DOT = new Ellipse2D.Double(-3, -3, 6, 6);

    /** How far the line runs beyond the outer points, as a share of the highest position. */
    private static final double OVERHANG = 0.05;

    @Override
    public int width() {
        return 340;
    }

    @Override
    public int height() {
        return 230;
    }

    @Override
    public JFreeChart build() {
        DoubleSummaryStatistics range = Arrays.stream(positions).summaryStatistics();
        double overhang = OVERHANG * Math.abs(range.getMax());
        double[] ends = {range.getMin() - overhang, range.getMax() + overhang};
        DefaultXYDataset data = new DefaultXYDataset();
        data.addSeries(0, new double[][] {positions, observed});
        data.addSeries(1, new double[][] {ends, Arrays.stream(ends).map(fitted).toArray()});
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
        renderer.setSeriesPaint(1, Theme.BLUE);
        renderer.setSeriesStroke(1, new BasicStroke(1.8f));
        return framed(title, across, fromZero, data, dotted(renderer, 0));
    }

    static XYLineAndShapeRenderer dotted(XYLineAndShapeRenderer renderer, int series) {
        renderer.setSeriesLinesVisible(series, false);
        renderer.setSeriesShapesVisible(series, true);
        renderer.setSeriesShape(series, DOT);
        renderer.setSeriesPaint(series, Theme.INK);
        return renderer;
    }

    static JFreeChart framed(
            String title, String across, boolean fromZero, XYDataset data, XYLineAndShapeRenderer renderer) {
        NumberAxis horizontal = Theme.valueAxis();
        horizontal.setLabel(across);
        horizontal.setUpperMargin(0.1);
        horizontal.setAxisLineVisible(true);
        horizontal.setTickMarksVisible(true);
        horizontal.setTickLabelInsets(new RectangleInsets(2, 8, 2, 8));
        NumberAxis vertical = Theme.valueAxis();
        vertical.setAutoRangeIncludesZero(fromZero);
        XYPlot plot = new XYPlot(data, horizontal, vertical, renderer);
        Theme.style(plot);
        return Theme.frame(title, plot);
    }
}
