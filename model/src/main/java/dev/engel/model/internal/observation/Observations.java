package dev.engel.model.internal.observation;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Rows;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.ModelDefinition;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The data of one model, checked, in a frame.
 *
 * @param data the columns that the model reads, as they were given
 * @param requested the sample that was asked for, if one was
 * @param rows the positions in the frame of the periods to fit: those of the sample, less any left out. A block may have others
 * @param span the sample; nothing if the rows are not periods
 */
public record Observations(
        ModelData data,
        Optional<Span> requested,
        Optional<Span> span,
        int[] rows,
        List<Finding> findings,
        Frame inputs) {

    /**
     * Checks data that have just been read, and throws if there are any faults, new or old.
     *
     * @param cells the text of a cell that has no number; nothing if its whole period is missing
     * @param labels what the files call their series, for suggestions
     */
    static void check(
            EquationSystem system,
            Dataset data,
            BiFunction<String, Period, Optional<String>> cells,
            Collection<String> labels,
            Faults faults) {
        new Observer(system, data, cells, labels, faults)
                .observe(system.model().data().sample());
    }

    /**
     * Checks data over the model's own sample.
     *
     * @throws InputException with every fault
     */
    public static Observations of(EquationSystem system, ModelData data) {
        if (data instanceof ModelData.Dated dated) {
            return of(system, dated.series(), system.model().data().sample()).with(dated.findings());
        }
        Frame frame = new Frame(new Rows.Units(
                data.source(),
                data instanceof ModelData.Undated undated ? undated.table().length() : 0));
        List<Finding> findings = List.of();
        if (data instanceof ModelData.Undated undated) {
            OwnColumns.fill(system, undated.table().toArrays(), frame);
        } else if (data instanceof ModelData.Surveyed surveyed) {
            frame = surveyed.survey()
                    .toFrame(system.model().households().orElseThrow().goodNames());
            findings = surveyed.findings();
        }
        return new Observations(
                data,
                Optional.empty(),
                Optional.empty(),
                IntStream.range(0, frame.length()).toArray(),
                findings,
                frame);
    }

    /** Checks time series over a given sample, or the longest possible. */
    public static Observations of(EquationSystem system, Dataset data, Optional<Span> sample) {
        if (data.span().frequency() != system.frequency()) {
            throw new InputException(data.source() + ": the data are "
                    + data.span().frequency() + ", but the model is " + system.frequency() + ".");
        }
        return new Observer(system, data, (column, period) -> Optional.of(""), data.names(), new Faults(data.source()))
                .observe(sample);
    }

    /**
     * The rows that a group is to be fitted to, in a frame where all that it reads is measured.
     *
     * @throws InputException if a block lacks data in its sample
     */
    public int[] rows(ModelDefinition model, EquationGroup group, Frame measured) {
        return group instanceof Block block
                ? BlockRows.of(block, measured, model, block.terms().sample().or(() -> requested))
                : rows;
    }

    private Observations with(List<Finding> ofSources) {
        return data instanceof ModelData.Dated dated && !ofSources.isEmpty()
                ? new Observations(
                        new ModelData.Dated(dated.series(), ofSources),
                        requested,
                        span,
                        rows,
                        Stream.concat(ofSources.stream(), findings.stream()).toList(),
                        inputs)
                : this;
    }

    /** Only if the rows are periods. */
    public Span sample() {
        return span.orElseThrow();
    }

    /** A working copy of the inputs. */
    public Frame frame() {
        return inputs.copy();
    }

    public List<Period> periods() {
        return Arrays.stream(rows).mapToObj(inputs.span()::get).toList();
    }
}
