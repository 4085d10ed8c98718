package dev.engel.simulation.internal.scenario;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.observation.Observations;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.system.NumericSystem;
import dev.engel.simulation.internal.NegativeRule;
import dev.engel.simulation.internal.PathSolver;
import dev.engel.simulation.internal.SimulatedHistory;
import dev.engel.simulation.internal.SimulationMode;
import dev.engel.simulation.internal.Solver;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A scenario prepared for one model and its data, to be run with any coefficients. Safe to share. */
public final class Experiment {
    private final Scenario scenario;
    private final ScenarioSubject subject;
    private final Observations observations;
    private final Solver solver;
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
    public Experiment(Scenario scenario, ScenarioSubject subject) {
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
        observations = Observations.of(subject.system(), padded, Optional.of(history));
        solver = subject.solver(scenario);
        covered = padded.span();
        drifts = subject.system().drifts();
        perYear = span.frequency().periodsPerYear();
        start = padded.span().indexOf(span.first());
        end = start + span.length();
        future = known.length();
        if (future < perYear || (start == 0 && !scenario.holds().isEmpty())) {
            throw new InputException(scenario.source() + ": the scenario needs data before " + span.first()
                    + " to start from. Start the span later.");
        }
    }

    /** A run as a simulation whose starting values are those of the reference path. */
    public SimulatedHistory asSimulation(Paths paths) {
        return new SimulatedHistory(
                SimulationMode.DYNAMIC,
                solver,
                scenario.span(),
                IntStream.range(start, end).toArray(),
                paths.reference(),
                paths.alternative(),
                paths.warnings());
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
    public Paths run(Map<Parameter, Double> coefficients, Map<Variable, double[]> disturbances, NegativeRule negative) {
        Frame reference = new NumericSystem(subject.system(), coefficients).measure(observations.frame());
        subject.system().fitAddFactors(reference, coefficients, 0);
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
        List<String> warnings = solve(reference, coefficients, Optional.empty(), negative);
        if (hold(reference, true)) {
            warnings = solve(reference, coefficients, Optional.empty(), negative);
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
                                solve(alternative, coefficients, Optional.of(reference), negative).stream())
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
        List<Period> held = scenario.addFactors() == Scenario.AddFactorRule.HELD ? scenario.heldPeriods() : List.of();
        for (Variable addFactor : subject.system().adjustments()) {
            double[] values = frame.column(addFactor);
            double mean = Arrays.stream(frame.values(addFactor, observations.rows()))
                    .filter(Double::isFinite)
                    .average()
                    .orElse(0);
            for (int row = start; row < end; row++) {
                int earlier = row - start < held.size() ? held.get(row - start).since(covered.first()) : row - perYear;
                double carried = earlier < 0 || drifts.contains(addFactor) || Double.isNaN(values[earlier])
                        ? 0
                        : values[earlier];
                values[row] = switch (scenario.addFactors()) {
                    case HELD -> carried;
                    case ZERO -> 0;
                    case FADING -> carried * Math.pow(0.5, 1 / scenario.halfLife());
                    case FITTED -> row < future && !Double.isNaN(values[row]) ? values[row] : mean;
                };
            }
        }
    }

    /** Dummies and the trend go on by their own definitions, unless the scenario says otherwise. */
    private void extendInputs(Frame frame) {
        Map<Variable, InputPath> paths = new LinkedHashMap<>();
        subject.inputs(scenario.closure()).values().stream()
                .flatMap(List::stream)
                .filter(input -> future < end && Double.isNaN(frame.column(input)[end - 1]))
                .forEach(input -> paths.put(input, new InputPath.Growth(0)));
        scenario.extensions()
                .forEach(extension ->
                        extension.inputs().variables().forEach(input -> paths.put(input, extension.path())));
        paths.forEach((input, path) -> {
            double[] values = frame.column(input);
            IntStream.range(future, end)
                    .forEach(row -> values[row] = path.value(frame.span().get(row), values[row - perYear]));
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
                hold.path()
                        .ifPresent(path -> volumes[row] =
                                path.value(frame.span().get(row), row < perYear ? Double.NaN : volumes[row - perYear]));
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
            Frame frame, Map<Parameter, Double> coefficients, Optional<Frame> reference, NegativeRule negative) {
        subject.positiveInputs(scenario.closure())
                .forEach(input -> IntStream.range(start, end)
                        .filter(row -> frame.column(input)[row] <= 0)
                        .findFirst()
                        .ifPresent(row -> {
                            throw new InputException(scenario.source() + ": " + input + " would be "
                                    + Words.number(frame.column(input)[row], 4) + " in "
                                    + frame.span().get(row) + ", but must be positive.");
                        }));
        PathSolver run = new PathSolver(
                solver, coefficients, reference.isEmpty() ? "The reference path" : "The scenario", negative, reference);
        try {
            run.solve(frame, frame, scenario.span());
        } catch (NoSolutionException failure) {
            if (reference.isPresent() || scenario.addFactors() != Scenario.AddFactorRule.HELD) {
                throw failure;
            }
            // Lags build up a residual that is repeated, so one unusual year can be enough.
            throw new NoSolutionException(
                    failure.getMessage() + " The path repeats the residuals of " + scenario.heldInWords()
                            + ". If that year was unusual, write add_factors = \"fading\" in the scenario.");
        }
        return run.warnings();
    }
}
