package dev.engel.reports.internal.section;

import dev.engel.estimation.internal.household.SurveySummary;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.model.internal.household.HouseholdSystem;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.reports.internal.chart.BandChart;
import dev.engel.reports.internal.document.Element;
import dev.engel.reports.internal.document.ReportSection;
import dev.engel.reports.internal.table.SystemTables;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The sections for a household demand system. */
final class SystemSections {
    private SystemSections() {}

    static List<ReportSection> of(FitResult fit, HouseholdSystem system) {
        SystemTables tables = new SystemTables(fit);
        List<Element> elasticities = new ArrayList<>(List.of(
                Element.explanation(
                        "The per cent change in volume for a rise of 1%, in a household with the mean prices, spending and"
                                + " characteristics. Standard errors are in brackets."),
                tables.elasticities()));
        elasticities.addAll(tables.crossElasticities());
        List<Element> groups = new ArrayList<>(List.of(
                Element.explanation("Each household counts in proportion to its weight and to its share of the good."
                        + " household_elasticities.csv has every elasticity of every group.")));
        groups.addAll(tables.averaged());
        List<Element> estimates = new ArrayList<>(List.of(
                Element.text(tables.method()),
                Element.explanation(
                        "A fit is regular for a household if all its fitted shares are positive, and no compensated demand"
                                + " rises with prices."),
                new Element.Notation(system.step().notation())));
        if (!system.testable().isEmpty()) {
            estimates.add(Element.explanation("Restrictions: "
                    + system.testable().stream()
                            .map(Restriction.Origin::toString)
                            .collect(Collectors.joining("; ")) + "."));
        }
        estimates.addAll(tables.coefficients());
        estimates.addAll(tables.tests());
        return List.of(
                new ReportSection("Elasticities", elasticities),
                new ReportSection("Elasticities by group", groups),
                new ReportSection("Engel curves", curves(fit.survey().orElseThrow())),
                new ReportSection("Estimates", estimates));
    }

    private static List<Element> curves(SurveySummary survey) {
        return List.of(
                Element.explanation(
                        "Each line is a good's fitted budget share at the mean prices and characteristics, in a band of its"
                                + " 95% intervals. Each dot is a decile of spending, adjusted to those means. Dots that bend away"
                                + " from the line suggest a more flexible form."),
                Element.charts(
                        "engel",
                        IntStream.range(0, survey.goods().size())
                                .mapToObj(i -> new BandChart(
                                        survey.goods().get(i).name() + ": budget share",
                                        "Total spending",
                                        survey.groupTotals(),
                                        survey.system().orElseThrow().curves().get(i),
                                        survey.goods().get(i).groupMeans()))
                                .toList()));
    }
}
