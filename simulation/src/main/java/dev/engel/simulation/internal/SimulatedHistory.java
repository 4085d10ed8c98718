package dev.engel.simulation.internal;

import dev.engel.InputException;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.numerics.internal.Matrices;
import dev.engel.simulation.Simulation;
import java.util.Arrays;
import java.util.List;

/** A simulation over observed periods. */
public record SimulatedHistory(
        Kind kind, BudgetTree tree, Span span, int[] rows, Frame observed, Frame simulated, List<String> warnings)
        implements Simulation {

    @Override
    public Series volume(String good) {
        return series(simulated, Variable.volume(good));
    }

    @Override
    public Series price(String good) {
        return series(simulated, Variable.price(good));
    }

    @Override
    public Series value(String good) {
        return series(simulated, Variable.value(good));
    }

    @Override
    public Series observedVolume(String good) {
        return series(observed, Variable.volume(good));
    }

    @Override
    public double relativeRmse(String good) {
        return relativeRmse(observed, simulated, known(Variable.volume(good)), rows);
    }

    public static double relativeRmse(Frame observed, Frame simulated, Variable volume, int[] rows) {
        double[] actual = observed.values(volume, rows);
        double[] errors = simulated.values(volume, rows);
        Matrices.add(errors, -1, actual);
        return Math.sqrt(Matrices.dot(errors, errors) / rows.length)
                / Arrays.stream(actual).average().orElseThrow();
    }

    private Series series(Frame frame, Variable variable) {
        return frame.series(known(variable)).over(span);
    }

    private Variable known(Variable variable) {
        String good = variable.owner();
        if (!tree.isNest(good) && !tree.goods().contains(good)) {
            throw new InputException(
                    "The model has no good " + Words.quote(good) + "." + Spelling.hint(good, tree.goods()));
        }
        return variable;
    }
}
