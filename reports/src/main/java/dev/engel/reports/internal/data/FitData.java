package dev.engel.reports.internal.data;

import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.estimation.internal.bootstrap.Bootstrap;
import dev.engel.estimation.internal.bootstrap.Interval;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.document.Keyword;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.EngelCurves;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.system.Outcome;
import dev.engel.reports.internal.document.DataTable;
import dev.engel.reports.internal.table.UncertaintyTables;
import dev.engel.simulation.internal.ElasticityTable;
import dev.engel.simulation.internal.SimulatedHistory;
import dev.engel.simulation.internal.SimulationMode;
import dev.engel.workflow.internal.FitResults;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The tables of a fit and its simulations. */
public final class FitData {
    private FitData() {}

    /** Those that have any rows. */
    public static List<DataTable> of(FitResults results) {
        FitResult fit = results.fit();
        Optional<Bootstrap> bootstrap = results.analysis().bootstrap();
        List<DataTable> tables = new ArrayList<>(List.of(coefficients(fit), steps(fit.steps())));
        tables.addAll(AnalysisData.of(results));
        if (!results.simulations().isEmpty()) {
            tables.add(validation(results));
        }
        results.elasticities()
                .ifPresent(table -> tables.add(elasticities(
                        table, bootstrap.map(Bootstrap::elasticities).orElse(List.of()))));
        tables.addAll(BlockData.of(results));
        Map<Parameter, Interval> drawn = bootstrap.map(Bootstrap::coefficients).orElse(Map.of());
        fit.survey()
                .ifPresent(survey -> tables.addAll(fit.householdSystem()
                        .map(system -> new SystemData(system, fit.steps().get(0), survey).all(drawn))
                        .orElseGet(() -> new SurveyData(fit, survey).all(drawn))));
        tables.removeIf(DataTable::isEmpty);
        return tables;
    }

    private static DataTable coefficients(FitResult fit) {
        DataTable data = StandardTable.COEFFICIENTS.empty();
        for (StepFit step : fit.steps()) {
            String note = step.isPosterior()
                    ? "posterior"
                    : step.hasDoubtfulErrors()
                            ? UncertaintyTables.UNRELIABLE
                            : step.step().part() == Step.Part.SHORT_RUN ? "conditional on the long run" : "";
            step.estimates()
                    .forEach((parameter, one) -> data.row()
                            .text(parameter.stage(), parameter.toString())
                            .number(one.value(), one.standardError(), one.tValue(), step.pValue(one))
                            .text(
                                    one.status().name().toLowerCase(Locale.ROOT),
                                    fit.survey().isPresent() && EngelCurves.isVariance(parameter) && one.value() < 0
                                            ? SurveyData.NEGATIVE
                                            : fit.mark(parameter)
                                                    .orElse(Double.isNaN(one.standardError()) ? "" : note)));
        }
        return data;
    }

    private static DataTable steps(List<StepFit> steps) {
        DataTable data = StandardTable.STEPS.empty();
        for (StepFit step : steps) {
            // A step that does not converge ends the run, so only converged ones get here.
            data.row()
                    .text(
                            step.step().name(),
                            step.isGiven()
                                    ? "given"
                                    : step.isPosterior()
                                            ? "posterior-mode"
                                            : Keyword.of(step.step().method()))
                    .number(step.observations(), step.freeParameters(), step.logLikelihood(), step.iterations())
                    .text("true");
        }
        return data;
    }

    private static DataTable validation(FitResults results) {
        DataTable data = StandardTable.VALIDATION.empty();
        SimulatedHistory any = results.simulations().values().iterator().next();
        for (Outcome outcome : results.fit().equationSystem().outcomes()) {
            Series observed = any.observed(outcome.variable());
            List<Optional<Series>> runs = Stream.of(SimulationMode.values())
                    .map(mode -> results.simulation(mode).map(run -> run.simulated(outcome.variable())))
                    .toList();
            for (Period period : any.span().periods()) {
                data.row().text(period.toString(), outcome.label()).number(observed.get(period));
                runs.forEach(
                        run -> data.number(run.map(series -> series.get(period)).orElse(Double.NaN)));
            }
        }
        return data;
    }

    private static DataTable elasticities(ElasticityTable table, List<Interval> intervals) {
        DataTable data = StandardTable.ELASTICITIES.empty();
        Interval none = new Interval(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        int position = 0;
        for (Outcome outcome : table.outcomes()) {
            for (String shock : table.shocks()) {
                for (int horizon : table.horizons()) {
                    Interval drawn = intervals.isEmpty() ? none : intervals.get(position);
                    double value = table.values()[position++];
                    if (outcome.kind() == Outcome.Kind.GOOD || Double.isFinite(value)) {
                        data.row()
                                .text(outcome.label(), shock)
                                .number(
                                        horizon,
                                        value,
                                        drawn.standardError(),
                                        drawn.bias(),
                                        drawn.lower(),
                                        drawn.upper());
                    }
                }
            }
        }
        return data;
    }
}
