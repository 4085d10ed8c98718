package dev.engel.estimation.internal.bootstrap;

import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * The pairs bootstrap (Freedman 1981), for rows that are not periods: each household or other unit is drawn whole, with
 * replacement, so its error keeps its own variance and its weight.
 *
 * @param pool the rows that every step is fitted to
 * @param targets the rows that any step is fitted to
 */
record PairsDgp(Map<Parameter, Double> coefficients, Frame frame, int[] pool, int[] targets) implements BootstrapDgp {

    static PairsDgp of(List<StepFit> steps, Frame frame) {
        Map<Parameter, Double> values = new HashMap<>();
        StepFit.figures(steps).forEach((parameter, estimate) -> values.put(parameter, estimate.value()));
        List<int[]> rows = steps.stream().map(StepFit::rows).distinct().toList();
        int[] targets =
                rows.stream().flatMapToInt(Arrays::stream).distinct().sorted().toArray();
        int[] pool = Arrays.stream(targets)
                .filter(row -> rows.stream().allMatch(own -> Arrays.binarySearch(own, row) >= 0))
                .toArray();
        if (pool.length == 0) {
            throw new NoSolutionException(
                    "The bootstrap has nothing to draw: no row has the values of every equation.");
        }
        return new PairsDgp(values, frame, pool, targets);
    }

    @Override
    public Frame draw(RandomGenerator random) {
        int[] picks = Arrays.stream(targets)
                .map(row -> pool[random.nextInt(pool.length)])
                .toArray();
        Frame drawn = frame.copy();
        for (Variable variable : frame.variables()) {
            double[] source = frame.column(variable);
            double[] column = drawn.column(variable);
            IntStream.range(0, picks.length).forEach(k -> column[targets[k]] = source[picks[k]]);
        }
        return drawn;
    }

    @Override
    public BootstrapDgp next(List<StepFit> steps, Frame drawn) {
        return of(steps, drawn);
    }
}
