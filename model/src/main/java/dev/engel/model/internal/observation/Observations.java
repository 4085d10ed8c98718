package dev.engel.model.internal.observation;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.tree.EquationSystem;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * The data of one model, checked: leaf prices and volumes, population and extra terms.
 *
 * @param data the columns that the model reads, as they were given
 * @param rows the positions in the frame of the fitted periods: the sample less those left out
 */
public record Observations(Dataset data, Span sample, int[] rows, List<Finding> findings, Frame inputs) {
    /**
     * Checks data that have just been read, and throws if there are any faults, new or old.
     *
     * @param cells the text of a cell that has no number; nothing if its whole period is missing
     * @param labels what the files call their series, for suggestions
     */
    public static void check(
            EquationSystem structure,
            Dataset data,
            BiFunction<String, Period, Optional<String>> cells,
            Collection<String> labels,
            Faults faults) {
        new Observer(structure, data, cells, labels, faults)
                .observe(structure.model().data().sample());
    }

    /**
     * Checks data over the model's own sample.
     *
     * @throws InputException with every fault
     */
    public static Observations of(EquationSystem structure, Dataset data) {
        return of(structure, data, structure.model().data().sample());
    }

    /** Checks data over a given sample, or the longest possible. */
    public static Observations of(EquationSystem structure, Dataset data, Optional<Span> sample) {
        if (data.span().frequency() != structure.frequency()) {
            throw new InputException(data.source() + ": the data are "
                    + data.span().frequency() + ", but the model is " + structure.frequency() + ".");
        }
        return new Observer(
                        structure, data, (column, period) -> Optional.of(""), data.names(), new Faults(data.source()))
                .observe(sample);
    }

    /** A working copy of the inputs. */
    public Frame frame() {
        return inputs.copy();
    }

    public List<Period> periods() {
        return Arrays.stream(rows).mapToObj(inputs.span()::get).toList();
    }
}
