package dev.engel.reports.internal.data;

import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.system.Outcome;
import dev.engel.reports.internal.document.DataTable;
import dev.engel.workflow.internal.ScenarioResults;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The tables of a scenario. One with nothing to say has only its header, so that a program finds the same files each time. */
public final class ScenarioData {
    private ScenarioData() {}

    public static List<DataTable> of(ScenarioResults results, List<Variable> listed) {
        List<Period> periods = results.scenario().span().periods();
        DataTable paths = paths();
        for (Variable variable : listed) {
            Series reference = results.paths().reference().series(variable);
            Series alternative = results.paths().alternative().series(variable);
            Series percent = results.difference(variable);
            periods.forEach(period -> paths.row()
                    .text(period.toString(), variable.owner(), measure(variable))
                    .number(
                            reference.get(period),
                            alternative.get(period),
                            alternative.get(period) - reference.get(period),
                            percent.get(period)));
        }
        DataTable costs = new DataTable("cost", "period", "method", "cost", "percent_of_spending");
        results.cost()
                .ifPresent(cost -> periods.forEach(period -> costs.row()
                        .text(period.toString(), cost.basis().name().toLowerCase(Locale.ROOT))
                        .number(
                                cost.cost().get(period),
                                100
                                        * cost.cost().get(period)
                                        / cost.referenceSpending().get(period))));
        DataTable fans = new DataTable("fan", "period", "good", "measure", "p5", "p25", "p50", "p75", "p95");
        results.fan().ifPresent(fan -> {
            fan.levels()
                    .forEach((outcome, spread) ->
                            add(fans, outcome, outcome.kind() == Outcome.Kind.GOOD ? "volume" : "level", spread));
            fan.differences().forEach((outcome, spread) -> add(fans, outcome, "percent", spread));
        });
        boolean sweeps = results.fit().equationSystem().hasOwnEquations()
                || results.scenario().sweep().isPresent();
        DataTable raised = revenue();
        results.revenue()
                .forEach(one -> periods.forEach(period -> raised.row()
                        .text(period.toString(), one.good())
                        .number(
                                one.reference().get(period),
                                one.alternative().get(period),
                                one.alternative().get(period) - one.reference().get(period))));
        return Stream.of(
                        Stream.of(paths, costs, fans),
                        Stream.of(raised).filter(table -> !table.isEmpty()),
                        Stream.of(sweep(results)).filter(table -> sweeps))
                .flatMap(some -> some)
                .toList();
    }

    private static String measure(Variable variable) {
        return variable.role().isEmpty() ? "level" : variable.role();
    }

    private static void add(DataTable fans, Outcome outcome, String measure, List<Series> percentiles) {
        percentiles
                .get(0)
                .span()
                .periods()
                .forEach(period -> fans.row()
                        .text(period.toString(), outcome.label(), measure)
                        .number(percentiles.stream()
                                .mapToDouble(series -> series.get(period))
                                .toArray()));
    }

    private static DataTable sweep(ScenarioResults results) {
        DataTable data = new DataTable(
                "sweep", "parameter", "value", "series", "period", "reference", "scenario", "difference", "note");
        results.scenario()
                .sweep()
                .ifPresent(sweep -> results.swept()
                        .forEach(point -> data.row()
                                .text(sweep.parameter().toString())
                                .number(point.value())
                                .text(sweep.shown().toString(), sweep.period().toString())
                                .number(point.reference(), point.alternative(), point.effect())
                                .text(point.failure())));
        return data;
    }

    static DataTable paths() {
        return new DataTable("scenario", "period", "good", "measure", "reference", "scenario", "difference", "percent");
    }

    static DataTable revenue() {
        return new DataTable("revenue", "period", "good", "reference", "scenario", "difference");
    }
}
