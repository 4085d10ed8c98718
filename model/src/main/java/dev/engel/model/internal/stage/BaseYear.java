package dev.engel.model.internal.stage;

import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Variable;
import java.util.List;
import java.util.Optional;

/**
 * The year in which some prices are closest to one another.
 *
 * @param spread the highest over the lowest of them in that year, less 1
 */
public record BaseYear(int year, double spread) {
    private static final double COMMON = 0.02;

    /** Whether the prices are so close that this is their base year. */
    public boolean isCommon() {
        return spread <= COMMON;
    }

    /** Nothing if no whole year has all the prices. */
    public static Optional<BaseYear> nearest(Frame frame, List<String> goods) {
        Span span = frame.span();
        double[][] prices =
                goods.stream().map(good -> frame.column(Variable.price(good))).toArray(double[][]::new);
        Optional<BaseYear> nearest = Optional.empty();
        for (int year = span.first().year(); year <= span.last().year(); year++) {
            double highest = 0;
            double lowest = Double.POSITIVE_INFINITY;
            for (double[] price : prices) {
                double level = mean(price, span, year);
                highest = Math.max(highest, level);
                lowest = Math.min(lowest, level);
            }
            double spread = highest / lowest - 1;
            if (!Double.isNaN(spread) && (nearest.isEmpty() || spread < nearest.get().spread)) {
                nearest = Optional.of(new BaseYear(year, spread));
            }
        }
        return nearest;
    }

    /** The mean over a year; NaN unless the whole year is there. */
    public static double mean(double[] values, Span span, int year) {
        int first = span.indexOf(new Period(span.frequency(), year, 1));
        int end = first + span.frequency().periodsPerYear();
        if (first < 0 || end > values.length) {
            return Double.NaN;
        }
        double sum = 0;
        for (int row = first; row < end; row++) {
            sum += values[row];
        }
        return sum / (end - first);
    }
}
