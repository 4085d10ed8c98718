package dev.engel.reports.internal.chart;

import dev.engel.numerics.internal.Probability;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.XYBarDataset;

/** Autocorrelations by lag, over the band in which those of white noise fall 95% of the time. */
public record Correlogram(String title, double[] autocorrelations, int observations) implements Chart {
    @Override
    public int width() {
        return 196;
    }

    @Override
    public int height() {
        return 150;
    }

    @Override
    public JFreeChart build() {
        DefaultXYDataset data = new DefaultXYDataset();
        data.addSeries(0, new double[][] {
            IntStream.rangeClosed(1, autocorrelations.length).asDoubleStream().toArray(), autocorrelations
        });
        NumberAxis lags = Theme.valueAxis();
        lags.setRange(0.3, autocorrelations.length + 0.7);
        lags.setTickUnit(RoundTicks.unit(autocorrelations.length > 12 ? 6 : 2, 0));
        NumberAxis correlation = Theme.valueAxis();
        correlation.setRange(-1, 1);
        correlation.setTickUnit(RoundTicks.unit(0.5, 1));
        XYPlot plot = new XYPlot(new XYBarDataset(data, 0.6), lags, correlation, Theme.bars(Theme.BLUE));
        Theme.style(plot);
        double reach = Probability.NORMAL_95 / Math.sqrt(observations);
        IntervalMarker noise = new IntervalMarker(-reach, reach, Theme.blend(Theme.BLUE, 0.16));
        noise.setOutlinePaint(null);
        plot.addRangeMarker(noise, Layer.BACKGROUND);
        return Theme.frame(title, plot);
    }
}
