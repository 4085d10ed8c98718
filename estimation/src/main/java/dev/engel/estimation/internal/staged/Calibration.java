package dev.engel.estimation.internal.staged;

import dev.engel.estimation.internal.step.Sample;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Program;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.step.Step;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads the parameters that are not estimated: index bases from the first row that has them all, and figures of the last fitted
 * year, or the means of a survey.
 */
final class Calibration {
    private Calibration() {}

    /** A guess keeps its own, so that draws share one base. */
    static Map<Parameter, Double> of(EquationGroup stage, Step step, Sample sample) {
        Map<Parameter, Double> values = new LinkedHashMap<>();
        Map<Parameter, Expr> bases = new LinkedHashMap<>();
        stage.calibrated(step).forEach((parameter, formula) -> {
            boolean anchored = stage.equations().isAnchored(parameter);
            values.put(
                    parameter,
                    !anchored
                            ? Double.NaN
                            : sample.frame().isDated() ? sample.lastYear(formula) : sample.mean(formula));
            if (!anchored) {
                bases.put(parameter, formula);
            }
        });
        if (!bases.isEmpty()) {
            Evaluator evaluator = Program.of(List.copyOf(bases.values())).bind(sample.frame(), sample.known());
            int row = 0;
            do {
                evaluator.load(row++);
            } while (!evaluator.hasInputs() && row <= sample.rows()[0]);
            int output = 0;
            for (Parameter parameter : bases.keySet()) {
                values.put(parameter, evaluator.output(output++));
            }
        }
        values.replaceAll(sample.guess()::getOrDefault);
        return values;
    }
}
