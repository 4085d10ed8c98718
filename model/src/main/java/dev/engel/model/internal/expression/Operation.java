package dev.engel.model.internal.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An operator with its operands. It keeps its hash, because shared subexpressions are looked up all the time. */
public final class Operation implements Expr {
    /** Up to this size it is quicker to work a shared subexpression out again than to look it up. */
    private static final int SMALL = 200;

    private final Operator operator;
    private final List<Expr> operands;
    private final int hash;

    /** The operations in this one, written out as a tree. The count stops just above {@link #SMALL}. */
    private final int size;

    private Operation(Operator operator, List<? extends Expr> operands) {
        this.operator = operator;
        this.operands = List.copyOf(operands);
        int mixed = 1;
        int count = 1;
        for (int k = 0; k < this.operands.size(); k++) {
            Expr operand = this.operands.get(k);
            mixed = 31 * mixed + operand.hashCode();
            count += operand instanceof Operation inner ? inner.size : 0;
        }
        this.size = Math.min(count, SMALL + 1);
        this.hash = mix(mixed, operator.name().hashCode());
    }

    /** Joins two hashes. The usual factor of 31 makes pairs of names such as good1 and good2 collide. */
    static int mix(int first, int second) {
        return Integer.rotateLeft(first * 0x9E3779B1, 13) + second;
    }

    static Expr of(Operator operator, List<? extends Expr> operands) {
        boolean constant = true;
        for (int k = 0; constant && k < operands.size(); k++) {
            constant = operands.get(k) instanceof Constant;
        }
        if (constant) {
            double[] values = new double[operands.size()];
            for (int k = 0; k < values.length; k++) {
                values[k] = ((Constant) operands.get(k)).value();
            }
            return Expr.of(operator.apply(values));
        }
        Expr simpler = simplify(operator, operands);
        return simpler == null ? new Operation(operator, operands) : simpler;
    }

    private static @Nullable Expr simplify(Operator operator, List<? extends Expr> operands) {
        Expr a = operands.get(0);
        Expr b = operands.get(operands.size() - 1);
        return switch (operator) {
            case SUM ->
                operands.contains(Constant.ZERO) ? Expr.sum(withoutZeros(operands)) : operands.size() == 1 ? a : null;
            case NEGATE ->
                a instanceof Operation inner && inner.operator == Operator.NEGATE ? inner.operands.get(0) : null;
            case TIMES ->
                a.equals(Constant.ZERO) || b.equals(Constant.ONE)
                        ? a
                        : b.equals(Constant.ZERO) || a.equals(Constant.ONE) ? b : null;
            case DIVIDE -> a.equals(Constant.ZERO) || b.equals(Constant.ONE) ? a : null;
            case POWER -> b.equals(Constant.ONE) ? a : b.equals(Constant.ZERO) ? Constant.ONE : null;
            case LOG, EXP, SIN, COS, ATAN, NORMAL_CDF, POWER_MEAN -> null;
        };
    }

    private static List<Expr> withoutZeros(List<? extends Expr> terms) {
        List<Expr> kept = new ArrayList<>(terms.size());
        for (Expr term : terms) {
            if (!term.equals(Constant.ZERO)) {
                kept.add(term);
            }
        }
        return kept;
    }

    @Override
    public double valueAt(Map<Parameter, Double> values) {
        double value = size <= SMALL ? directly(values) : Double.NaN;
        // A parameter without a value may yet cancel, as it does when it is multiplied by zero.
        return Double.isNaN(value) ? Expr.super.valueAt(values) : value;
    }

    private double directly(Map<Parameter, Double> values) {
        double[] numbers = new double[operands.size()];
        for (int k = 0; k < numbers.length; k++) {
            Expr operand = operands.get(k);
            numbers[k] = operand instanceof Operation inner ? inner.directly(values) : operand.valueAt(values);
            if (Double.isNaN(numbers[k])) {
                return Double.NaN;
            }
        }
        return operator.apply(numbers) + 0.0;
    }

    public Operator operator() {
        return operator;
    }

    @Override
    public List<Expr> operands() {
        return operands;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Operation that
                        && hash == that.hash
                        && operator == that.operator
                        && operands.equals(that.operands));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return new Printer().print(this);
    }
}
