package dev.engel.simulation.internal.scenario;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Span;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.tree.EquationSystem;
import dev.engel.simulation.NegativeVolumes;
import dev.engel.simulation.internal.PathSolver;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A scenario prepared for one model and its data, to be run with any coefficients. Safe to share. */
public final class Experiment {
    private final Scenario scenario;
    private final Subject subject;
    private final Subject.Prepared prepared;
    private final Span covered;
    private final Set<Variable> drifts;
    private final int perYear;
    private final int start;
    private final int end;
    /** The row after the last one that is taken from the data. */
    private final int future;

    /**
     * The two paths, each with the history before it.
     *
     * @param alternative the same as the reference if the scenario is only a projection
     */
    public record Paths(Frame reference, Frame alternative, List<String> warnings) {}

    /** The history ends with the sample, or just before the span if that starts later. Later data are not used. */
    public Experiment(Scenario scenario, Subject subject) {
        this.scenario = scenario;
        this.subject = subject;
        Dataset data = subject.data();
        Span sample = subject.sample();
        Span span = scenario.span();
        Span history = sample.join(new Span(
                sample.first(),
                Collections.max(List.of(sample.first(), span.first().plus(-1)))));
        if (!data.span().contains(history.last())) {
            throw new InputException(scenario.source() + ": the span starts in " + span.first()
                    + ", but the data end in " + data.span().last() + ". Start it by "
                    + data.span().last().plus(1) + ".");
        }
        Span known = new Span(data.span().first(), history.last());
        Dataset padded = Dataset.of(
                data.source(),
                data.names().stream()
                        .map(name -> data.get(name).over(known).over(known.join(span)))
                        .toList());
        prepared = subject.prepare(scenario, padded, history);
        covered = padded.span();
        drifts = subject.tree().map(EquationSystem::drifts).orElse(Set.of());
        perYear = span.frequency().periodsPerYear();
        start = padded.span().indexOf(span.first());
        end = start + span.length();
        future = known.length();
        if (future < perYear || (start == 0 && !scenario.holds().isEmpty())) {
            throw new InputException(scenario.source() + ": the scenario needs data before " + span.first()
                    + " to start from. Start the span later.");
        }
    }

    public Scenario scenario() {
        return scenario;
    }

    /**
     * Solves the reference path and the alternative.
     *
     * @param disturbances what to add to each add-factor in each period of the span, on both paths
     * @throws NoSolutionException naming the first good and period that fail
     */
    public Paths run(
            Map<Parameter, Double> coefficients,
            Map<Variable, double[]> disturbances,
            NegativeVolumes negativeVolumes) {
        Frame reference = prepared.history(coefficients);
        setAddFactors(reference);
        // History is known, so a run that reproduces it is not disturbed there.
        int from = scenario.addFactors() == Scenario.AddFactorRule.FITTED ? Math.max(start, future) : start;
        disturbances.forEach((addFactor, values) ->
                IntStream.range(from, end).forEach(row -> reference.column(addFactor)[row] += values[row - start]));
        extendInputs(reference);
        for (Scenario.Hold hold : scenario.holds()) {
            Arrays.fill(reference.column(HeldGoods.target(hold.good())), 1);
            Arrays.fill(reference.column(HeldGoods.active(hold.good())), 0);
            Arrays.fill(reference.column(HeldGoods.shift(hold.good())), 0);
        }
        List<String> warnings = solve(reference, coefficients, "The reference path", negativeVolumes);
        if (hold(reference, true)) {
            warnings = solve(reference, coefficients, "The reference path", negativeVolumes);
        }
        if (!scenario.hasAlternative()) {
            return new Paths(reference, reference, warnings);
        }
        Frame alternative = reference.copy();
        hold(alternative, false);
        scenario.shocks().forEach(shock -> apply(shock, alternative));
        return new Paths(
                reference,
                alternative,
                Stream.concat(
                                warnings.stream(),
                                solve(alternative, coefficients, "The scenario", negativeVolumes).stream())
                        .toList());
    }

    private void apply(Scenario.Shock shock, Frame frame) {
        int[] rows = rows(shock.periods()).toArray();
        for (Variable input : shock.inputs().variables()) {
            double[] values = frame.column(input);
            for (int row : rows) {
                values[row] = shock.factor() * values[row]
                        + shock.addition() * Math.pow(1 + shock.growth() / 100, Math.floorDiv(row - rows[0], perYear));
            }
        }
    }

    private void setAddFactors(Frame frame) {
        for (Variable addFactor : subject.addFactors()) {
            double[] values = frame.column(addFactor);
            double mean = Arrays.stream(frame.values(addFactor, prepared.rows()))
                    .filter(Double::isFinite)
                    .average()
                    .orElse(0);
            for (int row = start; row < end; row++) {
                double yearBefore = row < perYear || drifts.contains(addFactor) || Double.isNaN(values[row - perYear])
                        ? 0
                        : values[row - perYear];
                values[row] = switch (scenario.addFactors()) {
                    case HELD -> yearBefore;
                    case ZERO -> 0;
                    case FADING -> yearBefore * Math.pow(0.5, 1 / scenario.halfLife());
                    case FITTED -> row < future && !Double.isNaN(values[row]) ? values[row] : mean;
                };
            }
        }
    }

    /** Dummies and the trend go on by their own definitions, unless the scenario says otherwise. */
    private void extendInputs(Frame frame) {
        Map<Variable, InputPath> courses = new LinkedHashMap<>();
        subject.inputs(scenario.total()).values().stream()
                .flatMap(List::stream)
                .filter(input -> future < end && Double.isNaN(frame.column(input)[end - 1]))
                .forEach(input -> courses.put(input, new InputPath.Growth(0)));
        scenario.extensions()
                .forEach(extension ->
                        extension.inputs().variables().forEach(input -> courses.put(input, extension.course())));
        courses.forEach((input, course) -> {
            double[] values = frame.column(input);
            IntStream.range(future, end)
                    .forEach(row -> values[row] = course.value(frame.span().get(row), values[row - perYear]));
        });
    }

    /** Switches on the holds of one kind in a solved frame; false if there are none. */
    private boolean hold(Frame frame, boolean inReference) {
        List<Scenario.Hold> holds = scenario.holds().stream()
                .filter(hold -> hold.inReference() == inReference)
                .toList();
        for (Scenario.Hold hold : holds) {
            double[] volumes = frame.column(Variable.volume(hold.good())).clone();
            rows(hold.periods()).forEach(row -> {
                hold.course()
                        .ifPresent(course -> volumes[row] = course.value(
                                frame.span().get(row), row < perYear ? Double.NaN : volumes[row - perYear]));
                if (!(volumes[row] > 0)) {
                    throw new InputException(scenario.source() + ": " + hold.good() + " would be held at "
                            + volumes[row] + " in " + frame.span().get(row) + ", but needs a positive volume.");
                }
                frame.column(HeldGoods.target(hold.good()))[row] = volumes[row];
                frame.column(HeldGoods.active(hold.good()))[row] = 1;
            });
        }
        return !holds.isEmpty();
    }

    private IntStream rows(List<Span> periods) {
        return IntStream.range(start, end).filter(row -> DataSpec.covers(periods, covered.get(row)));
    }

    private List<String> solve(
            Frame frame, Map<Parameter, Double> coefficients, String name, NegativeVolumes negativeVolumes) {
        subject.positiveInputs(scenario.total())
                .forEach(input -> IntStream.range(start, end)
                        .filter(row -> frame.column(input)[row] <= 0)
                        .findFirst()
                        .ifPresent(row -> {
                            throw new InputException(scenario.source() + ": " + input + " would be "
                                    + Words.number(frame.column(input)[row], 4) + " in "
                                    + frame.span().get(row) + ", but must be positive.");
                        }));
        PathSolver run = prepared.run(coefficients, name, negativeVolumes);
        run.solve(frame, frame, scenario.span());
        return run.warnings();
    }
}
