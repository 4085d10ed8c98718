package dev.engel.model.internal.expression;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A number. */
public record Constant(double value) implements Expr {
    public static final Expr ZERO = new Constant(0);
    public static final Expr ONE = new Constant(1);

    // Written out for speed, as in Variable.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Constant that && Double.compare(value, that.value) == 0;
    }

    @Override
    public int hashCode() {
        return Double.hashCode(value);
    }

    @Override
    public double valueAt(Map<Parameter, Double> values) {
        return value;
    }
}
