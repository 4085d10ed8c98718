package dev.engel.model.internal.expression;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Two sides that are equal. Written once, it can be turned to give whichever variable is unknown. */
public record Equation(Expr left, Expr right) {
    public Expr residual() {
        return left.minus(right);
    }

    /** The expression that an unknown equals; nothing unless it occurs once, under operators with an inverse. */
    public Optional<Expr> solveFor(Expr unknown) {
        if (holds(left, unknown) == holds(right, unknown)) {
            return Optional.empty();
        }
        Optional<Equation> turned =
                Optional.of(holds(left, unknown) ? this : new Equation(/* left= */ right, /* right= */ left));
        while (turned.isPresent() && !turned.get().left.equals(unknown)) {
            turned = turned.get().peel(operand -> holds(operand, unknown));
        }
        return turned.map(Equation::right);
    }

    /** Moves the outermost operation of the left side to the right, if exactly one of its operands is to be kept. */
    public Optional<Equation> peel(Predicate<Expr> keep) {
        List<Expr> kept = left.operands().stream().filter(keep).toList();
        if (kept.size() != 1 || !(left instanceof Operation operation)) {
            return Optional.empty();
        }
        boolean first = keep.test(left.operands().get(0));
        Expr other = Expr.sum(left.operands().stream().filter(keep.negate()).toList());
        Optional<Expr> inverse =
                switch (operation.operator()) {
                    case SUM ->
                        Optional.of(
                                other instanceof Operation o && o.operator() == Operator.NEGATE
                                        ? other.negate().plus(right)
                                        : right.minus(other));
                    case NEGATE -> Optional.of(right.negate());
                    case TIMES -> Optional.of(right.over(other));
                    case DIVIDE -> Optional.of(first ? right.times(other) : other.over(right));
                    case LOG -> Optional.of(right.exp());
                    case EXP -> Optional.of(right.log());
                    case POWER, SIN, COS, ATAN, NORMAL_CDF, POWER_MEAN -> Optional.empty();
                };
        return inverse.map(side -> new Equation(kept.get(0), side));
    }

    private static boolean holds(Expr expr, Expr leaf) {
        return expr.find(Expr.class).contains(leaf);
    }
}
