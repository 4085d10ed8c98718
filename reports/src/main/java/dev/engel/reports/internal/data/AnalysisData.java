package dev.engel.reports.internal.data;

import dev.engel.datasets.internal.Periods;
import dev.engel.estimation.internal.Analysis;
import dev.engel.estimation.internal.bootstrap.Bootstrap;
import dev.engel.estimation.internal.bootstrap.GridIntervals;
import dev.engel.estimation.internal.detailed.FormComparison;
import dev.engel.estimation.internal.diagnostic.Holdout;
import dev.engel.estimation.internal.diagnostic.LaterResiduals;
import dev.engel.estimation.internal.diagnostic.RecursiveEstimates;
import dev.engel.estimation.internal.diagnostic.UnitRoot;
import dev.engel.estimation.internal.elasticity.AnalyticElasticities;
import dev.engel.estimation.internal.household.SurveySummary;
import dev.engel.estimation.internal.hypothesis.TestedRestriction;
import dev.engel.estimation.internal.prior.PriorReview;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.Statistic;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.model.internal.household.Households;
import dev.engel.reports.internal.document.DataTable;
import dev.engel.reports.internal.table.GoodTables;
import dev.engel.reports.internal.table.UncertaintyTables;
import dev.engel.workflow.internal.FitResults;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The tables of tests, analytic elasticities, the bootstrap and the forecasts.  */
final class AnalysisData {
    private AnalysisData() {}

    static List<DataTable> of(FitResults results) {
        Analysis analysis = results.analysis();
        List<DataTable> tables = new ArrayList<>(List.of(
                tests(results.fit(), analysis),
                analytic(analysis.elasticities()),
                forms(analysis.forms()),
                recursive(analysis.recursions()),
                residuals(analysis.laterResiduals()),
                priors(analysis.priors()),
                intervals(analysis.grids())));
        analysis.bootstrap().ifPresent(bootstrap -> tables.add(bootstrap(bootstrap)));
        analysis.holdout().ifPresent(holdout -> tables.add(holdout(holdout)));
        return tables;
    }

    static void add(DataTable tests, String step, String subject, Statistic statistic, String note) {
        tests.row()
                .text(step, statistic.test(), subject)
                .number(statistic.value(), statistic.df(), statistic.pValue())
                .text(note);
    }

    private static DataTable tests(FitResult fit, Analysis analysis) {
        DataTable data = StandardTable.TESTS.empty();
        fit.survey()
                .map(SurveySummary::tests)
                .orElse(List.of())
                .forEach(test -> add(
                        data,
                        Households.NAME,
                        test.subject(),
                        test.toStatistic(),
                        test.denominatorDf()
                                .map(df -> "F with " + df + " degrees of freedom in the denominator")
                                .orElse("")));
        for (TestedRestriction test : analysis.tests()) {
            for (Statistic statistic : test.statistics().isEmpty()
                    ? List.of(Statistic.plain(TestedRestriction.LR, Double.NaN))
                    : test.statistics()) {
                add(
                        data,
                        test.hypothesis().step().name(),
                        test.hypothesis().subject(),
                        statistic,
                        test.bootstrap().equals(Optional.of(statistic))
                                        || statistic.test().equals(TestedRestriction.GRID)
                                ? ""
                                : test.note());
            }
        }
        analysis.equations()
                .forEach(one -> one.statistics().stream()
                        .filter(statistic -> !Double.isNaN(statistic.value())
                                || fit.tree().isNest(one.step().group()))
                        .forEach(statistic -> add(
                                data,
                                one.step().name(),
                                one.good(),
                                statistic,
                                Double.isNaN(statistic.value()) ? "too few periods" : "")));
        for (UnitRoot root : analysis.unitRoots()) {
            add(
                    data,
                    root.step().name(),
                    root.good(),
                    Statistic.plain("adf", root.gap()),
                    "no critical values apply to the gaps of a restricted system");
            add(
                    data,
                    root.step().name(),
                    root.good(),
                    Statistic.plain("engle_granger", root.engleGranger()),
                    root.note().isEmpty() ? "5% critical value " + Words.fixed(root.criticalValue(), 3) : root.note());
        }
        analysis.regularity()
                .forEach(check -> add(
                        data,
                        check.stage(),
                        check.condition(),
                        Statistic.plain("irregular_periods", check.failures().size()),
                        Periods.list(check.failures())));
        analysis.stability()
                .ifPresent(
                        roots -> add(data, "", "whole system", Statistic.plain("largest_root", roots.largest()), ""));
        return data;
    }

    private static DataTable analytic(List<AnalyticElasticities> tables) {
        DataTable data = new DataTable(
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
                    data.row()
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
                                    table.unstable()
                                            ? UncertaintyTables.UNSTABLE
                                            : table.unreliable() ? UncertaintyTables.UNRELIABLE : "");
                }
            }
        }
        return data;
    }

    private static DataTable forms(List<FormComparison> comparisons) {
        DataTable data = new DataTable(
                "forms", "stage", "good", "form", "response", "value", "std_error", "share", "flags", "note");
        for (FormComparison comparison : comparisons) {
            String stage = comparison.stage().name();
            comparison.shares().forEach((good, share) -> {
                String flags = GoodTables.flags(comparison, good);
                comparison
                        .forms()
                        .forEach(form -> form.kinds(comparison.stage()).forEach(response -> {
                            Optional<Estimate> one = form.response(good, response);
                            data.row()
                                    .text(stage, good, form.form().keyword(), Keyword.of(response))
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
                            .forEach((name, one) -> data.row()
                                    .text(stage, "", form.form().keyword(), name)
                                    .number(one.value(), one.standardError(), Double.NaN)
                                    .text("", "")));
        }
        return data;
    }

    private static DataTable recursive(List<RecursiveEstimates> recursions) {
        DataTable data = new DataTable("recursive", "stage", "parameter", "last_period", "estimate", "std_error");
        recursions.forEach(recursion -> recursion
                .fits()
                .forEach((last, steps) -> StepFit.estimates(steps)
                        .forEach((parameter, estimate) -> data.row()
                                .text(recursion.stage(), parameter.toString(), last.toString())
                                .number(estimate.value(), estimate.standardError()))));
        return data;
    }

    private static DataTable bootstrap(Bootstrap bootstrap) {
        DataTable data = new DataTable(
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
                .forEach((parameter, interval) -> data.row()
                        .text(parameter.stage(), parameter.toString())
                        .number(
                                interval.estimate(),
                                interval.bias(),
                                interval.standardError(),
                                interval.lower(),
                                interval.upper(),
                                bootstrap.draws(),
                                bootstrap.failed()));
        return data;
    }

    private static DataTable priors(List<PriorReview> reviews) {
        DataTable data = new DataTable(
                "priors",
                "stage",
                "quantity",
                "source",
                "prior",
                "prior_sd",
                "free",
                "free_std_error",
                "posterior",
                "posterior_sd",
                "lower",
                "upper",
                "data_share",
                "conflict_z");
        reviews.forEach(review -> review.rows()
                .forEach(row -> data.row()
                        .text(
                                review.stage(),
                                row.named().toString(),
                                row.own() ? "user" : Double.isNaN(row.prior().value()) ? "" : "implied")
                        .number(
                                row.prior().value(),
                                row.prior().standardError(),
                                row.free().value(),
                                row.free().standardError(),
                                row.posterior().value(),
                                row.posterior().standardError(),
                                row.lower(),
                                row.upper(),
                                row.dataShare(),
                                row.conflict())));
        return data;
    }

    private static DataTable intervals(List<GridIntervals> grids) {
        DataTable data = new DataTable("intervals", "stage", "parameter", "estimate", "median", "lower", "upper");
        grids.forEach(grid -> grid.intervals()
                .forEach((parameter, one) -> data.row()
                        .text(parameter.stage(), parameter.toString())
                        .number(one.estimate(), one.corrected(), one.lower(), one.upper())));
        return data;
    }

    private static DataTable holdout(Holdout holdout) {
        DataTable data = new DataTable("holdout", "period", "good", "observed", "model", "constant_share", "no_change");
        for (Holdout.Forecast one : holdout.forecasts()) {
            holdout.span()
                    .periods()
                    .forEach(period -> data.row()
                            .text(period.toString(), one.outcome().label())
                            .number(
                                    one.observed().get(period),
                                            one.model().series().get(period),
                                    one.constantShare()
                                                    .map(path -> path.series().get(period))
                                                    .orElse(Double.NaN),
                                            one.noChange().series().get(period)));
        }
        return data;
    }

    private static DataTable residuals(List<LaterResiduals> all) {
        DataTable data = new DataTable("residuals", "period", "step", "equation", "residual", "standardised");
        for (LaterResiduals one : all) {
            one.residuals()
                    .span()
                    .periods()
                    .forEach(period -> data.row()
                            .text(period.toString(), one.step().name(), one.good())
                            .number(one.residuals().get(period), one.residuals().get(period) / one.fitted()));
        }
        return data;
    }
}
