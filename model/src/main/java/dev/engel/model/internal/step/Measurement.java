package dev.engel.model.internal.step;

import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import java.util.Map;

/** How a variable's history follows from the data. */
public interface Measurement {
    Variable variable();

    /** What it is computed from. */
    Expr formula();

    /** Fills the variable's column from a row onwards. */
    void measure(Frame frame, Map<Parameter, Double> coefficients, int from);
}
