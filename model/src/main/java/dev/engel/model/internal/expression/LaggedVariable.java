package dev.engel.model.internal.expression;

import org.jspecify.annotations.Nullable;

/** The value of a variable so many periods ago. */
public record LaggedVariable(Variable variable, int lag) implements Expr {

    // Written out for speed, as in Variable.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LaggedVariable that && lag == that.lag && variable.equals(that.variable);
    }

    @Override
    public int hashCode() {
        return Operation.mix(variable.hashCode(), lag);
    }
}
