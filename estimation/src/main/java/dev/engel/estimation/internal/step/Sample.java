package dev.engel.estimation.internal.step;

import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What a step is fitted to.
 *
 * @param known the parameters that earlier steps have settled
 * @param guess values from which alone to start a nonlinear search, if it has them all; may be empty
 * @param hints further starts, beside the step's own
 * @param shared what the steps of one group have worked out from these data for each other
 */
public record Sample(
        Frame frame,
        int[] rows,
        Map<Parameter, Double> known,
        Map<Parameter, Double> guess,
        List<Map<Parameter, Double>> hints,
        Map<Class<?>, Object> shared) {

    public Sample(Frame frame, int[] rows, Map<Parameter, Double> known, Map<Parameter, Double> guess) {
        this(frame, rows, known, guess, List.of(), new HashMap<>());
    }

    /** Whether the data are drawn, or otherwise close to some that have been fitted already. */
    public boolean isDraw() {
        return !guess.isEmpty();
    }

    public double[] series(Expr expr) {
        return Evaluator.series(expr, frame, known, rows);
    }

    public double mean(Expr expr) {
        return expr instanceof Constant constant
                ? constant.value()
                : Arrays.stream(series(expr)).average().orElseThrow();
    }

    /** The mean of an expression over the last year's worth of rows. */
    public double lastYear(Expr expr) {
        int[] year = Arrays.copyOfRange(
                rows, Math.max(0, rows.length - frame.span().frequency().periodsPerYear()), rows.length);
        return Arrays.stream(Evaluator.series(expr, frame, known, year))
                .average()
                .orElseThrow();
    }

    public Sample knowing(Map<Parameter, Double> more) {
        Map<Parameter, Double> all = new HashMap<>(known);
        all.putAll(more);
        return new Sample(frame, rows, all, guess, hints, shared);
    }

    public Sample with(List<Map<Parameter, Double>> otherHints) {
        return new Sample(frame, rows, known, guess, otherHints, shared);
    }

    /** Something that is worked out by the first step that needs it. */
    public <T> T once(Class<T> kind, Supplier<T> work) {
        return kind.cast(shared.computeIfAbsent(kind, key -> work.get()));
    }
}
