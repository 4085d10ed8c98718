package dev.engel.reports.internal.scenario;

import dev.engel.datasets.Span;
import dev.engel.estimation.internal.equation.EquationFit;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.internal.Finding;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.simulation.internal.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the results of a scenario show of its model.
 *
 * @param rows those of the tables
 * @param charted the series that get charts
 * @param listed the series in the result file
 * @param volumes whether the rows are volumes of one size, which add up over a year; otherwise a year is their mean
 */
public record ScenarioView(
        String title,
        Optional<String> note,
        Span sample,
        Frame history,
        List<Row> rows,
        List<Variable> charted,
        List<Variable> listed,
        boolean volumes,
        List<Finding> findings) {

    /** A series with its place in the budget tree. */
    public record Row(String label, int depth, Variable variable) {}

    public static ScenarioView of(FitResult fit) {
        BudgetTree tree = fit.equationSystem().tree();
        List<Row> rows = new ArrayList<>();
        tree.goods().forEach(good -> rows.add(new Row(good, tree.depth(good) - 1, Variable.volume(good))));
        List<Variable> charted = rows.stream().map(Row::variable).toList();
        rows.add(new Row("All goods, volume", 0, Variable.volume(tree.root())));
        rows.add(new Row("All goods, spending", 0, Variable.value(tree.root())));
        fit.equationSystem().accounts().stream()
                .filter(variable -> variable.owner().equals(tree.root()))
                .forEach(variable -> rows.add(new Row("With the outside groups, volume", 0, variable)));
        List<Variable> listed = Stream.concat(
                        Stream.concat(tree.goods().stream(), Stream.of(tree.root()))
                                .flatMap(good ->
                                        Stream.of(Variable.volume(good), Variable.price(good), Variable.value(good))),
                        fit.equationSystem().accounts().stream())
                .toList();
        return new ScenarioView(
                fit.model().title(),
                fit.model().note(),
                fit.sample(),
                fit.history(),
                rows,
                charted,
                listed,
                true,
                fit.warnings().stream().map(Finding::warning).toList());
    }

    /** Every series that the equations determine, and the inputs that the scenario shocks. */
    public static ScenarioView of(EquationFit fit, Scenario scenario) {
        List<Variable> solved = fit.model().endogenous();
        List<Variable> listed = Stream.concat(
                        solved.stream(),
                        scenario.shocks().stream().flatMap(shock -> shock.inputs().variables().stream()))
                .distinct()
                .toList();
        return new ScenarioView(
                fit.model().title(),
                fit.model().note(),
                fit.span(),
                fit.history(),
                listed.stream()
                        .map(variable -> new Row(variable.toString(), 0, variable))
                        .toList(),
                solved,
                listed,
                false,
                fit.findings().stream()
                        .filter(finding -> finding.severity() != Finding.Severity.NOTE)
                        .toList());
    }

    /** What a chart calls a series. */
    public String name(Variable variable) {
        return volumes ? variable.owner() : variable.toString();
    }
}
