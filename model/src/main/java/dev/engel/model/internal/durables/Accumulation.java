package dev.engel.model.internal.durables;

import dev.engel.InputException;
import dev.engel.datasets.Period;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Program;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Measurement;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A series that follows from its own past, once it is given a first value.
 *
 * @param from the period of the first value; without one, the first in which the next period can be computed
 */
record Accumulation(Variable variable, Expr formula, double first, Optional<Period> from) implements Measurement {
    @Override
    public void measure(Frame frame, Map<Parameter, Double> coefficients, int fromRow) {
        if (from.isPresent() && !frame.span().contains(from.get())) {
            throw new InputException(
                    variable + " is to start in " + from.get() + ", but the data cover " + frame.span() + ".");
        }
        Evaluator evaluator = Program.of(List.of(formula)).bind(frame, coefficients);
        double[] column = frame.column(variable);
        int start = from.map(frame.span()::indexOf).orElse(0);
        column[start] = first;
        while (from.isEmpty() && start + 1 < column.length && Double.isNaN(evaluator.valueIn(start + 1))) {
            column[start++] = Double.NaN;
            column[start] = first;
        }
        for (int row = start + 1; row < column.length; row++) {
            column[row] = evaluator.valueIn(row);
        }
    }
}
