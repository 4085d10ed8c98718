package dev.engel.reports.internal.html;

import static j2html.TagCreator.p;

import dev.engel.datasets.Span;
import dev.engel.estimation.internal.Analysis;
import dev.engel.estimation.internal.elasticity.AnalyticElasticities;
import dev.engel.reports.internal.Results;
import dev.engel.reports.internal.chart.Line;
import dev.engel.reports.internal.chart.TimeChart;
import dev.engel.reports.internal.table.DiagnosticTables;
import dev.engel.reports.internal.table.FitTables;
import dev.engel.reports.internal.table.UncertaintyTables;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;

/** The parts of a report that look at the system as a whole. */
final class AnalysisSections {
    private final Results results;
    private final Analysis analysis;
    private final Page page;

    AnalysisSections(Results results, Page page) {
        this.results = results;
        this.analysis = results.analysis();
        this.page = page;
    }

    void addTheory() {
        List<DomContent> body = new ArrayList<>();
        if (!analysis.tests().isEmpty()) {
            body.add(Blocks.explanation(
                    "Each restriction is tested against the free fit of its own stage, on the same data. A small p-value,"
                            + " in orange, means that the data reject it. The corrected"
                            + " p-value scales the likelihood ratio for the size of the sample."));
            body.add(Blocks.grid(DiagnosticTables.restrictions("Tests of restrictions", analysis.tests())));
        }
        if (!analysis.regularity().isEmpty()) {
            body.add(Blocks.grid(DiagnosticTables.regularity(analysis.regularity())));
            List<TimeChart> charts = analysis.regularity().stream()
                    .filter(check ->
                            !check.failures().isEmpty() && results.fit().hasHistory())
                    .map(check -> new TimeChart(
                            check.stage() + ": " + check.condition(),
                            results.fit().sample(),
                            List.of(
                                    new Line(
                                            "Margin; it fails below zero",
                                            results.fit().overSample(check.margins()),
                                            1),
                                    new Line("Zero", results.fit().overSample(new double[check.margins().length]), 0))))
                    .toList();
            body.add(page.figures("regularity", charts));
        }
        analysis.stability().ifPresent(roots -> body.add(p(DiagnosticTables.stability(roots))));
        if (!body.isEmpty()) {
            page.addSection("Theory against the data", body);
        }
    }

    void addHoldout() {
        analysis.holdout().ifPresent(holdout -> {
            Span sample = results.fit().sample();
            Span shown = new Span(
                    sample.get(Math.max(0, sample.length() - 3 * holdout.span().length() - 4)), sample.last());
            page.addSection(
                    "Out of sample",
                    List.of(
                            Blocks.explanation(
                                    "The model is fitted without " + holdout.span()
                                            + ", and simulated over those periods from their prices and"
                                            + " total spending. The rival keeps each budget share as it was in the last fitted year."),
                            Blocks.grid(DiagnosticTables.holdout(holdout)),
                            page.figures(
                                    "holdout",
                                    holdout.forecasts().stream()
                                            .map(one -> new TimeChart(
                                                    one.good() + ": volume",
                                                    shown,
                                                    List.of(
                                                            new Line("Observed", one.observed(), 0),
                                                            new Line("Model", one.model(), 1),
                                                            new Line("Constant shares", one.constantShare(), 2))))
                                            .toList())));
        });
    }

    void addAnalyticElasticities() {
        List<DomContent> body = new ArrayList<>();
        for (AnalyticElasticities table : analysis.elasticities()) {
            body.add(Blocks.grid(UncertaintyTables.analytic(table)));
            body.add(Blocks.folded(
                    "All price elasticities " + UncertaintyTables.scope(table),
                    Blocks.grid(UncertaintyTables.analytic("Marshallian", table, table::marshallian)),
                    Blocks.grid(UncertaintyTables.analytic("Hicksian", table, table::hicksian))));
        }
        if (!body.isEmpty()) {
            body.add(
                    0,
                    Blocks.explanation("These are derivatives of the simulated equations at"
                            + " a steady state, after all adjustment. Within a stage,"
                            + " that stage's spending is given. Hicksian = Marshallian + expenditure"
                            + " elasticity × the budget share of the good whose price rises."));
            page.addSection("Long-run elasticities", body);
        }
    }

    void addBootstrap() {
        analysis.bootstrap().ifPresent(bootstrap -> {
            List<DomContent> body = new ArrayList<>(
                    List.of(Blocks.explanation(UncertaintyTables.draws(bootstrap) + " Each draw makes new data with"
                            + " the simulator and estimates every stage again. The intervals are"
                            + " corrected for bias, so they need not be centred on the estimate.")));
            FitTables.grouped(results.fit().steps())
                    .forEach(steps -> body.add(Blocks.grid(UncertaintyTables.intervals(steps, bootstrap))));
            results.table()
                    .filter(table -> !bootstrap.elasticities().isEmpty())
                    .ifPresent(table -> table.horizons()
                            .forEach(horizon ->
                                    body.add(Blocks.grid(UncertaintyTables.intervals(table, horizon, bootstrap)))));
            page.addSection("Bootstrap", body);
        });
    }
}
