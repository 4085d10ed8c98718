package dev.engel.estimation.internal.diagnostic;

import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.expression.Derivatives;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Program;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.step.Step;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What an equation is regressed on: its derivatives by the parameters of its step, over the fitted periods. */
final class Regressors {
    private Regressors() {}

    /** The distinct derivatives of each of the step's equations, the dropped good's too. */
    static List<List<Expr>> of(FitResult fit, Step step) {
        Set<Parameter> parameters = new HashSet<>(step.parameters());
        Derivatives derivatives = new Derivatives(parameters::contains);
        EquationGroup group = fit.equationSystem().group(step.group());
        // The user may have put parameters on the left side too.
        return group
                .spellOut(
                        step.allEquations().stream()
                                .map(one -> group instanceof Block
                                        ? one.equation().residual()
                                        : one.equation().right())
                                .toList(),
                        parameters)
                .stream()
                .map(right ->
                        derivatives.gradient(right).values().stream().distinct().toList())
                .toList();
    }

    static List<double[]> values(FitResult fit, List<Expr> regressors) {
        return values(
                regressors,
                fit.history(),
                fit.system().coefficients(),
                fit.observations().rows());
    }

    static List<double[]> values(List<Expr> regressors, Frame frame, Map<Parameter, Double> coefficients, int[] rows) {
        Evaluator evaluator = Program.of(regressors).bind(frame, coefficients);
        double[][] columns = new double[regressors.size()][rows.length];
        for (int t = 0; t < rows.length; t++) {
            evaluator.load(rows[t]);
            for (int k = 0; k < columns.length; k++) {
                columns[k][t] = evaluator.output(k);
            }
        }
        return List.of(columns);
    }
}
