package dev.engel.model.internal.system;

import dev.engel.model.internal.expression.Variable;

/**
 * A series that a system determines, and that results are reported for.
 *
 * @param label the name of a good in the tree, and otherwise that of the series
 * @param depth how many nests it lies in, below the top
 */
public record Outcome(String label, Variable variable, int depth, Kind kind) {
    /** What a series measures, and so which values make sense for it. */
    public enum Kind {
        /** The volume of a good or nest in the budget tree. */
        GOOD,
        /** Another volume or a stock, which cannot be negative either. */
        QUANTITY,
        /** Anything else. It may be a rate or a balance. */
        LEVEL
    }
}
