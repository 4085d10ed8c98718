package dev.engel.reports.internal.chart;

import dev.engel.internal.Words;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.PaintScale;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.DefaultXYZDataset;

/** A table of elasticities with each cell shaded: vermilion below zero and blue above, on one scale for all maps. */
public record HeatMap(String title, List<String> rows, List<String> columns, double[][] values) implements Chart {
    private static final int CELL_WIDTH = 52;
    private static final int CELL_HEIGHT = 23;
    private static final double LETTER_WIDTH = 5.8;
    private static final double SLANT = -Math.PI / 5;
    /** The size of elasticity that gets the deepest shade. */
    private static final double FULL = 2;

    @Override
    public int width() {
        return Math.max(330, labelRoom(rows, 1) + CELL_WIDTH * columns.size() + 50);
    }

    @Override
    public int height() {
        return 30 + labelRoom(columns, -Math.sin(SLANT)) + CELL_HEIGHT * rows.size();
    }

    private static int labelRoom(List<String> labels, double projection) {
        return 16
                + (int) (projection
                        * LETTER_WIDTH
                        * labels.stream().mapToInt(String::length).max().orElse(0));
    }

    @Override
    public JFreeChart build() {
        XYBlockRenderer renderer = new XYBlockRenderer();
        renderer.setBlockWidth(0.96);
        renderer.setBlockHeight(0.9);
        renderer.setPaintScale(new Shades());
        XYPlot plot = new XYPlot(
                null, Theme.style(new Labels(columns, true)), Theme.style(new Labels(rows, false)), renderer);
        double[][] cells = new double[3][rows.size() * columns.size()];
        for (int k = 0; k < cells[0].length; k++) {
            int row = k / columns.size();
            int column = k % columns.size();
            cells[0][k] = column;
            cells[1][k] = row;
            cells[2][k] = values[row][column];
        }
        plot.addAnnotation(new Figures(), false);
        DefaultXYZDataset data = new DefaultXYZDataset();
        data.addSeries(0, cells);
        plot.setDataset(data);
        Theme.style(plot);
        plot.setRangeGridlinesVisible(false);
        plot.setDomainAxisLocation(AxisLocation.TOP_OR_LEFT);
        AxisSpace above = new AxisSpace();
        above.setTop(labelRoom(columns, -Math.sin(SLANT)));
        plot.setFixedDomainAxisSpace(above);
        JFreeChart chart = Theme.frame(title, plot);
        plot.setInsets(new RectangleInsets(2, 2, 2, 44));
        return chart;
    }

    /** The figure in each cell. One annotation for each would be far slower, as JFreeChart works out an outline for it. */
    private final class Figures extends AbstractXYAnnotation {
        private static final long serialVersionUID = 1;

        @Override
        public void draw(
                Graphics2D graphics,
                XYPlot plot,
                Rectangle2D area,
                ValueAxis across,
                ValueAxis down,
                int renderer,
                PlotRenderingInfo info) {
            Font bold = new ChartFont(Font.BOLD, Theme.SMALL.getSize());
            graphics.setPaint(Theme.INK);
            for (int row = 0; row < rows.size(); row++) {
                for (int column = 0; column < columns.size(); column++) {
                    if (!Double.isNaN(values[row][column])) {
                        graphics.setFont(rows.get(row).equals(columns.get(column)) ? bold : Theme.SMALL);
                        TextUtils.drawAlignedString(
                                Words.fixed(values[row][column], 2).replace('-', '−'),
                                graphics,
                                (float) across.valueToJava2D(column, area, plot.getDomainAxisEdge()),
                                (float) down.valueToJava2D(row, area, plot.getRangeAxisEdge()),
                                TextAnchor.CENTER);
                    }
                }
            }
        }
    }

    private static final class Shades implements PaintScale {
        @Override
        public double getLowerBound() {
            return -FULL;
        }

        @Override
        public double getUpperBound() {
            return FULL;
        }

        @Override
        public Paint getPaint(double value) {
            // The square root keeps small cross effects visible beside the large own effects.
            return Double.isNaN(value)
                    ? Color.WHITE
                    : Theme.blend(
                            value < 0 ? Theme.VERMILION : Theme.BLUE,
                            0.66 * Math.sqrt(Math.min(1, Math.abs(value) / FULL)));
        }
    }

    private static final class Labels extends NumberAxis {
        private static final long serialVersionUID = 1;

        private final transient List<String> names;
        private final boolean across;

        Labels(List<String> names, boolean across) {
            this.names = names;
            this.across = across;
            setRange(-0.5, names.size() - 0.5);
            setInverted(!across);
            setAxisLineVisible(false);
            setTickMarksVisible(false);
        }

        @Override
        public List<NumberTick> refreshTicks(
                Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
            return IntStream.range(0, across ? 0 : names.size())
                    .mapToObj(k -> new NumberTick(k, names.get(k), TextAnchor.CENTER_RIGHT, TextAnchor.CENTER_RIGHT, 0))
                    .toList();
        }

        /** JFreeChart would draw slanted labels as outlines, which no one could search for or select. */
        @Override
        public AxisState draw(
                Graphics2D graphics,
                double cursor,
                Rectangle2D plot,
                Rectangle2D area,
                RectangleEdge edge,
                PlotRenderingInfo info) {
            for (int k = 0; across && k < names.size(); k++) {
                Graphics2D slanted = (Graphics2D) graphics.create();
                slanted.translate(valueToJava2D(k, area, edge), cursor - 4);
                slanted.rotate(SLANT);
                slanted.setFont(getTickLabelFont());
                slanted.setPaint(getTickLabelPaint());
                slanted.drawString(names.get(k), 0f, -2f);
            }
            return super.draw(graphics, cursor, plot, area, edge, info);
        }
    }
}
