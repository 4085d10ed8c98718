package dev.engel.simulation.internal.scenario;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Span;
import dev.engel.model.Total;
import dev.engel.model.internal.block.EquationHistory;
import dev.engel.model.internal.block.EquationModel;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.tree.EquationSystem;
import dev.engel.simulation.NegativeVolumes;
import dev.engel.simulation.internal.CompiledEquations;
import dev.engel.simulation.internal.PathSolver;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A model of own equations under a scenario. Its inputs are the series that no equation or identity determines. */
public record EquationSubject(EquationModel model, Dataset data, Span sample) implements Subject {

    public EquationSubject {
        if (!model.dated()) {
            throw new InputException(model.file() + ": data.periods is false, so there are no periods to simulate.");
        }
    }

    @Override
    public Optional<EquationSystem> tree() {
        return Optional.empty();
    }

    @Override
    public Map<String, List<Variable>> inputs(Optional<Total> total) {
        Set<Variable> others = new HashSet<>(model.addFactors());
        model.solution().forEach(one -> others.add(one.variable()));
        Map<String, List<Variable>> inputs = new LinkedHashMap<>();
        Expr.sum(model.solution(), Definition::formula).find(LaggedVariable.class).stream()
                .map(LaggedVariable::variable)
                .filter(variable -> !others.contains(variable) && !variable.isSeason())
                .forEach(variable -> inputs.put(variable.toString(), List.of(variable)));
        return inputs;
    }

    @Override
    public List<Variable> positiveInputs(Optional<Total> total) {
        return List.of();
    }

    @Override
    public List<Variable> addFactors() {
        return List.copyOf(model.addFactors());
    }

    List<Parameter> parameters() {
        return model.blocks().stream()
                .flatMap(block -> block.step().parameters().stream())
                .toList();
    }

    @Override
    public Prepared prepare(Scenario scenario, Dataset padded, Span history) {
        EquationHistory source = new EquationHistory(model, padded, Optional.empty());
        CompiledEquations equations = new CompiledEquations(model.solution(), Optional.empty());
        return new Prepared() {
            @Override
            public Frame history(Map<Parameter, Double> coefficients) {
                Frame frame = source.measure(coefficients);
                model.fitAddFactors(frame, coefficients, 0);
                return frame;
            }

            @Override
            public int[] rows() {
                return model.rows(padded.span(), history);
            }

            @Override
            public PathSolver run(Map<Parameter, Double> coefficients, String name, NegativeVolumes negativeVolumes) {
                return new PathSolver(equations, model.data().excluded(), coefficients, name, negativeVolumes);
            }
        };
    }
}
