package dev.engel.reports.internal.section;

import static java.util.Objects.requireNonNull;

import dev.engel.estimation.internal.household.SurveySummary;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.EngelCurves;
import dev.engel.model.internal.household.Households;
import dev.engel.model.internal.household.Quantity;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.reports.internal.chart.ScatterChart;
import dev.engel.reports.internal.document.Element;
import dev.engel.reports.internal.document.ReportSection;
import dev.engel.reports.internal.table.HouseholdTables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The sections for a survey's Engel curves. */
record SurveySections(FitResult fit, EngelCurves curves, SurveySummary survey) {
    /** A survey's finest classification has hundreds of goods, and a page with as many charts is of no use. */
    private static final int MAX_CHARTS = 100;

    List<ReportSection> all() {
        HouseholdTables tables = new HouseholdTables(fit);
        List<Element> estimates = new ArrayList<>(List.of(
                Element.text(tables.method()),
                new Element.Notation(fit.steps().get(0).step().notation())));
        if (!curves.testable().isEmpty()) {
            estimates.add(Element.explanation("Restrictions: "
                    + curves.testable().stream()
                            .map(Restriction.Origin::toString)
                            .collect(Collectors.joining("; ")) + "."));
        }
        estimates.addAll(tables.coefficients());
        return List.of(
                new ReportSection(
                        "Elasticities",
                        List.of(
                                Element.explanation(
                                        "A good with a spending elasticity above 1 is a luxury, and one below 1 a necessity."
                                                + " Standard errors are in brackets, and "
                                                + (curves.keys().errors() == Households.Errors.ROBUST
                                                        ? "include the sampling error of the means."
                                                        : "hold the means fixed.")),
                                tables.elasticities())),
                new ReportSection("Engel curves", charts()),
                new ReportSection("Estimates", estimates),
                new ReportSection("Tests", tables.tests()));
    }

    private List<Element> charts() {
        Households keys = curves.keys();
        Map<Parameter, Estimate> figures = StepFit.figures(fit.steps());
        String ranking = keys.panel().isPresent()
                ? "their total spending in the other wave"
                : keys.instruments().isEmpty()
                        ? "total spending"
                        : "the total spending that the instruments and characteristics predict";
        List<ScatterChart> charts = survey.goods().stream()
                .limit(MAX_CHARTS)
                .map(good -> {
                    double elasticity = requireNonNull(figures.get(Quantity.SPENDING_ELASTICITY.of(good.name())))
                            .value();
                    double slope =
                            curves.slope(good.name()).valueAt(fit.system().coefficients());
                    return new ScatterChart(
                            good.name() + ": elasticity "
                                    + Words.fixed(elasticity, 2).replace('-', '−'),
                            "Total spending",
                            true,
                            survey.groupTotals(),
                            good.groupMeans(),
                            total -> survey.along(good, slope, total));
                })
                .toList();
        return List.of(
                Element.explanation(
                        "Each line is spending on a good at the mean characteristics. Each dot is the mean of a"
                                + " group of households, ranked by "
                                + ranking
                                + " and adjusted to those characteristics. Dots that bend away from the line"
                                + " suggest that the curve is not straight."
                                + (survey.goods().size() > MAX_CHARTS
                                        ? " The first " + MAX_CHARTS + " goods are drawn, and engel_curves.csv has all."
                                        : "")),
                Element.charts("engel", charts));
    }
}
