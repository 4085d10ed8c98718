package dev.engel.reports.internal.section;

import dev.engel.datasets.Span;
import dev.engel.estimation.internal.Analysis;
import dev.engel.estimation.internal.elasticity.AnalyticElasticities;
import dev.engel.estimation.internal.prior.PriorReview;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.reports.internal.chart.Line;
import dev.engel.reports.internal.chart.TimeChart;
import dev.engel.reports.internal.document.Element;
import dev.engel.reports.internal.table.DiagnosticTables;
import dev.engel.reports.internal.table.FitTables;
import dev.engel.reports.internal.table.PriorTables;
import dev.engel.reports.internal.table.UncertaintyTables;
import dev.engel.workflow.internal.FitResults;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** The parts of a report that look at the system as a whole. */
final class AnalysisSections {
    private final FitResults results;
    private final Analysis analysis;
    private final BiConsumer<String, List<Element>> sections;

    /** The function takes each section's heading and body. */
    AnalysisSections(FitResults results, BiConsumer<String, List<Element>> sections) {
        this.results = results;
        this.analysis = results.analysis();
        this.sections = sections;
    }

    void addTheory() {
        List<Element> body = new ArrayList<>();
        if (!analysis.tests().isEmpty()) {
            body.add(Element.explanation(
                    "Each restriction is tested against the free fit of its own stage or equations, on the same data. A small p-value,"
                            + " in orange, means that the data reject it. The corrected"
                            + " p-value scales the likelihood ratio for the size of the sample."));
            body.add(DiagnosticTables.restrictions("Tests of restrictions", analysis.tests()));
        }
        if (!analysis.regularity().isEmpty()) {
            body.add(DiagnosticTables.regularity(analysis.regularity()));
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
            body.add(Element.charts("regularity", charts));
        }
        analysis.stability().ifPresent(roots -> body.add(Element.text(DiagnosticTables.stability(roots))));
        if (!body.isEmpty()) {
            sections.accept("Theory against the data", body);
        }
    }

    void addPriors() {
        List<Element> body = new ArrayList<>();
        for (PriorReview review : analysis.priors()) {
            body.add(PriorTables.sideBySide(review));
            body.add(Element.folded(
                    "The priors of " + review.stage() + " as they are stated",
                    PriorTables.stated(results.fit(), review.stage())));
        }
        if (!body.isEmpty()) {
            body.add(0, Element.explanation(PriorTables.EXPLANATION));
            sections.accept("Priors", body);
        }
    }

    void addHoldout() {
        analysis.holdout().ifPresent(holdout -> {
            Span sample = results.fit().sample();
            Span shown = new Span(
                    sample.get(Math.max(0, sample.length() - 3 * holdout.span().length() - 4)), sample.last());
            sections.accept(
                    "Out of sample",
                    List.of(
                            Element.explanation("The model is fitted without " + holdout.span()
                                    + ", and simulated over those periods from their inputs."
                                    + " For a good of a budget tree, the rival keeps its budget share as it was in the last fitted year."
                                    + " For any other series, the rival repeats that year."),
                            DiagnosticTables.holdout(holdout),
                            Element.charts(
                                    "holdout",
                                    holdout.forecasts().stream()
                                            .map(one -> new TimeChart(
                                                    FitTables.title(one.outcome()),
                                                    shown,
                                                    List.of(
                                                            new Line("Observed", one.observed(), 0),
                                                            new Line(
                                                                    "Model",
                                                                    one.model().series(),
                                                                    1),
                                                            new Line(
                                                                    one.constantShare()
                                                                                    .isPresent()
                                                                            ? "Constant shares"
                                                                            : "No change",
                                                                    one.rival().series(),
                                                                    2))))
                                            .toList())));
        });
    }

    void addLaterResiduals() {
        if (!analysis.laterResiduals().isEmpty()) {
            sections.accept(
                    "After the sample",
                    List.of(
                            Element.explanation(
                                    "The data go on after the sample, and each equation has residuals there. They are the add-factors that"
                                            + " would keep it on track, and residuals.csv has them all. A ratio"
                                            + " far above 1 says that the equation no longer holds."),
                            DiagnosticTables.laterResiduals(analysis.laterResiduals())));
        }
    }

    void addAnalyticElasticities() {
        List<Element> body = new ArrayList<>();
        for (AnalyticElasticities table : analysis.elasticities()) {
            body.add(UncertaintyTables.analytic(table));
            if (table.unstable()) {
                continue;
            }
            body.add(Element.folded(
                    "All price elasticities " + UncertaintyTables.scope(table),
                    UncertaintyTables.analytic("Marshallian", table, table::marshallian),
                    UncertaintyTables.analytic("Hicksian", table, table::hicksian)));
        }
        if (!body.isEmpty()) {
            body.add(
                    0,
                    Element.explanation("These are derivatives of the simulated equations at"
                            + " a steady state, after all adjustment. Within a stage,"
                            + " that stage's spending is given. Hicksian = Marshallian + expenditure"
                            + " elasticity × the budget share of the good whose price rises."));
            sections.accept("Long-run elasticities", body);
        }
    }

    void addBootstrap() {
        analysis.bootstrap().ifPresent(bootstrap -> {
            List<Element> body = new ArrayList<>(List.of(Element.explanation(UncertaintyTables.draws(bootstrap)
                    + (bootstrap.posterior()
                            ? " The coefficients are drawn from the normal"
                                    + " approximation to their posterior. The intervals hold what is believed after"
                                    + " the priors and the data, and are no confidence intervals."
                            : (results.fit().isDated()
                                            ? " Each draw makes new data with the simulator"
                                            : " Each draw takes rows of the data at random,")
                                    + " and estimates every step again. The intervals"
                                    + " are corrected for bias, so they need not be centred on the estimate."))));
            StepFit.grouped(results.fit().steps())
                    .forEach(steps -> body.add(UncertaintyTables.intervals(steps, bootstrap)));
            results.elasticities()
                    .filter(table -> !bootstrap.elasticities().isEmpty())
                    .ifPresent(table -> table.horizons()
                            .forEach(horizon -> body.add(UncertaintyTables.intervals(table, horizon, bootstrap))));
            sections.accept(bootstrap.posterior() ? "Posterior intervals" : "Bootstrap", body);
        });
    }
}
