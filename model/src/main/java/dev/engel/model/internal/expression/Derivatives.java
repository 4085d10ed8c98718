package dev.engel.model.internal.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Symbolic differentiation by a chosen set of parameters or lagged variables. It is the forward mode on the graph of an expression
 * (Griewank and Walther, Evaluating Derivatives, 2008, chapter 3): {@code df = sum of (df/dx) dx} over the operands x. Each node's
 * gradient is kept, so a shared subexpression is differentiated once.
 */
public final class Derivatives {
    private final Predicate<Expr> unknown;
    private final Map<Expr, Map<Expr, Expr>> gradients = new HashMap<>();

    public Derivatives(Predicate<Expr> unknown) {
        this.unknown = unknown;
    }

    /** The derivative with respect to each unknown that the expression holds. */
    public Map<Expr, Expr> gradient(Expr expr) {
        if (!(expr instanceof Operation operation)) {
            return !(expr instanceof Constant) && unknown.test(expr) ? Map.of(expr, Constant.ONE) : Map.of();
        }
        Map<Expr, Expr> gradient = gradients.get(expr);
        if (gradient == null) {
            gradient = chainRule(operation);
            gradients.put(expr, gradient);
        }
        return gradient;
    }

    private Map<Expr, Expr> chainRule(Operation operation) {
        Map<Expr, List<Expr>> terms = new LinkedHashMap<>();
        for (int k = 0; k < operation.operands().size(); k++) {
            int position = k;
            gradient(operation.operands().get(k))
                    .forEach((leaf, inner) -> terms.computeIfAbsent(leaf, key -> new ArrayList<>())
                            .add(through(operation, position, inner)));
        }
        Map<Expr, Expr> gradient = new LinkedHashMap<>();
        terms.forEach((leaf, parts) -> gradient.put(leaf, Expr.sum(parts)));
        return gradient;
    }

    /** The change in an operation from a change in one operand. */
    private static Expr through(Operation f, int position, Expr change) {
        List<Expr> x = f.operands();
        return switch (f.operator()) {
            case SUM -> change;
            case NEGATE -> change.negate();
            case TIMES -> change.times(x.get(1 - position));
            case DIVIDE -> (position == 0 ? change : change.times(f).negate()).over(x.get(1));
            case POWER ->
                change.times(
                        position == 0
                                ? x.get(1).times(x.get(0).pow(x.get(1).minus(Constant.ONE)))
                                : f.times(x.get(0).log()));
            case LOG -> change.over(x.get(0));
            case EXP -> change.times(f);
            case SIN -> change.times(x.get(0).cos());
            case COS -> change.times(x.get(0).sin()).negate();
            case ATAN -> change.over(Constant.ONE.plus(x.get(0).times(x.get(0))));
            case NORMAL_CDF -> change.times(x.get(0).normalDensity());
            case POWER_MEAN -> change.times(f.times(logDerivativeOfPowerMean(f, position)));
        };
    }

    /**
     * The derivatives of ln M, where {@code M^r = w a^r + (1 - w) b^r}. With the share {@code s = w (a/M)^r} they are
     * {@code ((a/M)^r - (b/M)^r) / r} by w, {@code s / a} by a, {@code (1 - s) / b} by b, and
     * {@code (s ln(a/M) + (1 - s) ln(b/M)) / r} by r.
     */
    private static Expr logDerivativeOfPowerMean(Operation mean, int position) {
        Expr weight = mean.operands().get(0);
        Expr a = mean.operands().get(1);
        Expr b = mean.operands().get(2);
        Expr r = mean.operands().get(3);
        Expr shareOfA = weight.over(
                weight.plus(Constant.ONE.minus(weight).times(b.over(a).pow(r))));
        Expr shareOfB = Constant.ONE.minus(shareOfA);
        return switch (position) {
            case 0 -> a.over(mean).pow(r).minus(b.over(mean).pow(r)).over(r);
            case 1 -> shareOfA.over(a);
            case 2 -> shareOfB.over(b);
            default ->
                shareOfA.times(a.over(mean).log())
                        .plus(shareOfB.times(b.over(mean).log()))
                        .over(r);
        };
    }
}
