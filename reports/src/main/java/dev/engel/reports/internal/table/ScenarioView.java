package dev.engel.reports.internal.table;

import static java.util.Objects.requireNonNull;

import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.Outcome;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.simulation.internal.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Some series of a model that the results of a scenario show together.
 *
 * @param rows those of the tables
 * @param charted the series that get charts
 * @param listed the series in the result file
 * @param volumes whether the rows are volumes of one size, which add up over a year; otherwise a year is their mean
 */
public record ScenarioView(List<Row> rows, List<Outcome> charted, List<Variable> listed, boolean volumes) {
    /** A series with its place in the budget tree. */
    public record Row(String label, int depth, Variable variable) {}

    /** One for the budget tree and one for the other equations, as far as the model has them. */
    public static List<ScenarioView> of(EquationSystem system, Scenario scenario) {
        Map<Boolean, List<Outcome>> isGood =
                system.outcomes().stream().collect(Collectors.partitioningBy(one -> one.kind() == Outcome.Kind.GOOD));
        List<ScenarioView> views = new ArrayList<>();
        if (!system.tree().isEmpty()) {
            views.add(ofTree(system, requireNonNull(isGood.get(true))));
        }
        if (system.hasOwnEquations()) {
            List<Variable> listed = Stream.concat(
                            system.ownEndogenous().stream(),
                            scenario.shocks().stream()
                                    .flatMap(shock -> shock.inputs().variables().stream())
                                    .filter(input -> system.tree().isEmpty()
                                            || input.role().isEmpty()))
                    .distinct()
                    .toList();
            views.add(new ScenarioView(
                    listed.stream().map(one -> new Row(one.toString(), 0, one)).toList(),
                    requireNonNull(isGood.get(false)),
                    listed,
                    false));
        }
        return views;
    }

    private static ScenarioView ofTree(EquationSystem system, List<Outcome> goods) {
        BudgetTree tree = system.tree();
        List<Row> rows = new ArrayList<>(goods.stream()
                .map(good -> new Row(good.label(), good.depth(), good.variable()))
                .toList());
        for (String root : tree.roots()) {
            String all = system.hasDurablesOnTop() ? root : "All goods";
            rows.addAll(List.of(
                    new Row(all + ", volume", 0, Variable.volume(root)),
                    new Row(all + ", spending", 0, Variable.value(root))));
        }
        system.accounts().stream()
                .filter(variable -> variable.owner().equals(tree.root()))
                .forEach(variable -> rows.add(new Row("With the outside groups, volume", 0, variable)));
        List<Variable> listed = Stream.concat(
                        Stream.concat(tree.goods().stream(), tree.roots().stream())
                                .flatMap(good ->
                                        Stream.of(Variable.volume(good), Variable.price(good), Variable.value(good))),
                        system.accounts().stream())
                .toList();
        return new ScenarioView(rows, goods, listed, true);
    }
}
