package dev.engel.reports.internal.chart;

import java.util.List;
import java.util.Map;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.DefaultXYDataset;

/**
 * Forecast errors or responses against the years that have passed.
 *
 * @param lines a value at each horizon, by label
 */
public record HorizonChart(
        String title, String years, List<Integer> horizons, Map<String, double[]> lines, boolean large)
        implements Chart {
    @Override
    public int width() {
        return large ? 620 : 340;
    }

    @Override
    public int height() {
        return large ? 340 : 240;
    }

    @Override
    public JFreeChart build() {
        DefaultXYDataset data = new DefaultXYDataset();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, horizons.size() == 1);
        renderer.setDrawSeriesLineAsPath(true);
        LegendItemCollection keys = new LegendItemCollection();
        lines.forEach((label, values) -> {
            int k = data.getSeriesCount();
            data.addSeries(k, new double[][] {
                horizons.stream().mapToDouble(horizon -> horizon).toArray(), values
            });
            renderer.setSeriesPaint(k, Line.colour(k + 1));
            renderer.setSeriesStroke(k, Line.stroke(k + 1));
            keys.add(Line.key(label, k + 1));
        });
        NumberAxis across = Theme.valueAxis();
        across.setLabel(years);
        across.setAxisLineVisible(true);
        across.setStandardTickUnits(RoundTicks.WHOLE);
        NumberAxis up = Theme.valueAxis();
        up.setAutoRangeIncludesZero(true);
        XYPlot plot = new XYPlot(data, across, up, renderer);
        Theme.style(plot);
        return Theme.withKey(Theme.frame(title, plot), keys);
    }
}
