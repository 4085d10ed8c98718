package dev.engel.model.internal.step;

import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The constant of a good's equation, where it follows a random walk.
 *
 * @param gap the left side less the other terms: the level, seen through noise
 * @param level the smoothed level within the sample, and the last one after it
 * @param last the level in the last fitted period
 */
public record RandomWalk(
        Behaviour simulated,
        Expr gap,
        Variable level,
        Parameter last,
        Parameter levelVariance,
        Parameter noiseVariance) {

    /** What the filter estimates beside the step's own parameters. */
    public List<Parameter> parameters() {
        return List.of(last, levelVariance, noiseVariance);
    }

    /** Gives the level its last value from a row onwards, which is the best forecast of a random walk. */
    public void hold(Frame frame, Map<Parameter, Double> coefficients, int from) {
        Arrays.fill(frame.column(level), from, frame.span().length(), coefficients.getOrDefault(last, Double.NaN));
    }
}
