package dev.engel.simulation.internal;

import dev.engel.InputException;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Every variable over some observed periods, as observed and as simulated.
 *
 * @param rows the positions of those periods in the frames, less any that the model leaves out
 */
public record SimulatedHistory(
        SimulationMode mode,
        Solver solver,
        Span span,
        int[] rows,
        Frame observed,
        Frame simulated,
        List<String> warnings) {
    public EquationSystem system() {
        return solver.system();
    }

    public Series simulated(Variable variable) {
        return simulated.series(variable).over(span);
    }

    public Series observed(Variable variable) {
        return observed.series(variable).over(span);
    }

    /** The variable of this name among those that were solved for. */
    public Variable solved(String name) {
        Map<String, Variable> all = new LinkedHashMap<>();
        solver.equations().forEach(one -> all.put(one.variable().toString(), one.variable()));
        return Optional.ofNullable(all.get(name))
                .orElseThrow(() -> new InputException(
                        "No equation determines " + Words.quote(name) + "." + Spelling.hint(name, all.keySet())));
    }

    public double relativeRmse(Variable variable) {
        return relativeRmse(observed, simulated, variable, rows);
    }

    /** The root mean squared error over the size of the observed mean. */
    public static double relativeRmse(Frame observed, Frame simulated, Variable variable, int[] rows) {
        double[] actual = observed.values(variable, rows);
        double[] errors = simulated.values(variable, rows);
        Matrices.add(errors, -1, actual);
        return Math.sqrt(Matrices.dot(errors, errors) / rows.length)
                / Math.abs(Arrays.stream(actual).average().orElseThrow());
    }
}
