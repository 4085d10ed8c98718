package dev.engel.estimation.internal.diagnostic;

import dev.engel.datasets.Series;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.RandomWalk;
import dev.engel.model.internal.step.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The residuals of one equation in the periods that the data have after its sample. They are the add-factors that would put it
 * on track there.
 *
 * @param fitted the root mean square of its residuals in the sample
 */
public record LaterResiduals(Step step, String good, Series residuals, double fitted) {

    /** For every equation that has any. */
    public static List<LaterResiduals> all(FitResult fit) {
        List<LaterResiduals> all = new ArrayList<>();
        for (StepFit step : fit.isDated() && fit.hasHistory() ? fit.steps() : List.<StepFit>of()) {
            int first = fit.history().span().indexOf(fit.sample(step).last()) + 1;
            int[] later = IntStream.range(first, fit.history().length()).toArray();
            for (Behaviour behaviour :
                    later.length == 0 ? List.<Behaviour>of() : step.step().allEquations()) {
                // Beyond the sample a random walk is predicted by its last level.
                Expr residual = fit.group(step)
                        .walk(step.step())
                        .map(RandomWalk::simulated)
                        .orElse(behaviour)
                        .equation()
                        .residual();
                double[] values =
                        Evaluator.series(residual, fit.history(), fit.system().coefficients(), later);
                IntStream.range(0, values.length)
                        .filter(t -> Double.isFinite(values[t]))
                        .max()
                        .ifPresent(last -> all.add(new LaterResiduals(
                                step.step(),
                                behaviour.good(),
                                Series.of("", fit.history().span().get(first), Arrays.copyOf(values, last + 1)),
                                rootMeanSquare(
                                        fit.series(step, behaviour.equation().residual())))));
            }
        }
        return all;
    }

    public double mean() {
        return Arrays.stream(residuals.toArray())
                .filter(Double::isFinite)
                .average()
                .orElseThrow();
    }

    /** Their root mean square over that in the sample: near 1 if the equation still holds. */
    public double ratio() {
        return rootMeanSquare(residuals.toArray()) / fitted;
    }

    private static double rootMeanSquare(double[] values) {
        return Math.sqrt(Arrays.stream(values)
                .filter(Double::isFinite)
                .map(u -> u * u)
                .average()
                .orElse(Double.NaN));
    }
}
