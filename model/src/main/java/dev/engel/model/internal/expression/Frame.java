package dev.engel.model.internal.expression;

import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The values of a model's variables in each period or unit, as a mutable working table. Threads may share one that they only read. */
public final class Frame {
    private final Rows rows;
    private final Map<Variable, double[]> columns;

    /** A frame that holds only the seasonal dummies. */
    public Frame(Span span) {
        this(new Rows.Dated(span), 64);
        int seasons = span.frequency().periodsPerYear();
        for (int season = 1; seasons > 1 && season <= seasons; season++) {
            int wanted = season;
            Arrays.setAll(column(Variable.season(season)), t -> span.get(t).season() == wanted ? 1 : 0);
        }
    }

    public Frame(Rows.Units units) {
        this(units, 64);
    }

    private Frame(Rows rows, int variables) {
        this.rows = rows;
        this.columns = new LinkedHashMap<>(2 * variables);
    }

    public Rows rows() {
        return rows;
    }

    public int length() {
        return rows.length();
    }

    public boolean isDated() {
        return rows instanceof Rows.Dated;
    }

    /** Only for a frame whose rows are periods. */
    public Span span() {
        if (rows instanceof Rows.Dated dated) {
            return dated.span();
        }
        throw new IllegalStateException("The rows are not periods");
    }

    /** Whether anything has been put under a variable, or asked of it. */
    public synchronized boolean has(Variable variable) {
        return columns.containsKey(variable);
    }

    /** Whether a variable, at its lag, is a number in a row. */
    public boolean isDefined(LaggedVariable lagged, int row) {
        return row >= lagged.lag() && Double.isFinite(column(lagged.variable())[row - lagged.lag()]);
    }

    /** The live values of a variable, all NaN at first. */
    public synchronized double[] column(Variable variable) {
        return find(variable);
    }

    private double[] find(Variable variable) {
        double[] column = columns.get(variable);
        if (column == null) {
            column = new double[length()];
            Arrays.fill(column, Double.NaN);
            columns.put(variable, column);
        }
        return column;
    }

    /** The values of a variable in the given rows. */
    public double[] values(Variable variable, int[] rows) {
        double[] column = column(variable);
        double[] values = new double[rows.length];
        for (int t = 0; t < rows.length; t++) {
            values[t] = column[rows[t]];
        }
        return values;
    }

    public Series series(Variable variable) {
        return Series.of(variable.toString(), span().first(), column(variable));
    }

    /** Values of some rows as a series over a span, missing in the other rows. */
    public Series series(double[] values, int[] rows, Span over) {
        double[] all = new double[length()];
        Arrays.fill(all, Double.NaN);
        IntStream.range(0, values.length).forEach(t -> all[rows[t]] = values[t]);
        return Series.of("", span().first(), all).over(over);
    }

    public synchronized List<Variable> variables() {
        return List.copyOf(columns.keySet());
    }

    public synchronized Frame copy() {
        Frame copy = new Frame(rows, columns.size());
        columns.forEach((variable, values) -> copy.columns.put(variable, values.clone()));
        return copy;
    }

    /** A copy, cut or padded with NaN to another span. */
    public synchronized Frame over(Span other) {
        Frame copy = new Frame(other);
        int shift = other.indexOf(span().first());
        int from = Math.max(0, shift);
        int count = Math.min(other.length(), shift + length()) - from;
        if (count > 0) {
            columns.forEach(
                    (variable, values) -> System.arraycopy(values, from - shift, copy.column(variable), from, count));
        }
        return copy;
    }

    /** The live values of each of some variables. */
    public synchronized double[][] columns(List<Variable> variables) {
        double[][] some = new double[variables.size()][];
        for (int k = 0; k < some.length; k++) {
            some[k] = find(variables.get(k));
        }
        return some;
    }
}
