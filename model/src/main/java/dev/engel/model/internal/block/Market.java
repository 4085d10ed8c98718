package dev.engel.model.internal.block;

import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Definition;
import java.util.List;

/**
 * The goods of a demand system that is written as a block.
 *
 * @param total the volume of all consumption, which the system divides
 * @param deflator its price, which is no input of its own
 * @param stocks they stay level in a steady state
 * @param steadyState what then follows from them, in order
 * @param ratios figures to report at the sample means
 */
public record Market(
        List<Good> goods,
        Variable total,
        Variable deflator,
        List<Variable> stocks,
        List<Definition> steadyState,
        List<Ratio> ratios) {
    /** A good's purchases, and what rises when it gets dearer: its price, and for a durable its user cost too. */
    public record Good(String name, Variable volume, List<Variable> prices) {}

    /** A figure that is the mean of one expression over the mean of another. */
    public record Ratio(String good, String name, Expr numerator, Expr denominator) {}
}
