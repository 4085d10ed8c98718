package dev.engel.reports.internal.chart;

import dev.engel.datasets.Span;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** An axis of periods, counted from the first, with labels at round years or, on a short span, at seasons. */
final class PeriodAxis extends NumberAxis {
    private static final long serialVersionUID = 1;
    private static final int MAX_LABELS = 7;
    private static final int[] YEAR_STEPS = {1, 2, 5, 10, 20, 50, 100, 200, 500, 1000};

    private final transient Span span;

    PeriodAxis(Span span) {
        this.span = span;
        setRange(-0.6, span.length() - 0.4);
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
        int perYear = span.frequency().periodsPerYear();
        boolean seasons = span.length() <= 2 * perYear;
        int step = seasons
                ? 1 + span.length() / 5
                : Arrays.stream(YEAR_STEPS)
                        .filter(years -> span.length() <= MAX_LABELS * years * perYear)
                        .findFirst()
                        .orElse(2000);
        return span.periods().stream()
                .filter(period ->
                        seasons ? span.indexOf(period) % step == 0 : period.season() == 1 && period.year() % step == 0)
                .map(period -> new NumberTick(
                        span.indexOf(period),
                        seasons ? period.toString() : Integer.toString(period.year()),
                        TextAnchor.TOP_CENTER,
                        TextAnchor.CENTER,
                        0))
                .toList();
    }
}
