package dev.engel.reports.internal.files;

import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.model.internal.expression.Variable;
import dev.engel.reports.internal.folder.FileSet;
import dev.engel.reports.internal.html.ScenarioPage;
import dev.engel.reports.internal.scenario.ScenarioResults;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;

/** The files of a scenario. Their columns are a public promise. */
public final class ScenarioFiles {
    private ScenarioFiles() {}

    /** A table with nothing to say has only its header, so that none is left over from an earlier scenario. */
    public static FileSet of(ScenarioResults results) {
        List<Period> periods = results.scenario().span().periods();
        DataTable paths = new DataTable(
                "scenario", "period", "good", "measure", "reference", "scenario", "difference", "percent");
        for (Variable variable : results.model().listed()) {
            Series reference = results.paths().reference().series(variable);
            Series alternative = results.paths().alternative().series(variable);
            Series percent = results.difference(variable);
            periods.forEach(period -> paths.row()
                    .text(period.toString(), variable.owner(), variable.role().isEmpty() ? "level" : variable.role())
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
        BiConsumer<String, Map<String, List<Series>>> add =
                (measure, spread) -> spread.forEach((good, percentiles) -> periods.forEach(period -> fans.row()
                        .text(period.toString(), good, measure)
                        .number(percentiles.stream()
                                .mapToDouble(series -> series.get(period))
                                .toArray())));
        results.fan().ifPresent(fan -> {
            add.accept("volume", fan.levels());
            add.accept("percent", fan.differences());
        });
        FileSet files = ResultFiles.withWorkbook(
                results.model().volumes() ? List.of(paths, costs, fans) : List.of(paths, costs, fans, sweep(results)));
        ScenarioPage.of(results).addTo(files, ResultFiles.REPORT);
        return files;
    }

    private static DataTable sweep(ScenarioResults results) {
        DataTable sheet = new DataTable(
                "sweep", "parameter", "value", "series", "period", "reference", "scenario", "difference", "note");
        results.scenario()
                .sweep()
                .ifPresent(sweep -> results.swept()
                        .forEach(point -> sheet.row()
                                .text(sweep.parameter().toString())
                                .number(point.value())
                                .text(sweep.shown().toString(), sweep.period().toString())
                                .number(point.reference(), point.alternative(), point.effect())
                                .text(point.failure())));
        return sheet;
    }
}
