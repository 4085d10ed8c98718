package dev.engel.model.internal.forms.detailed;

import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Program;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.step.Measurement;
import dev.engel.model.internal.step.RandomWalk;
import dev.engel.numerics.internal.LocalLevel;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The history of a random-walk constant, by the Kalman smoother.
 *
 * @param predicted where the level that each period's past foresees is kept
 * @param formula the series that the equation reads
 */
record LevelHistory(RandomWalk walk, Variable predicted, Expr formula, Program gap, Stage stage)
        implements Measurement {

    @Override
    public Variable variable() {
        return walk.level();
    }

    /** A frame that is measured from a later row than its first is a path beyond the sample. */
    @Override
    public void measure(Frame frame, Map<Parameter, Double> coefficients, int from) {
        walk.hold(frame, coefficients, from);
        if (from > 0 || !coefficients.containsKey(walk.last())) {
            return;
        }
        Evaluator evaluator = gap.bind(frame, coefficients);
        int[] rows = IntStream.range(0, frame.span().length())
                .filter(row -> stage.sample().fits(frame.span().get(row)) && Double.isFinite(evaluator.valueIn(row)))
                .toArray();
        // A drawn variance may be negative.
        double levelVariance = Math.max(0, walk.levelVariance().valueAt(coefficients));
        double noiseVariance = Math.max(0, walk.noiseVariance().valueAt(coefficients));
        if (rows.length == 0) {
            return;
        }
        LocalLevel filter = new LocalLevel(levelVariance, noiseVariance, rows);
        double[] gaps = Arrays.stream(rows).mapToDouble(evaluator::valueIn).toArray();
        spread(filter.smoothed(gaps), rows, frame.column(walk.level()));
        spread(filter.predicted(gaps), rows, frame.column(predicted));
    }

    /** Each value also fills the unobserved rows before it. */
    private static void spread(double[] values, int[] rows, double[] column) {
        for (int t = 0; t < rows.length; t++) {
            Arrays.fill(column, t == 0 ? 0 : rows[t - 1] + 1, rows[t] + 1, values[t]);
        }
    }
}
