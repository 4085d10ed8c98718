package dev.engel.reports.internal.section;

import dev.engel.estimation.internal.Analysis;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.reports.internal.document.Element;
import dev.engel.reports.internal.table.BlockTables;
import dev.engel.reports.internal.table.CoefficientTables;
import dev.engel.reports.internal.table.DiagnosticTables;
import dev.engel.reports.internal.table.ElasticityTables;
import dev.engel.reports.internal.table.FitTables;
import dev.engel.reports.internal.table.GoodTables;
import dev.engel.reports.internal.table.PriorTables;
import dev.engel.reports.internal.table.SurveyTables;
import dev.engel.reports.internal.table.SystemTables;
import dev.engel.reports.internal.table.UncertaintyTables;
import dev.engel.workflow.internal.FitResults;
import java.util.ArrayList;
import java.util.List;

/** What a terminal shows of a fit. */
final class FitSummary {
    private final FitResults results;
    private final FitResult fit;
    private final Analysis analysis;
    private final List<Element> parts = new ArrayList<>();

    private FitSummary(FitResults results) {
        this.results = results;
        this.fit = results.fit();
        this.analysis = results.analysis();
    }

    static List<Element> of(FitResults results) {
        FitSummary summary = new FitSummary(results);
        FitResult fit = results.fit();
        summary.parts.add(Element.text(fit.model().title() + "\n" + FitTables.scope(fit)
                + (fit.survey().isPresent() ? "\n" + SurveyTables.of(fit).method() : "")));
        switch (results.job()) {
            case ESTIMATE -> summary.estimates(true);
            case ELASTICITIES -> summary.elasticities();
            case RUN -> summary.brief();
        }
        return summary.parts;
    }

    /** The main coefficients, the tracking errors and the main elasticities. */
    private void brief() {
        if (fit.tree().leaves().size() > FitTables.MANY_GOODS
                && !analysis.forms().isEmpty()) {
            parts.add(FitTables.steps(fit));
            analysis.forms().forEach(forms -> parts.add(GoodTables.forms(forms)));
            parts.add(Element.text(
                    "The coefficients, the tests and the simulations of so many goods are in the report."));
            return;
        }
        estimates(false);
        analysis.forms().forEach(forms -> parts.add(GoodTables.forms(forms)));
        if (!results.simulations().isEmpty()) {
            parts.addAll(FitTables.tracking(results));
        }
        analysis.holdout().ifPresent(holdout -> parts.add(DiagnosticTables.holdout(holdout)));
        results.elasticities().ifPresent(table -> parts.addAll(ElasticityTables.main(table)));
        analysis.elasticities().stream().limit(1).forEach(table -> parts.add(UncertaintyTables.analytic(table)));
    }

    /** Every elasticity. */
    private void elasticities() {
        fit.survey().ifPresent(survey -> parts.add(SurveyTables.of(fit).elasticities()));
        fit.householdSystem().map(system -> new SystemTables(fit)).ifPresent(tables -> {
            parts.addAll(tables.crossElasticities());
            parts.addAll(tables.averaged());
        });
        results.elasticities().ifPresent(table -> {
            parts.addAll(ElasticityTables.main(table));
            if (table.shocks().size() <= FitTables.MANY_GOODS + 1) {
                table.horizons().forEach(horizon -> parts.add(ElasticityTables.all(table, horizon)));
            }
        });
        analysis.forms().forEach(forms -> parts.add(GoodTables.forms(forms)));
        analysis.elasticities().forEach(table -> parts.add(UncertaintyTables.analytic(table)));
        analysis.priors().forEach(review -> parts.add(PriorTables.sideBySide(review)));
        analysis.bootstrap().ifPresent(bootstrap -> {
            parts.add(Element.text(UncertaintyTables.draws(bootstrap)));
            fit.survey().ifPresent(survey -> intervals(fit.steps()));
            results.elasticities()
                    .ifPresent(table -> table.horizons()
                            .forEach(horizon -> parts.add(UncertaintyTables.intervals(table, horizon, bootstrap))));
        });
    }

    private void estimates(boolean inFull) {
        if (fit.survey().isEmpty() && !fit.steps().isEmpty()) {
            parts.add(FitTables.steps(fit));
        }
        for (EquationGroup group : fit.equationSystem().groups()) {
            if (group instanceof WrittenStage stage) {
                stage(stage, inFull);
            } else if (group instanceof Block block) {
                parts.add(Element.heading(block.name() + ": " + BlockTables.heading(block)));
                parts.addAll(BlockTables.estimates(fit, block));
                analysis.hypotheses(block).ifPresent(tests -> parts.add(BlockTables.hypotheses(tests)));
                intervals(fit.steps(block.name()));
            } else {
                SurveyTables tables = SurveyTables.of(fit);
                parts.addAll(tables.coefficients());
                parts.add(tables.elasticities());
                parts.addAll(tables.tests());
                intervals(fit.steps());
            }
        }
        analysis.bootstrap().ifPresent(bootstrap -> parts.add(Element.text(UncertaintyTables.draws(bootstrap))));
        if (!analysis.tests().isEmpty()) {
            parts.add(DiagnosticTables.restrictions("Tests of restrictions", analysis.tests()));
        }
        if (!analysis.regularity().isEmpty()) {
            parts.add(DiagnosticTables.regularity(analysis.regularity()));
        }
        analysis.stability().ifPresent(roots -> parts.add(Element.text(DiagnosticTables.stability(roots))));
    }

    private void stage(WrittenStage stage, boolean inFull) {
        if (stage.spec().form().fitsEachGood()) {
            parts.add(Element.heading(stage.name() + ": " + stage.description()));
            parts.addAll(GoodTables.coefficients(fit, stage.name()));
            intervals(fit.steps(stage.name()));
            return;
        }
        for (StepFit step : fit.steps(stage.name())) {
            String caveat = step.caveat();
            parts.add(Element.heading(
                    step.step().name() + ": " + stage.description() + (caveat.isEmpty() ? "" : "\n" + caveat)));
            analysis.grid(step).ifPresent(grid -> parts.add(UncertaintyTables.grid(grid)));
            CoefficientTables tables = new CoefficientTables(step, fit::mark);
            parts.addAll(tables.main());
            parts.addAll(inFull ? tables.tables() : List.of());
            intervals(List.of(step));
        }
        analysis.priors().stream()
                .filter(review -> review.stage().equals(stage.name()))
                .forEach(review -> parts.add(PriorTables.sideBySide(review)));
    }

    private void intervals(List<StepFit> steps) {
        analysis.bootstrap().ifPresent(bootstrap -> parts.add(UncertaintyTables.intervals(steps, bootstrap)));
    }
}
