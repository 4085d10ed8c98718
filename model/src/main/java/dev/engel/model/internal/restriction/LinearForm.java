package dev.engel.model.internal.restriction;

import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Operation;
import dev.engel.model.internal.expression.Parameter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A constant plus a weighted sum of parameters. */
public record LinearForm(Map<Parameter, Double> weights, double constant) {
    /** A sum this small beside its terms is rounding error. */
    private static final double CANCELLED = 1e-11;

    static final LinearForm ZERO = new LinearForm(Map.of(), 0);

    /** Nothing if the expression is not linear in its parameters. */
    public static Optional<LinearForm> of(Expr expr) {
        if (expr instanceof Constant number) {
            return Optional.of(new LinearForm(Map.of(), number.value()));
        }
        if (expr instanceof Parameter parameter) {
            return Optional.of(new LinearForm(Map.of(parameter, 1.0), 0));
        }
        List<LinearForm> x = expr.operands().stream()
                .flatMap(operand -> of(operand).stream())
                .toList();
        if (!(expr instanceof Operation operation) || x.size() < expr.operands().size()) {
            return Optional.empty();
        }
        LinearForm a = x.get(0);
        LinearForm b = x.get(x.size() - 1);
        return Optional.ofNullable(
                switch (operation.operator()) {
                    case SUM -> sum(x);
                    case NEGATE -> ZERO.plus(-1, a);
                    case TIMES ->
                        a.isConstant() ? ZERO.plus(a.constant, b) : b.isConstant() ? ZERO.plus(b.constant, a) : null;
                    case DIVIDE -> b.isConstant() ? ZERO.plus(1 / b.constant, a) : null;
                    case POWER, LOG, EXP, SIN, COS, ATAN, NORMAL_CDF, POWER_MEAN -> null;
                });
    }

    boolean isConstant() {
        return weights.isEmpty();
    }

    /** This form plus a multiple of another. */
    public LinearForm plus(double factor, LinearForm other) {
        Map<Parameter, Double> sum = new LinkedHashMap<>(weights);
        other.addWeightsTo(sum, factor);
        return new LinearForm(sum, add(constant, factor * other.constant));
    }

    private static LinearForm sum(List<LinearForm> terms) {
        Map<Parameter, Double> sum = new LinkedHashMap<>();
        double constant = 0;
        for (LinearForm term : terms) {
            term.addWeightsTo(sum, 1);
            constant = add(constant, term.constant);
        }
        return new LinearForm(sum, constant);
    }

    private void addWeightsTo(Map<Parameter, Double> sum, double factor) {
        weights.forEach((parameter, weight) -> {
            double total = add(sum.getOrDefault(parameter, 0.0), factor * weight);
            if (total == 0) {
                sum.remove(parameter);
            } else {
                sum.put(parameter, total);
            }
        });
    }

    /** This form with another in place of one parameter. */
    LinearForm substitute(Parameter parameter, LinearForm replacement) {
        Double weight = weights.get(parameter);
        if (weight == null) {
            return this;
        }
        LinearForm rest = without(parameter);
        replacement.addWeightsTo(rest.weights, weight);
        return new LinearForm(rest.weights, add(constant, weight * replacement.constant));
    }

    LinearForm without(Parameter parameter) {
        Map<Parameter, Double> rest = new LinkedHashMap<>(weights);
        rest.remove(parameter);
        return new LinearForm(rest, constant);
    }

    public Expr toExpr() {
        return Expr.sum(weights.entrySet(), term -> Expr.of(term.getValue()).times(term.getKey()))
                .plus(Expr.of(constant));
    }

    private static double add(double a, double b) {
        return Math.abs(a + b) < CANCELLED * Math.max(Math.abs(a), Math.abs(b)) ? 0 : a + b;
    }
}
