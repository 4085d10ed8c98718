package dev.engel.model.internal.expression;

import dev.engel.numerics.internal.StandardNormal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** An immutable expression. The factories fold constants and drop neutral elements. */
public sealed interface Expr permits Constant, LaggedVariable, Parameter, Operation {

    static Expr of(double value) {
        return new Constant(value + 0.0); // Adding zero turns -0.0 into 0.0.
    }

    static Expr sum(List<? extends Expr> terms) {
        return Operation.of(Operator.SUM, terms);
    }

    static <T> Expr sum(Collection<T> items, Function<T, ? extends Expr> term) {
        List<Expr> terms = new ArrayList<>(items.size());
        items.forEach(item -> terms.add(term.apply(item)));
        return sum(terms);
    }

    /** {@code (w a^r + (1 - w) b^r)^(1/r)}, with its limits at r = 0 and at infinity. */
    static Expr powerMean(Expr weight, Expr first, Expr second, Expr exponent) {
        return Operation.of(Operator.POWER_MEAN, List.of(weight, first, second, exponent));
    }

    default Expr plus(Expr other) {
        return sum(List.of(this, other));
    }

    default Expr minus(Expr other) {
        return plus(other.negate());
    }

    default Expr negate() {
        return Operation.of(Operator.NEGATE, List.of(this));
    }

    default Expr times(Expr other) {
        return Operation.of(Operator.TIMES, List.of(this, other));
    }

    default Expr over(Expr other) {
        return Operation.of(Operator.DIVIDE, List.of(this, other));
    }

    default Expr pow(Expr exponent) {
        return Operation.of(Operator.POWER, List.of(this, exponent));
    }

    default Expr log() {
        return Operation.of(Operator.LOG, List.of(this));
    }

    default Expr exp() {
        return Operation.of(Operator.EXP, List.of(this));
    }

    default Expr sin() {
        return Operation.of(Operator.SIN, List.of(this));
    }

    default Expr cos() {
        return Operation.of(Operator.COS, List.of(this));
    }

    default Expr atan() {
        return Operation.of(Operator.ATAN, List.of(this));
    }

    default Expr normalCdf() {
        return Operation.of(Operator.NORMAL_CDF, List.of(this));
    }

    default Expr normalDensity() {
        return of(StandardNormal.density(0)).times(of(-0.5).times(times(this)).exp());
    }

    /** This expression so many periods earlier. */
    default Expr lagged(int periods) {
        return periods == 0
                ? this
                : replace(leaf ->
                        leaf instanceof LaggedVariable r ? new LaggedVariable(r.variable(), r.lag() + periods) : leaf);
    }

    /** The change over so many periods. */
    default Expr change(int periods) {
        return minus(lagged(periods));
    }

    default List<Expr> operands() {
        return List.of();
    }

    /** This expression with each parameter and reading put through a function. */
    default Expr replace(UnaryOperator<Expr> leaves) {
        return replace(this, leaves, new HashMap<>());
    }

    private static Expr replace(Expr expr, UnaryOperator<Expr> leaves, Map<Expr, Expr> done) {
        if (!(expr instanceof Operation operation)) {
            return expr instanceof Constant ? expr : leaves.apply(expr);
        }
        Expr result = done.get(expr);
        if (result == null) {
            List<Expr> before = operation.operands();
            List<Expr> operands = new ArrayList<>(before.size());
            boolean same = true;
            for (int k = 0; k < before.size(); k++) {
                operands.add(replace(before.get(k), leaves, done));
                same = same && operands.get(k).equals(before.get(k));
            }
            result = same ? expr : Operation.of(operation.operator(), operands);
            done.put(expr, result);
        }
        return result;
    }

    /** This expression with numbers in place of the parameters that have a value. */
    default Expr with(Map<Parameter, Double> values) {
        return replace(numbers(values));
    }

    private static UnaryOperator<Expr> numbers(Map<Parameter, Double> values) {
        return leaf -> leaf instanceof Parameter p && values.containsKey(p) ? of(values.get(p)) : leaf;
    }

    /** The value of an expression of parameters alone; NaN if one has no value. */
    default double valueAt(Map<Parameter, Double> values) {
        return with(values) instanceof Constant constant ? constant.value() : Double.NaN;
    }

    /** As {@link #valueAt}, for many expressions. What they share is worked out once. For one thread. */
    static ToDoubleFunction<Expr> valuesAt(Map<Parameter, Double> values) {
        Map<Expr, Expr> done = new HashMap<>();
        return expr ->
                replace(expr, numbers(values), done) instanceof Constant constant ? constant.value() : Double.NaN;
    }

    /** The parameters or the readings in this expression, in order of appearance. */
    default <T extends Expr> Set<T> find(Class<T> kind) {
        Set<T> found = new LinkedHashSet<>();
        find(this, kind, found, new HashSet<>());
        return found;
    }

    private static <T extends Expr> void find(Expr expr, Class<T> kind, Set<T> found, Set<Expr> seen) {
        if (!(expr instanceof Operation)) {
            if (kind.isInstance(expr) && !(expr instanceof Constant)) {
                found.add(kind.cast(expr));
            }
        } else if (seen.add(expr)) {
            for (int k = 0; k < expr.operands().size(); k++) {
                find(expr.operands().get(k), kind, found, seen);
            }
        }
    }
}
