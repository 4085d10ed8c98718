package dev.engel.estimation.internal.likelihood;

import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Operation;
import dev.engel.model.internal.expression.Parameter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Splits a residual into columns of data, each times a coefficient that depends on parameters alone. A part that
 * cannot be split, such as the exponential of parameters times data, becomes a column that moves with the parameters.
 */
final class Separation {
    /** Multiplying out two sums is worth it only up to this many terms. */
    private static final int MAX_PRODUCTS = 4000;

    private final Set<Parameter> parameters;
    private final Map<Expr, Leaves> leaves = new HashMap<>();
    private final Map<Expr, Map<Expr, Expr>> done = new HashMap<>();

    Separation(Set<Parameter> parameters) {
        this.parameters = parameters;
    }

    /** The coefficient of each column. */
    Map<Expr, Expr> split(Expr expr) {
        Map<Expr, Expr> terms = done.get(expr);
        if (terms == null) {
            terms = isCoefficient(expr)
                    ? Map.of(Constant.ONE, expr)
                    : isData(expr) ? column(expr) : splitOperation((Operation) expr);
            done.put(expr, terms);
        }
        return terms;
    }

    private boolean isData(Expr expr) {
        return !holds(expr).parameters;
    }

    private boolean isCoefficient(Expr expr) {
        return !holds(expr).data;
    }

    /** Which kinds of leaves an expression has, besides numbers. */
    private record Leaves(boolean parameters, boolean data) {}

    private Leaves holds(Expr expr) {
        Leaves known = leaves.get(expr);
        if (known == null) {
            boolean hasParameters = expr instanceof Parameter && parameters.contains(expr);
            boolean hasData = !hasParameters && (expr instanceof Parameter || expr instanceof LaggedVariable);
            for (Expr operand : expr.operands()) {
                Leaves inner = holds(operand);
                hasParameters |= inner.parameters;
                hasData |= inner.data;
            }
            known = new Leaves(hasParameters, hasData);
            leaves.put(expr, known);
        }
        return known;
    }

    private static Map<Expr, Expr> column(Expr expr) {
        return Map.of(expr, Constant.ONE);
    }

    private Map<Expr, Expr> splitOperation(Operation operation) {
        List<Expr> x = operation.operands();
        Map<Expr, Expr> terms = new LinkedHashMap<>();
        switch (operation.operator()) {
            case SUM ->
                x.forEach(term ->
                        split(term).forEach((column, coefficient) -> terms.merge(column, coefficient, Expr::plus)));
            case NEGATE -> split(x.get(0)).forEach((column, coefficient) -> terms.put(column, coefficient.negate()));
            case TIMES -> {
                Map<Expr, Expr> left = split(x.get(0));
                Map<Expr, Expr> right = split(x.get(1));
                if (left.size() * right.size() > MAX_PRODUCTS || Math.min(left.size(), right.size()) > 2) {
                    return column(operation);
                }
                left.forEach((a, u) -> right.forEach((b, v) -> terms.merge(a.times(b), u.times(v), Expr::plus)));
            }
            case DIVIDE -> {
                Expr divisor = x.get(1);
                if (isCoefficient(divisor)) {
                    split(x.get(0)).forEach((column, coefficient) -> terms.put(column, coefficient.over(divisor)));
                } else {
                    split(x.get(0))
                            .forEach((column, coefficient) ->
                                    terms.merge(column.over(divisor), coefficient, Expr::plus));
                }
            }
            case POWER, LOG, EXP, SIN, COS, ATAN, NORMAL_CDF, POWER_MEAN -> terms.putAll(column(operation));
        }
        return terms;
    }
}
