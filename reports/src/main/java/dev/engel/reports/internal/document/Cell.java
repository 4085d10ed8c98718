package dev.engel.reports.internal.document;

import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Parameter;
import java.util.Optional;

/**
 * A cell of a table for people.
 *
 * @param below a second, smaller line, such as a standard error; may be empty
 */
public record Cell(String text, String below, Style style, Optional<Handle> handle) {
    /** How a cell stands out. */
    public enum Style {
        PLAIN,
        /** Words among numbers, set flush left. */
        WORDS,
        /** A result that needs attention. */
        FLAGGED,
        /** A figure that should not be relied on. */
        MUTED
    }

    public static final Cell EMPTY = of("");

    public static Cell of(String text) {
        return new Cell(text, "", Style.PLAIN, Optional.empty());
    }

    public static Cell of(int count) {
        return of(Integer.toString(count));
    }

    public static Cell words(String text) {
        return new Cell(text, "", Style.WORDS, Optional.empty());
    }

    /** Empty if the number is missing. */
    public static Cell of(double value, int decimals) {
        return of(Double.isNaN(value) ? "" : Words.fixed(value, decimals));
    }

    public static Cell probability(double p) {
        return p < 0.0005 ? of("<0.001") : of(p, 3);
    }

    public Cell over(String note) {
        return new Cell(text, note, style, handle);
    }

    public Cell flaggedIf(boolean condition) {
        return condition ? new Cell(text, below, Style.FLAGGED, handle) : this;
    }

    public Cell mutedIf(boolean condition) {
        return condition ? new Cell(text, below, Style.MUTED, handle) : this;
    }

    /** This cell as the value of a quantity that a model file can restrict. */
    public Cell showing(Parameter quantity, double value) {
        return new Cell(text, below, style, Optional.of(new Handle(quantity, value)));
    }
}
