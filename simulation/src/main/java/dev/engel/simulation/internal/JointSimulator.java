package dev.engel.simulation.internal;

import dev.engel.NoSolutionException;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.model.Total;
import dev.engel.model.internal.block.EquationHistory;
import dev.engel.model.internal.block.EquationModel;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.model.internal.tree.EquationSystem;
import dev.engel.simulation.AddFactors;
import dev.engel.simulation.NegativeVolumes;
import dev.engel.simulation.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Solves a model's own equations over history, together with its budget tree if it has one. */
public final class JointSimulator {
    private final EquationModel model;
    private final Optional<EquationSystem> tree;
    private final Frame history;
    private final Map<Parameter, Double> coefficients;
    private final List<Definition> equations = new ArrayList<>();
    private final Set<Variable> addFactors = new LinkedHashSet<>();
    private final CompiledEquations compiled;

    /** The total is the one that the tree takes as given, unless an equation sets either. */
    public JointSimulator(
            EquationModel model,
            Optional<EquationSystem> tree,
            Optional<Total> total,
            Frame history,
            Map<Parameter, Double> coefficients) {
        this.model = model;
        this.tree = tree;
        this.history = history;
        this.coefficients = coefficients;
        equations.addAll(model.solution());
        addFactors.addAll(model.addFactors());
        tree.ifPresent(structure -> {
            equations.addAll(structure.solution(Stream.of(Total.values())
                    .filter(one -> model.endogenous().contains(structure.given(one)))
                    .findFirst()
                    .or(() -> total)
                    .orElse(structure.model().total())));
            structure.behaviours().forEach(behaviour -> addFactors.add(behaviour.addFactor()));
        });
        compiled = new CompiledEquations(equations, tree);
    }

    public List<Definition> equations() {
        return Collections.unmodifiableList(equations);
    }

    public Set<Variable> addFactors() {
        return Collections.unmodifiableSet(addFactors);
    }

    /** Simulates as much of a span as the data allow. */
    public Paths run(Simulation.Kind kind, Span within, AddFactors choice, NegativeVolumes negativeVolumes) {
        Frame inputs = history.copy();
        Span span = solvable(within);
        int first = history.span().indexOf(span.first());
        if (choice == AddFactors.RESIDUALS) {
            tree.ifPresent(structure -> structure.fitAddFactors(inputs, coefficients, first));
            model.fitAddFactors(inputs, coefficients, first);
        } else {
            tree.ifPresent(structure -> structure.clearAddFactors(inputs, first));
            model.addFactors().forEach(addFactor -> Arrays.fill(inputs.column(addFactor), 0));
        }
        Frame results = kind == Simulation.Kind.DYNAMIC ? inputs : inputs.copy();
        PathSolver run = new PathSolver(
                compiled,
                model.data().excluded(),
                coefficients,
                "The " + Keyword.of(kind) + " simulation",
                negativeVolumes);
        run.solve(inputs, results, span);
        return new Paths(kind, span, model.rows(history.span(), span), history, results, run.warnings());
    }

    private Span solvable(Span within) {
        Set<Variable> solved = new HashSet<>(compiled.variables());
        List<LaggedVariable> inputs = equations.stream()
                .flatMap(one -> one.formula().find(LaggedVariable.class).stream())
                .filter(reading -> !addFactors.contains(reading.variable())
                        && (reading.lag() > 0 || !solved.contains(reading.variable())))
                .distinct()
                .toList();
        List<Period> complete = within.periods().stream()
                .filter(history.span()::contains)
                .filter(period -> inputs.stream()
                        .allMatch(reading -> EquationHistory.has(
                                history, reading, history.span().indexOf(period))))
                .toList();
        if (complete.isEmpty()) {
            int last = history.span().indexOf(within.last());
            throw new NoSolutionException("The equations cannot be simulated: no period of " + within
                    + " has all their inputs. The last one lacks "
                    + Words.list(inputs.stream()
                            .filter(reading -> !EquationHistory.has(history, reading, last))
                            .map(LaggedVariable::variable)
                            .distinct()
                            .toList())
                    + ". Add a history for these to the data.");
        }
        return new Span(complete.get(0), complete.get(complete.size() - 1));
    }

    /** Every variable, as observed and as simulated. */
    public record Paths(
            Simulation.Kind kind, Span span, int[] rows, Frame observed, Frame simulated, List<String> warnings) {
        public double relativeRmse(Variable variable) {
            return Math.abs(SimulatedHistory.relativeRmse(observed, simulated, variable, rows));
        }

        public Simulation of(BudgetTree tree) {
            return new SimulatedHistory(kind, tree, span, rows, observed, simulated, warnings);
        }
    }
}
