package dev.engel.datasets;

import tech.tablesaw.api.DoubleColumn;

/** An immutable time series. A missing value is NaN. */
public final class Series {
    private final Span span;
    private final String name;
    private final double[] values;

    private Series(String name, Span span, double[] values) {
        this.name = name;
        this.span = span;
        this.values = values;
    }

    /** A series of at least one value, starting in the given period. */
    public static Series of(String name, Period first, double... values) {
        return new Series(name, new Span(first, first.plus(values.length - 1)), values.clone());
    }

    public String name() {
        return name;
    }

    /** The same values under another name. */
    public Series named(String name) {
        return new Series(name, span, values);
    }

    public Span span() {
        return span;
    }

    /** The value in a period; NaN if it is missing or outside the span. */
    public double get(Period period) {
        return span.contains(period) ? values[span.indexOf(period)] : Double.NaN;
    }

    public double[] toArray() {
        return values.clone();
    }

    /** This series cut or padded with missing values to another span. */
    public Series over(Span other) {
        double[] copy = new double[other.length()];
        int shift = other.frequency() == span.frequency() ? span.indexOf(other.first()) : span.length();
        for (int t = 0; t < copy.length; t++) {
            copy[t] = t + shift >= 0 && t + shift < values.length ? values[t + shift] : Double.NaN;
        }
        return new Series(name, other, copy);
    }

    DoubleColumn toColumn() {
        return DoubleColumn.create(name, values);
    }
}
