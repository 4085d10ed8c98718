package dev.engel.reports.internal.data;

import static java.util.Objects.requireNonNull;

import dev.engel.estimation.internal.bootstrap.Interval;
import dev.engel.estimation.internal.household.SurveySummary;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.EngelCurves;
import dev.engel.model.internal.household.Quantity;
import dev.engel.numerics.internal.Probability;
import dev.engel.reports.internal.document.DataTable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The tables that only a survey has, and its elasticities. */
record SurveyData(FitResult fit, SurveySummary survey) {
    static final String NEGATIVE = "negative variance";

    /** Takes any bootstrap intervals. */
    List<DataTable> all(Map<Parameter, Interval> intervals) {
        EngelCurves curves = fit.engelCurves().orElseThrow();
        Map<Parameter, Estimate> figures = StepFit.figures(fit.steps());
        DataTable elasticities = StandardTable.ELASTICITIES.empty();
        DataTable goods = goods();
        DataTable groups = new DataTable("engel_curves", "good", "group", "total", "observed", "fitted");
        for (SurveySummary.Good good : survey.goods()) {
            addObserved(goods, good, "mean");
            for (Quantity quantity : Quantity.of(curves.keys())) {
                Estimate one = requireNonNull(figures.get(quantity.of(good.name())));
                goods.row()
                        .text(good.name(), quantity.key())
                        .number(one.value(), one.standardError())
                        .text(Double.isNaN(one.value()) ? NEGATIVE : "");
                quantity.shock()
                        .ifPresent(shock -> addElasticity(
                                elasticities.row().text(good.name(), shock),
                                one,
                                Optional.ofNullable(intervals.get(quantity.of(good.name())))));
            }
            double slope = curves.slope(good.name()).valueAt(fit.system().coefficients());
            double[] totals = survey.groupTotals();
            IntStream.range(0, totals.length)
                    .forEach(k -> groups.row()
                            .text(good.name())
                            .number(k + 1, totals[k], good.groupMeans()[k], survey.along(good, slope, totals[k])));
        }
        return List.of(elasticities, goods, groups);
    }

    static DataTable goods() {
        return new DataTable("household_goods", "good", "quantity", "value", "std_error", "note");
    }

    /** The rows of a good that need no estimate: its mean, under the given name, and its zeros. */
    static void addObserved(DataTable goods, SurveySummary.Good good, String mean) {
        goods.row().text(good.name(), mean).number(good.mean(), Double.NaN).text("");
        goods.row().text(good.name(), "zeros").number(good.zeros(), Double.NaN).text("");
    }

    /** Ends a row in the columns of simulated elasticities, with no horizon. Without draws, the interval comes from the standard error. */
    static void addElasticity(DataTable table, Estimate one, Optional<Interval> drawn) {
        double reach = Probability.NORMAL_95 * one.standardError();
        Interval interval = drawn.orElse(
                new Interval(one.value(), Double.NaN, one.standardError(), one.value() - reach, one.value() + reach));
        table.number(
                Double.NaN, one.value(), interval.standardError(), interval.bias(), interval.lower(), interval.upper());
    }
}
