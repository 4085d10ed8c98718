package dev.engel.reports.internal.files;

import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.estimation.Coefficient;
import dev.engel.estimation.internal.bootstrap.Bootstrap;
import dev.engel.estimation.internal.bootstrap.Interval;
import dev.engel.estimation.internal.staged.StepFit;
import dev.engel.internal.document.Keyword;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.step.Step;
import dev.engel.reports.internal.Results;
import dev.engel.reports.internal.table.UncertaintyTables;
import dev.engel.simulation.Simulation;
import dev.engel.simulation.internal.ElasticityTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The tables that a run writes. */
final class ResultSheets {
    private ResultSheets() {}

    static List<DataTable> of(Results results) {
        List<DataTable> sheets = new ArrayList<>(List.of(
                coefficients(results.fit().steps(), results.fit()::mark),
                steps(results.fit().steps())));
        sheets.addAll(AnalysisSheets.of(results));
        if (!results.simulations().isEmpty()) {
            sheets.add(validation(results));
        }
        results.table()
                .ifPresent(table -> sheets.add(elasticities(
                        table,
                        results.analysis()
                                .bootstrap()
                                .map(Bootstrap::elasticities)
                                .orElse(List.of()))));
        return sheets;
    }

    static DataTable coefficients(List<StepFit> steps, Function<Parameter, Optional<String>> marks) {
        DataTable sheet = StandardTable.COEFFICIENTS.empty();
        for (StepFit step : steps) {
            String note = step.hasDoubtfulErrors()
                    ? UncertaintyTables.UNRELIABLE
                    : step.step().part() == Step.Part.SHORT_RUN ? "conditional on the long run" : "";
            for (Parameter parameter : step.estimates().keySet()) {
                Coefficient one = step.coefficient(parameter);
                sheet.row()
                        .text(one.stage(), one.parameter())
                        .number(one.estimate(), one.standardError(), one.tValue(), one.pValue())
                        .text(
                                one.status().name().toLowerCase(Locale.ROOT),
                                marks.apply(parameter).orElse(Double.isNaN(one.standardError()) ? "" : note));
            }
        }
        return sheet;
    }

    static DataTable steps(List<StepFit> steps) {
        DataTable sheet = StandardTable.STEPS.empty();
        for (StepFit step : steps) {
            // A step that does not converge ends the run, so only converged ones get here.
            sheet.row()
                    .text(
                            step.step().name(),
                            step.isGiven() ? "given" : Keyword.of(step.step().method()))
                    .number(step.observations(), step.freeParameters(), step.logLikelihood(), step.iterations())
                    .text("true");
        }
        return sheet;
    }

    private static DataTable validation(Results results) {
        DataTable sheet = StandardTable.VALIDATION.empty();
        Simulation any = results.simulations().values().iterator().next();
        for (String good : results.tree().goods()) {
            Series observed = any.observedVolume(good);
            List<Optional<Series>> runs = Stream.of(Simulation.Kind.values())
                    .map(kind -> results.simulation(kind).map(run -> run.volume(good)))
                    .toList();
            for (Period period : any.span().periods()) {
                sheet.row().text(period.toString(), good).number(observed.get(period));
                runs.forEach(run ->
                        sheet.number(run.map(series -> series.get(period)).orElse(Double.NaN)));
            }
        }
        return sheet;
    }

    private static DataTable elasticities(ElasticityTable table, List<Interval> intervals) {
        DataTable sheet = StandardTable.ELASTICITIES.empty();
        Interval none = new Interval(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        int position = 0;
        for (String good : table.goods()) {
            for (String shock : table.shocks()) {
                for (int horizon : table.horizons()) {
                    Interval drawn = intervals.isEmpty() ? none : intervals.get(position);
                    sheet.row()
                            .text(good, shock)
                            .number(
                                    horizon,
                                    table.values()[position++],
                                    drawn.standardError(),
                                    drawn.bias(),
                                    drawn.lower(),
                                    drawn.upper());
                }
            }
        }
        return sheet;
    }
}
