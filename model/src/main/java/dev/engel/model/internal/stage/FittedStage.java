package dev.engel.model.internal.stage;

import dev.engel.datasets.Period;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import java.util.Map;

/** The estimates and the measured history on which a form bases its review. */
public record FittedStage(
        Frame frame, int[] rows, Map<Parameter, Double> coefficients, Map<Parameter, Double> standardErrors) {
    /** A coefficient on a lag that is this close to 1 leaves the long run to guesswork. */
    private static final double NEAR_UNIT_ROOT = 0.98;

    public double value(Parameter parameter) {
        return parameter.valueAt(coefficients);
    }

    /** An expression over the fitted periods. */
    public double[] series(Expr expr) {
        return Evaluator.series(expr, frame, coefficients, rows);
    }

    public Period period(int index) {
        return frame.span().get(rows[index]);
    }

    /** Whether a coefficient on a lag is close to 1, or within two standard errors of it. */
    public boolean isNearOne(Parameter parameter) {
        return value(parameter) > NEAR_UNIT_ROOT
                || value(parameter) + 2 * standardErrors.getOrDefault(parameter, 0.0) > 1;
    }
}
