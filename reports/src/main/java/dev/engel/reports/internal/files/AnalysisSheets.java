package dev.engel.reports.internal.files;

import dev.engel.datasets.internal.Periods;
import dev.engel.estimation.internal.Analysis;
import dev.engel.estimation.internal.bootstrap.Bootstrap;
import dev.engel.estimation.internal.detailed.FormComparison;
import dev.engel.estimation.internal.diagnostic.Holdout;
import dev.engel.estimation.internal.diagnostic.RecursiveEstimates;
import dev.engel.estimation.internal.diagnostic.UnitRoot;
import dev.engel.estimation.internal.elasticity.AnalyticElasticities;
import dev.engel.estimation.internal.hypothesis.Statistic;
import dev.engel.estimation.internal.hypothesis.TestedRestriction;
import dev.engel.estimation.internal.staged.Estimate;
import dev.engel.estimation.internal.staged.StepFit;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.reports.internal.Results;
import dev.engel.reports.internal.table.GoodTables;
import dev.engel.reports.internal.table.UncertaintyTables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The tables of tests, analytic elasticities, the bootstrap and the forecasts. Their columns are a public promise. */
final class AnalysisSheets {
    private AnalysisSheets() {}

    static List<DataTable> of(Results results) {
        Analysis analysis = results.analysis();
        List<DataTable> sheets = new ArrayList<>();
        if (!analysis.regularity().isEmpty() || !analysis.equations().isEmpty()) {
            sheets.add(tests(analysis));
        }
        if (!analysis.elasticities().isEmpty()) {
            sheets.add(analytic(analysis.elasticities()));
        }
        if (!analysis.forms().isEmpty()) {
            sheets.add(forms(analysis.forms()));
        }
        if (!analysis.recursions().isEmpty()) {
            sheets.add(recursive(analysis.recursions()));
        }
        analysis.bootstrap().ifPresent(bootstrap -> sheets.add(bootstrap(bootstrap)));
        analysis.holdout().ifPresent(holdout -> sheets.add(holdout(holdout)));
        return sheets;
    }

    static void add(DataTable tests, String step, String subject, Statistic statistic, String note) {
        tests.row()
                .text(step, statistic.test(), subject)
                .number(statistic.value(), statistic.df(), statistic.pValue())
                .text(note);
    }

    private static DataTable tests(Analysis analysis) {
        DataTable sheet = StandardTable.TESTS.empty();
        for (TestedRestriction test : analysis.tests()) {
            for (Statistic statistic : test.statistics().isEmpty()
                    ? List.of(Statistic.plain(TestedRestriction.LR, Double.NaN))
                    : test.statistics()) {
                add(
                        sheet,
                        test.hypothesis().step().name(),
                        test.hypothesis().subject(),
                        statistic,
                        test.bootstrap().equals(Optional.of(statistic)) ? "" : test.note());
            }
        }
        analysis.equations()
                .forEach(one -> one.statistics()
                        .forEach(statistic -> add(
                                sheet,
                                one.step().name(),
                                one.good(),
                                statistic,
                                Double.isNaN(statistic.value()) ? "too few periods" : "")));
        for (UnitRoot root : analysis.unitRoots()) {
            add(
                    sheet,
                    root.step().name(),
                    root.good(),
                    Statistic.plain("adf", root.gap()),
                    "no critical values apply to the gaps of a restricted system");
            add(
                    sheet,
                    root.step().name(),
                    root.good(),
                    Statistic.plain("engle_granger", root.engleGranger()),
                    root.note().isEmpty() ? "5% critical value " + Words.fixed(root.criticalValue(), 3) : root.note());
        }
        analysis.regularity()
                .forEach(check -> add(
                        sheet,
                        check.stage(),
                        check.condition(),
                        Statistic.plain("irregular_periods", check.failures().size()),
                        Periods.list(check.failures())));
        analysis.stability()
                .ifPresent(
                        roots -> add(sheet, "", "whole system", Statistic.plain("largest_root", roots.largest()), ""));
        return sheet;
    }

    private static DataTable analytic(List<AnalyticElasticities> tables) {
        DataTable sheet = new DataTable(
                "analytic_elasticities",
                "scope",
                "stage",
                "kind",
                "good",
                "price",
                "value",
                "std_error",
                "formula",
                "point",
                "note");
        for (AnalyticElasticities table : tables) {
            int n = table.goods().size();
            for (int row = 0; row < n; row++) {
                for (int column = 0; column <= 2 * n; column++) {
                    sheet.row()
                            .text(
                                    table.wholeTree() ? "tree" : "stage",
                                    table.stage(),
                                    column == 0 ? "expenditure" : column <= n ? "marshallian" : "hicksian",
                                    table.goods().get(row),
                                    column == 0 ? "" : table.goods().get((column - 1) % n))
                            .number(table.values()[row][column], table.errors()[row][column])
                            .text(
                                    table.choice().formula().toString(),
                                    table.choice().point(),
                                    table.unreliable() ? UncertaintyTables.UNRELIABLE : "");
                }
            }
        }
        return sheet;
    }

    private static DataTable forms(List<FormComparison> comparisons) {
        DataTable sheet = new DataTable(
                "forms", "stage", "good", "form", "response", "value", "std_error", "share", "flags", "note");
        for (FormComparison comparison : comparisons) {
            String stage = comparison.stage().name();
            comparison.shares().forEach((good, share) -> {
                String flags = GoodTables.flags(comparison, good);
                comparison
                        .forms()
                        .forEach(form -> form.kinds(comparison.stage()).forEach(response -> {
                            Optional<Estimate> one = form.response(good, response);
                            sheet.row()
                                    .text(stage, good, form.demand().keyword(), Keyword.of(response))
                                    .number(
                                            one.map(Estimate::value).orElse(Double.NaN),
                                            one.map(Estimate::standardError).orElse(Double.NaN),
                                            share)
                                    .text(flags, form.notFitted().getOrDefault(good, ""));
                        }));
            });
            comparison
                    .forms()
                    .forEach(form -> form.derived()
                            .forEach((name, one) -> sheet.row()
                                    .text(stage, "", form.demand().keyword(), name)
                                    .number(one.value(), one.standardError(), Double.NaN)
                                    .text("", "")));
        }
        return sheet;
    }

    private static DataTable recursive(List<RecursiveEstimates> recursions) {
        DataTable sheet = new DataTable("recursive", "stage", "parameter", "last_period", "estimate", "std_error");
        recursions.forEach(recursion -> recursion
                .fits()
                .forEach((last, steps) -> StepFit.estimates(steps)
                        .forEach((parameter, estimate) -> sheet.row()
                                .text(recursion.stage(), parameter.toString(), last.toString())
                                .number(estimate.value(), estimate.standardError()))));
        return sheet;
    }

    private static DataTable bootstrap(Bootstrap bootstrap) {
        DataTable sheet = new DataTable(
                "bootstrap",
                "stage",
                "parameter",
                "estimate",
                "bias",
                "std_error",
                "lower",
                "upper",
                "draws",
                "failed");
        bootstrap
                .coefficients()
                .forEach((parameter, interval) -> sheet.row()
                        .text(parameter.stage(), parameter.toString())
                        .number(
                                interval.estimate(),
                                interval.bias(),
                                interval.standardError(),
                                interval.lower(),
                                interval.upper(),
                                bootstrap.draws(),
                                bootstrap.failed()));
        return sheet;
    }

    private static DataTable holdout(Holdout holdout) {
        DataTable sheet = new DataTable("holdout", "period", "good", "observed", "model", "constant_share");
        holdout.forecasts()
                .forEach(one -> holdout.span()
                        .periods()
                        .forEach(period -> sheet.row()
                                .text(period.toString(), one.good())
                                .number(
                                        one.observed().get(period),
                                        one.model().get(period),
                                        one.constantShare().get(period))));
        return sheet;
    }
}
