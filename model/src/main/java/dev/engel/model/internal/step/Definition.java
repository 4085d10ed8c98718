package dev.engel.model.internal.step;

import dev.engel.internal.Lazy;
import dev.engel.model.internal.expression.ColumnProgram;
import dev.engel.model.internal.expression.Equation;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import java.util.Map;

/** An equation with one variable alone on its left. */
public final class Definition implements Measurement {
    private final Variable variable;
    private final Expr formula;
    private final Lazy<ColumnProgram> program = new Lazy<>(() -> new ColumnProgram(formula()));

    public Definition(Variable variable, Expr formula) {
        this.variable = variable;
        this.formula = formula;
    }

    /** An equation turned to give one of its variables. */
    public static Definition of(Variable variable, Equation equation) {
        return new Definition(variable, equation.solveFor(variable.now()).orElseThrow());
    }

    @Override
    public Variable variable() {
        return variable;
    }

    @Override
    public Expr formula() {
        return formula;
    }

    @Override
    public void measure(Frame frame, Map<Parameter, Double> coefficients, int from) {
        program.get().fill(frame.column(variable), from, frame, coefficients);
    }
}
