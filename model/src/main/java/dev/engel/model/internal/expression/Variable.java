package dev.engel.model.internal.expression;

import org.jspecify.annotations.Nullable;

/**
 * A series in a model. Owner and role are kept apart, so that no name a user picks can clash with a generated one.
 *
 * @param owner the good, stage or data column it belongs to
 * @param role what it measures; empty for a data column
 */
public record Variable(String owner, String role) {
    /** Time in years. In a stage it counts from the start of the sample. */
    public static final Variable TREND = column("trend");

    /** The trend of the user's formulas, which counts from the first row, in a model whose stages have one too. */
    public static final Variable OWN_TREND = new Variable("trend", "own");

    public static Variable price(String good) {
        return new Variable(good, "price");
    }

    public static Variable volume(String good) {
        return new Variable(good, "volume");
    }

    /** Actual spending: for a nest, the sum over its leaves. */
    public static Variable value(String good) {
        return new Variable(good, "value");
    }

    public static Variable column(String name) {
        return new Variable(name, "");
    }

    /** 1 in the given quarter or month, otherwise 0. */
    public static Variable season(int season) {
        return new Variable("season", Integer.toString(season));
    }

    public boolean isSeason() {
        return owner.equals("season") && !role.isEmpty() && Character.isDigit(role.charAt(0));
    }

    public LaggedVariable now() {
        return new LaggedVariable(this, 0);
    }

    // The generated equals and hashCode are slow until they are compiled, and a command is over before that.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Variable that && owner.equals(that.owner) && role.equals(that.role);
    }

    @Override
    public int hashCode() {
        return Operation.mix(owner.hashCode(), role.hashCode());
    }

    @Override
    public String toString() {
        return role.isEmpty() ? owner : owner + "_" + role;
    }
}
