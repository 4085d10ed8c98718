package dev.engel.model.internal.block;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.Periods;
import dev.engel.internal.Faults;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.observation.SampleChoice;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.step.Measurement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The history of a model's own variables: the data, and all that follows from them. */
public final class EquationHistory {
    static final Variable TREND = Variable.column("trend");

    private final EquationModel model;
    private final Frame inputs;
    private final List<Measurement> measurements = new ArrayList<>();

    /** Takes the history of the model's budget tree too, if it has one. */
    public EquationHistory(EquationModel model, Dataset data, Optional<Frame> tree) {
        this.model = model;
        Span span = tree.map(frame -> frame.span().join(data.span())).orElse(data.span());
        inputs = tree.map(frame -> frame.over(span)).orElseGet(() -> new Frame(span));
        data.names()
                .forEach(name -> Arrays.setAll(
                        inputs.column(Variable.column(name)),
                        row -> data.get(name).get(span.get(row))));
        Faults faults = new Faults(model.file().toString());
        model.data().dummies().forEach((name, ones) -> {
            SampleChoice.checkFrequency("dummies." + name, ones, span.frequency(), faults);
            Arrays.setAll(inputs.column(Variable.column(name)), row -> DataSpec.covers(ones, span.get(row)) ? 1 : 0);
        });
        SampleChoice.checkFrequency("data.exclude", model.data().excluded(), span.frequency(), faults);
        Set<Variable> present = new HashSet<>(inputs.variables());
        if (!present.contains(TREND)) {
            Arrays.setAll(
                    inputs.column(TREND), row -> (double) row / span.frequency().periodsPerYear());
        }
        Map<Variable, Measurement> waiting = new LinkedHashMap<>();
        model.derived().forEach(one -> waiting.put(one.variable(), one));
        model.identities().stream()
                .filter(one -> !present.contains(one.variable()))
                .forEach(one -> waiting.putIfAbsent(one.variable(), one));
        while (!waiting.isEmpty()) {
            Measurement next = waiting.values().stream()
                    .filter(one -> one.formula().find(LaggedVariable.class).stream()
                            .map(LaggedVariable::variable)
                            .allMatch(read -> read.equals(one.variable()) || !waiting.containsKey(read)))
                    .findFirst()
                    .orElseThrow(
                            () -> faults.fatal(
                                    0,
                                    "the history of " + Words.list(waiting.keySet())
                                            + " cannot be worked out, since some of them are defined by each other. Put one in the data."));
            measurements.add(next);
            waiting.remove(next.variable());
        }
        faults.throwIfAny();
    }

    /** A new frame, measured with the parameters that shape the data. */
    public Frame measure(Map<Parameter, Double> coefficients) {
        Frame frame = inputs.copy();
        measurements.forEach(one -> one.measure(frame, coefficients, 0));
        return frame;
    }

    /**
     * The rows of a sample, less those left out. Without a sample they run from the first to the last that has every reading.
     * Data without periods give every complete row.
     *
     * @param user who reads them, for messages
     * @throws InputException naming each series that is missing, and when
     */
    public int[] rows(Frame frame, Collection<LaggedVariable> readings, Optional<Span> sample, String user) {
        Faults faults = new Faults(model.file().toString());
        Span span = frame.span();
        int[] complete = IntStream.range(0, span.length())
                .filter(row -> readings.stream().allMatch(reading -> has(frame, reading, row)))
                .toArray();
        if (!model.dated() && complete.length > 0) {
            return complete;
        }
        Span chosen = sample.map(given -> given.frequency() == Frequency.ANNUAL
                        ? SampleChoice.inFrequency(given, span.frequency())
                        : given)
                .orElse(
                        complete.length == 0
                                ? span
                                : new Span(span.get(complete[0]), span.get(complete[complete.length - 1])));
        if (!span.contains(chosen.first()) || !span.contains(chosen.last())) {
            throw faults.fatal(0, user + " has the sample " + chosen + ", but the data cover " + span + ".");
        }
        int[] rows = model.rows(span, chosen);
        Map<Variable, Set<Period>> gaps = new LinkedHashMap<>();
        for (LaggedVariable reading : readings) {
            Arrays.stream(rows)
                    .filter(row -> !has(frame, reading, row))
                    .forEach(row -> gaps.computeIfAbsent(reading.variable(), key -> new TreeSet<>())
                            .add(span.get(row - reading.lag())));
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

    public static boolean has(Frame frame, LaggedVariable reading, int row) {
        return row >= reading.lag() && Double.isFinite(frame.column(reading.variable())[row - reading.lag()]);
    }
}
