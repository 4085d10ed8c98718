package dev.engel.reports.internal.table;

import dev.engel.estimation.internal.Analysis;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.StepFit;
import dev.engel.model.internal.form.Step;
import dev.engel.model.internal.tree.StageModel;
import dev.engel.reports.internal.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Results as text for a terminal. */
public final class Summary {
    private Summary() {}

    /** The main coefficients, the tracking errors and the main elasticities. */
    public static String brief(Results results) {
        if (results.tree().leaves().size() > FitGrids.MANY_GOODS
                && !results.analysis().forms().isEmpty()) {
            List<Object> parts = new ArrayList<>(
                    List.of(title(results.fit()), FitGrids.steps(results.fit().steps())));
            results.analysis().forms().forEach(forms -> parts.add(GoodGrids.forms(forms)));
            parts.add("The coefficients, the tests and the simulations of so many goods are in the report.\n");
            return join(parts);
        }
        List<Object> parts = estimates(results, false);
        results.analysis().forms().forEach(forms -> parts.add(GoodGrids.forms(forms)));
        if (!results.simulations().isEmpty()) {
            parts.add(FitGrids.tracking(results));
        }
        results.analysis().holdout().ifPresent(holdout -> parts.add(TestGrids.holdout(holdout)));
        results.table().ifPresent(table -> parts.add(FitGrids.elasticities(results.tree(), table)));
        results.analysis().elasticities().stream()
                .limit(1)
                .forEach(table -> parts.add(UncertaintyGrids.analytic(table)));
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
            parts.add(FitGrids.elasticities(results.tree(), table));
            if (table.shocks().size() <= FitGrids.MANY_GOODS + 1) {
                table.horizons().forEach(horizon -> parts.add(FitGrids.elasticities(table, horizon)));
            }
        });
        results.analysis().forms().forEach(forms -> parts.add(GoodGrids.forms(forms)));
        results.analysis().elasticities().forEach(table -> parts.add(UncertaintyGrids.analytic(table)));
        results.analysis()
                .bootstrap()
                .ifPresent(bootstrap -> results.table().ifPresent(table -> {
                    parts.add(UncertaintyGrids.draws(bootstrap) + "\n");
                    table.horizons()
                            .forEach(horizon -> parts.add(UncertaintyGrids.intervals(table, horizon, bootstrap)));
                }));
        return join(parts);
    }

    private static List<Object> estimates(Results results, boolean withTables) {
        FitResult fit = results.fit();
        List<Object> parts = new ArrayList<>(List.of(title(fit), FitGrids.steps(fit.steps())));
        for (StepFit step : fit.steps()) {
            if (step.step().part() == Step.Part.GOOD) {
                addGoods(results, step.step(), parts);
                continue;
            }
            String caveat = step.isGiven() ? "" : step.step().part().caveat();
            parts.add("== " + step.step().name() + ": "
                    + results.tree().stage(step.step().stage().name()).form().description() + "\n"
                    + (caveat.isEmpty() ? "" : caveat + "\n"));
            CoefficientGrids grids = new CoefficientGrids(step, fit::mark);
            parts.addAll(grids.main());
            parts.addAll(withTables ? grids.tables() : List.of());
            results.analysis()
                    .bootstrap()
                    .ifPresent(bootstrap -> parts.add(UncertaintyGrids.intervals(List.of(step), bootstrap)));
        }
        Analysis analysis = results.analysis();
        analysis.bootstrap().ifPresent(bootstrap -> parts.add(UncertaintyGrids.draws(bootstrap) + "\n"));
        if (!analysis.tests().isEmpty()) {
            parts.add(TestGrids.restrictions("Tests of restrictions", analysis.tests()));
        }
        if (!analysis.regularity().isEmpty()) {
            parts.add(TestGrids.regularity(analysis.regularity()));
        }
        analysis.stability().ifPresent(roots -> parts.add(TestGrids.stability(roots) + "\n"));
        return parts;
    }

    /** All the goods of a stage come with its first. */
    private static void addGoods(Results results, Step step, List<Object> parts) {
        StageModel stage = results.fit().structure().stage(step.stage().name());
        if (stage.isFirst(step)) {
            parts.add("== " + stage.name() + ": " + stage.spec().form().description() + "\n");
            parts.addAll(GoodGrids.coefficients(results.fit(), stage.name()));
            results.analysis()
                    .bootstrap()
                    .ifPresent(bootstrap ->
                            parts.add(UncertaintyGrids.intervals(results.fit().steps(stage.name()), bootstrap)));
        }
    }

    private static String title(FitResult fit) {
        return fit.model().title() + "\n" + FitGrids.scope(fit) + "\n";
    }

    /** Paragraphs and tables, with an empty line between them. */
    public static String join(List<?> parts) {
        return parts.stream().map(String::valueOf).collect(Collectors.joining("\n"));
    }
}
