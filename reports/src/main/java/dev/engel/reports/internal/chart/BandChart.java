package dev.engel.reports.internal.chart;

import dev.engel.estimation.internal.step.Estimate;
import dev.engel.numerics.internal.Probability;
import java.awt.BasicStroke;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/**
 * Fitted values joined by a line, in a band of their 95% intervals, with other figures as dots.
 *
 * @param across what the points are spread by
 */
public record BandChart(String title, String across, double[] positions, List<Estimate> fitted, double[] dots)
        implements Chart {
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
        YIntervalSeries line = new YIntervalSeries(0);
        YIntervalSeries points = new YIntervalSeries(1);
        for (int k = 0; k < positions.length; k++) {
            double value = fitted.get(k).value();
            double reach = Probability.NORMAL_95 * fitted.get(k).standardError();
            line.add(positions[k], value, value - reach, value + reach);
            points.add(positions[k], dots[k], dots[k], dots[k]);
        }
        YIntervalSeriesCollection data = new YIntervalSeriesCollection();
        data.addSeries(line);
        data.addSeries(points);
        DeviationRenderer renderer = new DeviationRenderer(true, false);
        renderer.setAlpha(0.2f);
        renderer.setSeriesFillPaint(0, Theme.BLUE);
        renderer.setSeriesPaint(0, Theme.BLUE);
        renderer.setSeriesStroke(0, new BasicStroke(1.8f));
        return ScatterChart.framed(title, across, false, data, ScatterChart.dotted(renderer, 1));
    }
}
