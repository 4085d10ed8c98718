package dev.engel.model.internal.observation;

import dev.engel.InputException;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.OpenSpan;
import dev.engel.datasets.internal.Periods;
import dev.engel.internal.Faults;
import dev.engel.internal.Words;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.system.ModelDefinition;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Settles which rows a block of equations is fitted to. */
final class BlockRows {
    private BlockRows() {}

    /**
     * The rows of a sample, less those left out. Without a sample they run from the first to the last that has all that the
     * block reads. Data without periods give every complete row.
     *
     * @throws InputException naming each series that is missing, and when
     */
    static int[] of(Block block, Frame frame, ModelDefinition model, Optional<Span> sample) {
        Set<LaggedVariable> read = block.variables();
        int[] complete = IntStream.range(0, frame.length())
                .filter(row -> read.stream().allMatch(one -> frame.isDefined(one, row)))
                .toArray();
        Faults faults = new Faults(model.source());
        String user = "equation " + block.name();
        if (!frame.isDated()) {
            if (complete.length == 0) {
                throw faults.fatal(
                        0,
                        "no row has all that " + user + " needs: "
                                + Words.list(read.stream()
                                        .map(LaggedVariable::variable)
                                        .distinct()
                                        .toList()) + ". Fill the gaps in the data.");
            }
            return complete;
        }
        Span span = frame.span();
        Span longest =
                complete.length == 0 ? span : new Span(span.get(complete[0]), span.get(complete[complete.length - 1]));
        Span chosen = sample.map(
                        given -> OpenSpan.closed(SampleChoice.inFrequency(given, span.frequency()), longest.last()))
                .orElse(longest);
        if (!span.contains(chosen.first()) || !span.contains(chosen.last())) {
            throw faults.fatal(0, user + " has the sample " + chosen + ", but the data cover " + span + ".");
        }
        int[] rows = model.data().rows(span, chosen);
        Map<Variable, Set<Period>> gaps = new LinkedHashMap<>();
        for (LaggedVariable one : read) {
            Arrays.stream(rows)
                    .filter(row -> !frame.isDefined(one, row))
                    .forEach(row -> gaps.computeIfAbsent(one.variable(), key -> new TreeSet<>())
                            .add(span.get(row - one.lag())));
        }
        gaps.forEach(
                (variable, periods) -> faults.add(
                        user + " needs " + variable + " in " + Periods.list(List.copyOf(periods))
                                + ", where it has no value. Fill the gap in the data, or keep the sample and its lags clear of it."));
        if (rows.length == 0) {
            faults.add("data.exclude leaves nothing of the sample " + chosen + ".");
        }
        faults.throwIfAny();
        return rows;
    }
}
