package dev.engel.simulation.internal;

import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import java.util.Map;

/** A solver's equations tied to coefficients, to the frame that they read and to the one that they fill. For one thread. */
final class BoundEquations {
    final Frame inputs;
    final Evaluator evaluator;
    final PeriodSolver newton;

    /** The columns of all the variables, and of the feedback variables. */
    final double[][] columns;

    final double[][] feedback;

    BoundEquations(CompiledEquations equations, Map<Parameter, Double> coefficients, Frame inputs, Frame results) {
        this.inputs = inputs;
        evaluator = equations.program().bind(inputs, coefficients);
        newton = new PeriodSolver(equations, evaluator);
        columns = results.columns(equations.variables());
        feedback = results.columns(equations.feedback());
    }
}
