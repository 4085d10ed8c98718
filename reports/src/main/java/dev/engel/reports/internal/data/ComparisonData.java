package dev.engel.reports.internal.data;

import dev.engel.estimation.internal.comparison.StepComparison;
import dev.engel.estimation.internal.hypothesis.TestedRestriction;
import dev.engel.estimation.internal.step.Statistic;
import dev.engel.reports.internal.document.DataTable;
import dev.engel.workflow.internal.Comparison;
import java.util.List;

/** The tables of a comparison. */
public final class ComparisonData {
    private ComparisonData() {}

    public static List<DataTable> of(Comparison comparison) {
        DataTable coefficients = new DataTable(
                "comparison", "fit", "stage", "parameter", "estimate", "std_error", "difference_in_std_errors");
        DataTable steps = new DataTable(
                "criteria", "fit", "step", "observations", "free_parameters", "log_likelihood", "aic", "bic");
        DataTable elasticities =
                new DataTable("compared_elasticities", "fit", "good", "shock", "horizon", "value", "difference");
        DataTable revisions =
                new DataTable("revisions", "fit", "series", "periods", "worst_period", "largest", "largest_in_growth");
        for (int k = 0; k < comparison.names().size(); k++) {
            int other = k;
            String name = comparison.names().get(k);
            comparison.parameters().stream()
                    .map(parameter -> comparison.shift(parameter, other))
                    .forEach(shift -> shift.after()
                            .ifPresent(estimate -> coefficients
                                    .row()
                                    .text(
                                            name,
                                            shift.parameter().stage(),
                                            shift.parameter().toString())
                                    .number(estimate.value(), estimate.standardError(), shift.errors())));
            comparison
                    .results()
                    .get(k)
                    .fit()
                    .steps()
                    .forEach(step -> steps.row()
                            .text(name, step.step().name())
                            .number(
                                    step.observations(),
                                    step.freeParameters(),
                                    step.logLikelihood(),
                                    step.akaike(),
                                    step.schwarz()));
            comparison
                    .moves(k)
                    .forEach(move -> elasticities
                            .row()
                            .text(name, move.good(), move.shock())
                            .number(
                                    move.horizon().isPresent() ? move.horizon().getAsInt() : Double.NaN,
                                    move.after(),
                                    move.after() - move.before()));
            comparison
                    .revisions(k)
                    .forEach(one -> revisions
                            .row()
                            .text(name, one.series())
                            .number(one.periods())
                            .text(one.worst().toString())
                            .number(one.largest(), one.largestInGrowth()));
        }
        DataTable tests = StandardTable.TESTS.empty();
        for (StepComparison test : comparison.tests()) {
            (test.statistics().isEmpty()
                            ? List.of(Statistic.plain(TestedRestriction.LR, Double.NaN))
                            : test.statistics())
                    .forEach(statistic -> AnalysisData.add(
                            tests, test.step(), test.first() + " against " + test.second(), statistic, test.note()));
        }
        return List.of(coefficients, steps, elasticities, revisions, tests);
    }
}
