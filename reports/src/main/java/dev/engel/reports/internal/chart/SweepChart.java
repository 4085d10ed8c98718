package dev.engel.reports.internal.chart;

import java.awt.geom.Ellipse2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.DefaultXYDataset;

/**
 * An effect against the value of a parameter.
 *
 * @param benchmarks level lines, by name
 */
public record SweepChart(
        String title, String parameter, double[] values, double[] effects, Map<String, Double> benchmarks)
        implements Chart {

    @Override
    public int width() {
        return 620;
    }

    @Override
    public int height() {
        return 340;
    }

    @Override
    public JFreeChart build() {
        DefaultXYDataset data = new DefaultXYDataset();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
        data.addSeries(0, new double[][] {values, effects});
        List<String> labels = new ArrayList<>(List.of("Scenario"));
        benchmarks.forEach((name, level) -> {
            data.addSeries(labels.size(), new double[][] {{values[0], values[values.length - 1]}, {level, level}});
            labels.add(name);
        });
        LegendItemCollection keys = new LegendItemCollection();
        for (int k = 0; k < labels.size(); k++) {
            renderer.setSeriesPaint(k, Line.colour(k + 1));
            renderer.setSeriesStroke(k, Line.stroke(k + 1));
            keys.add(Line.key(labels.get(k), k + 1));
        }
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setSeriesShapesVisible(0, true);
        renderer.setSeriesShape(0, new Ellipse2D.Double(-2.5, -2.5, 5, 5));
        NumberAxis across = Theme.valueAxis();
        across.setLabel(parameter);
        across.setAxisLineVisible(true);
        NumberAxis up = Theme.valueAxis();
        up.setAutoRangeIncludesZero(true);
        XYPlot plot = new XYPlot(data, across, up, renderer);
        Theme.style(plot);
        return Theme.withKey(Theme.frame(title, plot), keys);
    }
}
