package dev.engel.model.internal.restriction;

import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import java.util.List;
import java.util.Map;

/**
 * An expression of parameters that must be zero or, for a bound, at most zero.
 *
 * @param origin the text or the theory it came from; one origin may give many restrictions
 * @param positive the denominators of the derived parameters it names, which mean nothing unless these are positive
 */
public record Restriction(Origin origin, Expr excess, boolean bound, List<Expr> positive) {
    /** Who imposes a restriction. */
    public enum Kind {
        THEORY,
        /** The user, in the restrict list. Only these are tested one by one. */
        USER,
        /** The user, by giving a coefficient. */
        GIVEN
    }

    /** The text of a restriction with its line in the model file, or the name of a theory. */
    public record Origin(String text, int line, Kind kind) {
        @Override
        public String toString() {
            return kind == Kind.THEORY ? text : Words.quote(text);
        }
    }

    /** A parameter at a value that the user has supplied. */
    public static Restriction fixing(Parameter parameter, double value) {
        return new Restriction(
                new Origin(parameter + " = " + value, 0, Kind.GIVEN),
                parameter.minus(Expr.of(value)),
                false,
                List.of());
    }

    /** An equality that a demand form imposes, such as symmetry. */
    public static Restriction theory(String name, Expr zero) {
        return new Restriction(new Origin(name, 0, Kind.THEORY), zero, false, List.of());
    }

    public Restriction with(Map<Parameter, Double> values) {
        return on(excess.with(values));
    }

    /** The same restriction, spelt differently. */
    Restriction on(Expr equivalent) {
        return new Restriction(origin, equivalent, bound, positive);
    }
}
