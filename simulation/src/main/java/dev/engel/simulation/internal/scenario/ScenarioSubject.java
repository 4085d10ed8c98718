package dev.engel.simulation.internal.scenario;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.Span;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.OwnInputs;
import dev.engel.model.internal.tree.Closure;
import dev.engel.simulation.internal.Solver;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A model with the data and the sample that a scenario carries on from. */
public record ScenarioSubject(EquationSystem system, Dataset data, Span sample) {
    static final String PRICES = "prices";
    static final String TOTAL = "total";

    /** Whether a budget tree divides the total, so that a scenario chooses between the nominal and the real one. */
    boolean hasClosure() {
        return !system.tree().isEmpty() && !system.hasDurablesOnTop();
    }

    /** What a scenario may extend or shock, by the names that its file uses. */
    Map<String, List<Variable>> inputs(Closure closure) {
        Map<String, List<Variable>> inputs = new LinkedHashMap<>();
        List<String> leaves = system.tree().leaves();
        if (!leaves.isEmpty()) {
            inputs.put(PRICES, leaves.stream().map(Variable::price).toList());
            inputs.put(
                    TOTAL,
                    List.of(
                            hasClosure()
                                    ? system.given(closure)
                                    : system.market().orElseThrow().total()));
        }
        system.model()
                .data()
                .population()
                .ifPresent(column -> inputs.put("population", List.of(Variable.column(column))));
        leaves.forEach(good -> inputs.put(good + "_price", List.of(Variable.price(good))));
        system.columns().forEach(column -> inputs.putIfAbsent(column, List.of(Variable.column(column))));
        new OwnInputs(system).all().forEach(input -> inputs.putIfAbsent(input.toString(), List.of(input)));
        system.market().ifPresent(market -> inputs.putIfAbsent(TOTAL, List.of(market.total())));
        return inputs;
    }

    /** The inputs that must stay above zero. */
    List<Variable> positiveInputs(Closure closure) {
        return Stream.of(
                        system.tree().leaves().stream().map(Variable::price),
                        hasClosure() ? Stream.of(system.given(closure)) : Stream.<Variable>empty(),
                        system.model().data().population().map(Variable::column).stream())
                .flatMap(inputs -> inputs)
                .toList();
    }

    /** The variables whose equations give way when a scenario sets some inputs. Either total takes the place of both. */
    List<Variable> switchedOff(Set<Variable> changed) {
        Set<Variable> given = new HashSet<>(changed);
        if (hasClosure()) {
            List<Variable> totals =
                    Stream.of(Closure.values()).map(system::given).toList();
            given.addAll(Collections.disjoint(changed, totals) ? List.of() : totals);
        }
        return system.ownEndogenous().stream().filter(given::contains).toList();
    }

    /** The model's equations as a scenario changes them. */
    Solver solver(Scenario scenario) {
        List<Definition> own = Stream.concat(
                        system.ownSolution().stream()
                                .filter(one -> !scenario.switchedOff().contains(one.variable())),
                        new OwnInputs(system)
                                .following(Scenario.changed(scenario.extensions(), scenario.shocks())).stream())
                .toList();
        return new Solver(
                system,
                scenario.closure(),
                HeldGoods.equations(
                        system,
                        system.solution(scenario.closure(), own),
                        scenario.holds().stream().map(Scenario.Hold::good).toList()));
    }
}
