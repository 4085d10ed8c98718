package dev.engel.reports.internal.household;

import dev.engel.estimation.Coefficient;
import dev.engel.estimation.internal.household.CurveNames;
import dev.engel.estimation.internal.household.EngelCurve;
import dev.engel.estimation.internal.household.Figure;
import dev.engel.estimation.internal.household.HouseholdFit;
import dev.engel.estimation.internal.household.Quantity;
import dev.engel.internal.document.Keyword;
import dev.engel.numerics.internal.Probability;
import dev.engel.reports.internal.files.DataTable;
import dev.engel.reports.internal.files.StandardTable;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The files of a household fit. Their columns are a public promise: add at the end, and never rename. */
public final class HouseholdSheets {
    /** Those that other kinds of fit do not write. */
    private static final String STEP = "households";

    private static final String NEGATIVE = "negative variance";

    private HouseholdSheets() {}

    public static List<DataTable> of(HouseholdFit fit) {
        return List.of(coefficients(fit), steps(fit), tests(fit), elasticities(fit), goods(fit), curves(fit));
    }

    private static DataTable coefficients(HouseholdFit fit) {
        DataTable sheet = StandardTable.COEFFICIENTS.empty();
        fit.coefficients()
                .forEach((name, one) -> sheet.row()
                        .text(STEP, name)
                        .number(one.value(), one.standardError(), one.tValue(), fit.pValue(one))
                        .text(
                                Keyword.of(Coefficient.Status.ESTIMATED),
                                CurveNames.isVariance(name) && one.value() < 0 ? NEGATIVE : ""));
        return sheet;
    }

    /** A search that does not converge ends the run, so only converged ones get here. */
    private static DataTable steps(HouseholdFit fit) {
        DataTable sheet = StandardTable.STEPS.empty();
        List<String> steps = fit.maximum().isPresent()
                ? List.of(STEP)
                : fit.curves().stream().map(curve -> STEP + "." + curve.good()).toList();
        steps.forEach(step -> sheet.row()
                .text(step, Keyword.of(fit.model().method()))
                .number(
                        fit.coverage().households(),
                        fit.freeParameters(),
                        fit.maximum().map(HouseholdFit.Maximum::logLikelihood).orElse(Double.NaN),
                        fit.maximum().map(HouseholdFit.Maximum::iterations).orElse(0))
                .text("true"));
        return sheet;
    }

    private static DataTable tests(HouseholdFit fit) {
        DataTable sheet = StandardTable.TESTS.empty();
        fit.tests()
                .forEach(test -> sheet.row()
                        .text(STEP, test.kind().key(), test.subject())
                        .number(test.statistic(), test.df(), test.pValue())
                        .text(test.denominatorDf()
                                .map(df -> "F with " + df + " degrees of freedom in the denominator")
                                .orElse("")));
        return sheet;
    }

    /** The columns are those of simulated elasticities, with no horizon. */
    private static DataTable elasticities(HouseholdFit fit) {
        DataTable sheet = StandardTable.ELASTICITIES.empty();
        for (EngelCurve curve : fit.curves()) {
            BiConsumer<String, Figure> add = (shock, one) -> sheet.row()
                    .text(curve.good(), shock)
                    .number(
                            Double.NaN,
                            one.value(),
                            one.standardError(),
                            Double.NaN,
                            one.value() - Probability.NORMAL_95 * one.standardError(),
                            one.value() + Probability.NORMAL_95 * one.standardError());
            add.accept("total", curve.get(Quantity.SPENDING_ELASTICITY));
            fit.model()
                    .members()
                    .regressors()
                    .forEach(kind -> add.accept(Keyword.of(kind), curve.get(Quantity.elasticity(kind))));
        }
        return sheet;
    }

    private static DataTable goods(HouseholdFit fit) {
        DataTable sheet = new DataTable("household_goods", "good", "quantity", "value", "std_error", "note");
        for (EngelCurve curve : fit.curves()) {
            sheet.row()
                    .text(curve.good(), "mean")
                    .number(curve.mean(), Double.NaN)
                    .text("");
            sheet.row()
                    .text(curve.good(), "zeros")
                    .number(curve.zeros(), Double.NaN)
                    .text("");
            curve.quantities()
                    .forEach((quantity, one) -> sheet.row()
                            .text(curve.good(), quantity.key())
                            .number(one.value(), one.standardError())
                            .text(Double.isNaN(one.value()) ? NEGATIVE : ""));
        }
        return sheet;
    }

    private static DataTable curves(HouseholdFit fit) {
        DataTable sheet = new DataTable("engel_curves", "good", "group", "total", "observed", "fitted");
        double[] totals = fit.coverage().groupTotals();
        for (EngelCurve curve : fit.curves()) {
            IntStream.range(0, totals.length)
                    .forEach(k -> sheet.row()
                            .text(curve.good())
                            .number(k + 1, totals[k], curve.groupMeans()[k], fit.along(curve, totals[k])));
        }
        return sheet;
    }
}
