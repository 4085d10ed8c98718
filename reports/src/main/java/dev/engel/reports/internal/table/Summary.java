package dev.engel.reports.internal.table;

import dev.engel.estimation.internal.Analysis;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.StepFit;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.reports.internal.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Results as text for a terminal. */
public final class Summary {
    private Summary() {}

    /** The main coefficients, the tracking errors and the main elasticities. */
    public static String brief(Results results) {
        if (results.tree().leaves().size() > FitTables.MANY_GOODS
                && !results.analysis().forms().isEmpty()) {
            List<Object> parts = new ArrayList<>(
                    List.of(title(results.fit()), FitTables.steps(results.fit().steps())));
            results.analysis().forms().forEach(forms -> parts.add(GoodTables.forms(forms)));
            parts.add("The coefficients, the tests and the simulations of so many goods are in the report.\n");
            return join(parts);
        }
        List<Object> parts = estimates(results, false);
        results.analysis().forms().forEach(forms -> parts.add(GoodTables.forms(forms)));
        if (!results.simulations().isEmpty()) {
            parts.add(FitTables.tracking(results));
        }
        results.analysis().holdout().ifPresent(holdout -> parts.add(DiagnosticTables.holdout(holdout)));
        results.table().ifPresent(table -> parts.add(FitTables.elasticities(results.tree(), table)));
        results.analysis().elasticities().stream()
                .limit(1)
                .forEach(table -> parts.add(UncertaintyTables.analytic(table)));
        return join(parts);
    }

    /** Every coefficient. */
    public static String coefficients(Results results) {
        return join(estimates(results, true));
    }

    /** Every simulated elasticity. */
    public static String elasticities(Results results) {
        List<Object> parts = new ArrayList<>(List.of(title(results.fit())));
        results.table().ifPresent(table -> {
            parts.add(FitTables.elasticities(results.tree(), table));
            if (table.shocks().size() <= FitTables.MANY_GOODS + 1) {
                table.horizons().forEach(horizon -> parts.add(FitTables.elasticities(table, horizon)));
            }
        });
        results.analysis().forms().forEach(forms -> parts.add(GoodTables.forms(forms)));
        results.analysis().elasticities().forEach(table -> parts.add(UncertaintyTables.analytic(table)));
        results.analysis()
                .bootstrap()
                .ifPresent(bootstrap -> results.table().ifPresent(table -> {
                    parts.add(UncertaintyTables.draws(bootstrap) + "\n");
                    table.horizons()
                            .forEach(horizon -> parts.add(UncertaintyTables.intervals(table, horizon, bootstrap)));
                }));
        return join(parts);
    }

    private static List<Object> estimates(Results results, boolean withTables) {
        FitResult fit = results.fit();
        List<Object> parts = new ArrayList<>(List.of(title(fit), FitTables.steps(fit.steps())));
        for (StepFit step : fit.steps()) {
            if (step.step().part() == Step.Part.GOOD) {
                addGoods(results, step.step(), parts);
                continue;
            }
            String caveat = step.isGiven() ? "" : step.step().part().caveat();
            parts.add("== " + step.step().name() + ": "
                    + results.tree().stage(step.step().stage().name()).form().description() + "\n"
                    + (caveat.isEmpty() ? "" : caveat + "\n"));
            CoefficientTables grids = new CoefficientTables(step, fit::mark);
            parts.addAll(grids.main());
            parts.addAll(withTables ? grids.tables() : List.of());
            results.analysis()
                    .bootstrap()
                    .ifPresent(bootstrap -> parts.add(UncertaintyTables.intervals(List.of(step), bootstrap)));
        }
        Analysis analysis = results.analysis();
        analysis.bootstrap().ifPresent(bootstrap -> parts.add(UncertaintyTables.draws(bootstrap) + "\n"));
        if (!analysis.tests().isEmpty()) {
            parts.add(DiagnosticTables.restrictions("Tests of restrictions", analysis.tests()));
        }
        if (!analysis.regularity().isEmpty()) {
            parts.add(DiagnosticTables.regularity(analysis.regularity()));
        }
        analysis.stability().ifPresent(roots -> parts.add(DiagnosticTables.stability(roots) + "\n"));
        return parts;
    }

    /** All the goods of a stage come with its first. */
    private static void addGoods(Results results, Step step, List<Object> parts) {
        WrittenStage stage = results.fit().equationSystem().stage(step.stage().name());
        if (stage.isFirst(step)) {
            parts.add("== " + stage.name() + ": " + stage.spec().form().description() + "\n");
            parts.addAll(GoodTables.coefficients(results.fit(), stage.name()));
            results.analysis()
                    .bootstrap()
                    .ifPresent(bootstrap ->
                            parts.add(UncertaintyTables.intervals(results.fit().steps(stage.name()), bootstrap)));
        }
    }

    private static String title(FitResult fit) {
        return fit.model().title() + "\n" + FitTables.scope(fit) + "\n";
    }

    /** Paragraphs and tables, with an empty line between them. */
    public static String join(List<?> parts) {
        return parts.stream().map(String::valueOf).collect(Collectors.joining("\n"));
    }
}
