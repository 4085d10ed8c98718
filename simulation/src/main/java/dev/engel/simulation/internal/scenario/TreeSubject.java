package dev.engel.simulation.internal.scenario;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.Span;
import dev.engel.model.Total;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.observation.Observations;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.tree.EquationSystem;
import dev.engel.model.internal.tree.NumericSystem;
import dev.engel.simulation.NegativeVolumes;
import dev.engel.simulation.internal.PathSolver;
import dev.engel.simulation.internal.Solver;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A budget tree under a scenario, given its leaves' prices and one total. */
public record TreeSubject(EquationSystem equationSystem, Dataset data, Span sample) implements Subject {
    static final String PRICES = "prices";

    @Override
    public Optional<EquationSystem> tree() {
        return Optional.of(equationSystem);
    }

    @Override
    public Map<String, List<Variable>> inputs(Optional<Total> total) {
        Map<String, List<Variable>> inputs = new LinkedHashMap<>();
        List<String> leaves = equationSystem.tree().leaves();
        inputs.put(PRICES, leaves.stream().map(Variable::price).toList());
        inputs.put("total", List.of(equationSystem.given(total.orElseThrow())));
        equationSystem
                .model()
                .data()
                .population()
                .ifPresent(column -> inputs.put("population", List.of(Variable.column(column))));
        leaves.forEach(good -> inputs.put(good + "_price", List.of(Variable.price(good))));
        equationSystem.columns().forEach(column -> inputs.putIfAbsent(column, List.of(Variable.column(column))));
        return inputs;
    }

    @Override
    public List<Variable> positiveInputs(Optional<Total> total) {
        return Stream.of(
                        equationSystem.tree().leaves().stream().map(Variable::price),
                        total.map(equationSystem::given).stream(),
                        equationSystem.model().data().population().map(Variable::column).stream())
                .flatMap(inputs -> inputs)
                .toList();
    }

    @Override
    public List<Variable> addFactors() {
        return Stream.concat(
                        equationSystem.behaviours().stream().map(Behaviour::addFactor),
                        equationSystem.unallocated().stream())
                .toList();
    }

    @Override
    public Prepared prepare(Scenario scenario, Dataset padded, Span history) {
        Observations observations = Observations.of(equationSystem, padded, Optional.of(history));
        Total total = scenario.total().orElseThrow();
        Solver solver = new Solver(
                equationSystem,
                total,
                HeldGoods.equations(
                        equationSystem,
                        total,
                        scenario.holds().stream().map(Scenario.Hold::good).toList()));
        return new Prepared() {
            @Override
            public Frame history(Map<Parameter, Double> coefficients) {
                Frame frame = new NumericSystem(equationSystem, coefficients).history(observations);
                equationSystem.fitAddFactors(frame, coefficients, 0);
                return frame;
            }

            @Override
            public int[] rows() {
                return observations.rows();
            }

            @Override
            public PathSolver run(Map<Parameter, Double> coefficients, String name, NegativeVolumes negativeVolumes) {
                return new PathSolver(solver, coefficients, name, negativeVolumes);
            }
        };
    }
}
