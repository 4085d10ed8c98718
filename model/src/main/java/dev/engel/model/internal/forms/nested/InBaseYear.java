package dev.engel.model.internal.forms.nested;

import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.BaseYear;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.step.Measurement;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** The mean of an expression over the year in which a stage's prices are closest to one another, in every row. */
record InBaseYear(Variable variable, Expr formula, Stage stage) implements Measurement {
    @Override
    public void measure(Frame frame, Map<Parameter, Double> coefficients, int from) {
        // Only a whole history holds the base year. Later paths use the parameter that was read from it.
        if (from == 0) {
            Arrays.fill(frame.column(variable), value(frame, coefficients));
        }
    }

    double value(Frame frame, Map<Parameter, Double> coefficients) {
        double[] all = Evaluator.series(
                formula,
                frame,
                coefficients,
                IntStream.range(0, frame.span().length()).toArray());
        return BaseYear.nearest(frame, stage.goods())
                .map(base -> BaseYear.mean(all, frame.span(), base.year()))
                .orElse(Double.NaN);
    }
}
