package dev.engel.reports.internal.chart;

import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.XYBarDataset;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Lines over time, with residuals as bars in a panel of their own below. */
public record TimeChart(String title, Span span, List<Line> lines, List<Band> bands, Optional<Series> residuals)
        implements Chart {
    private static final Color BAR = Theme.blend(Theme.VERMILION, 0.8);
    private static final double NOTHING = 1e-10;
    private static final float BAND_SHADE = 0.16f;

    public TimeChart(String title, Span span, List<Line> lines) {
        this(title, span, lines, List.of(), Optional.empty());
    }

    /** With bands, the widest first. */
    public TimeChart with(List<Band> ranges) {
        return new TimeChart(title, span, lines, ranges, residuals);
    }

    public TimeChart withResiduals(Series bars) {
        return new TimeChart(title, span, lines, bands, Optional.of(bars));
    }

    @Override
    public int width() {
        return 340;
    }

    @Override
    public int height() {
        return residuals.isPresent() ? 280 : 220;
    }

    @Override
    public JFreeChart build() {
        CombinedDomainXYPlot panels = new CombinedDomainXYPlot(Theme.style(new PeriodAxis(span)));
        panels.setGap(12);
        panels.add(linePanel(), 5);
        LegendItemCollection keys = new LegendItemCollection();
        lines.forEach(line -> keys.add(Line.key(line.label(), line.rank())));
        IntStream.range(0, bands.size())
                .forEach(k ->
                        keys.add(new LegendItem(bands.get(k).label(), Theme.blend(Theme.BLUE, BAND_SHADE * (k + 1)))));
        residuals.ifPresent(bars -> {
            panels.add(barPanel(bars), 2);
            keys.add(new LegendItem("Residual", BAR));
        });
        return Theme.withKey(Theme.frame(title, panels), keys);
    }

    private XYPlot linePanel() {
        DefaultXYDataset data = new DefaultXYDataset();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, span.length() == 1);
        renderer.setDrawSeriesLineAsPath(true);
        for (int k = 0; k < lines.size(); k++) {
            data.addSeries(k, points(lines.get(k).series()));
            renderer.setSeriesPaint(k, Line.colour(lines.get(k).rank()));
            renderer.setSeriesStroke(k, Line.stroke(lines.get(k).rank()));
        }
        NumberAxis axis = Theme.valueAxis();
        // A line that is level but for rounding should look level.
        double size = lines.stream()
                .flatMapToDouble(line -> Arrays.stream(points(line.series())[1]))
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        axis.setAutoRangeMinimumSize(size > NOTHING ? size / 1000 : 2);
        XYPlot plot = new XYPlot(data, null, axis, renderer);
        if (!bands.isEmpty()) {
            addBands(plot);
        }
        Theme.style(plot);
        return plot;
    }

    private void addBands(XYPlot plot) {
        YIntervalSeriesCollection data = new YIntervalSeriesCollection();
        DeviationRenderer renderer = new DeviationRenderer(false, false);
        renderer.setAlpha(BAND_SHADE);
        for (Band band : bands) {
            YIntervalSeries range = new YIntervalSeries(data.getSeriesCount());
            span.periods().stream()
                    .filter(period -> Double.isFinite(
                            band.lower().get(period) + band.upper().get(period)))
                    .forEach(period -> range.add(
                            span.indexOf(period),
                            band.lower().get(period),
                            band.lower().get(period),
                            band.upper().get(period)));
            renderer.setSeriesFillPaint(data.getSeriesCount(), Theme.BLUE);
            renderer.setSeriesPaint(data.getSeriesCount(), new Color(0, true));
            data.addSeries(range);
        }
        plot.setDataset(1, data);
        plot.setRenderer(1, renderer);
    }

    private XYPlot barPanel(Series bars) {
        DefaultXYDataset data = new DefaultXYDataset();
        double[][] points = points(bars);
        Arrays.setAll(points[1], t -> Double.isNaN(points[1][t]) ? 0 : points[1][t]);
        data.addSeries(0, points);

        NumberAxis axis = Theme.valueAxis();
        axis.setTickLabelInsets(new RectangleInsets(0, 2, 0, 4));
        double reach = Math.max(
                1e-11, 1.15 * Arrays.stream(points[1]).map(Math::abs).max().orElse(0));
        axis.setRange(-reach, reach);
        XYPlot plot = new XYPlot(new XYBarDataset(data, 0.75), null, axis, Theme.bars(BAR));
        Theme.style(plot);
        return plot;
    }

    private double[][] points(Series series) {
        return new double[][] {
            IntStream.range(0, span.length()).asDoubleStream().toArray(),
            series.over(span).toArray()
        };
    }
}
