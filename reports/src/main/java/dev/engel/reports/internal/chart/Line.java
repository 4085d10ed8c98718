package dev.engel.reports.internal.chart;

import dev.engel.datasets.Series;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import org.jfree.chart.LegendItem;

/**
 * A series in a chart.
 *
 * @param rank 0 for what was observed, then 1, 2 and so on; each rank has its own colour and dashes
 */
public record Line(String label, Series series, int rank) {
    private static final float[][] DASHES = {{}, {}, {4, 3}, {1, 3}, {7, 3, 1, 3}};

    static Color colour(int rank) {
        return rank == 0 ? Theme.INK : Theme.PALETTE.get((rank - 1) % Theme.PALETTE.size());
    }

    static LegendItem key(String label, int rank) {
        return new LegendItem(label, null, null, null, new Line2D.Double(-8, 0, 8, 0), stroke(rank), colour(rank));
    }

    static Stroke stroke(int rank) {
        float[] dashes = DASHES[rank % DASHES.length];
        return new BasicStroke(
                rank == 0 ? 1.1f : 1.4f,
                BasicStroke.CAP_ROUND,
                BasicStroke.JOIN_ROUND,
                1,
                dashes.length == 0 ? null : dashes,
                0);
    }
}
