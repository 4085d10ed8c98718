package dev.engel.reports.internal.section;

import static java.util.Objects.requireNonNull;

import dev.engel.estimation.internal.household.HouseholdGroup;
import dev.engel.estimation.internal.incidence.Incidence;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.internal.Words;
import dev.engel.reports.internal.chart.BandChart;
import dev.engel.reports.internal.data.IncidenceData;
import dev.engel.reports.internal.document.Cell;
import dev.engel.reports.internal.document.DisplayTable;
import dev.engel.reports.internal.document.Document;
import dev.engel.reports.internal.document.Element;
import dev.engel.reports.internal.document.ReportSection;
import dev.engel.reports.internal.table.CoefficientTables;
import dev.engel.reports.internal.table.FitTables;
import dev.engel.simulation.internal.scenario.Welfare;
import dev.engel.workflow.internal.IncidenceResults;
import dev.engel.workflow.internal.MainElasticities;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report of a scenario on households. */
public final class IncidenceReport {
    private final IncidenceResults results;
    private final Incidence incidence;
    private final Incidence.Group everyone;
    private final int decimals;

    private IncidenceReport(IncidenceResults results) {
        this.results = results;
        incidence = results.incidence();
        everyone = incidence.groups().get(0);
        decimals = CoefficientTables.decimals(List.of(everyone.spending()));
    }

    public static Document of(IncidenceResults results) {
        IncidenceReport report = new IncidenceReport(results);
        return new Document(
                List.of(
                        Element.text(results.scenario().title() + "\n" + report.scope() + "\n"
                                + String.join("\n", results.scenario().assumptions())),
                        report.totals(),
                        report.groups(true),
                        report.purchases()),
                Optional.of(report::page),
                IncidenceData.of(results.incidence()));
    }

    private String scope() {
        return "Model: " + results.fit().model().title() + ". " + FitTables.scope(results.fit());
    }

    private static String label(Welfare.Measure measure) {
        return switch (measure) {
            case FIRST_ORDER -> "First-order\ncost";
            case COMPENSATING_VARIATION -> "Compensating\nvariation";
            case EQUIVALENT_VARIATION -> "Equivalent\nvariation";
            case TAX -> "Extra tax\npaid";
            case DEADWEIGHT_LOSS -> "Deadweight\nloss";
        };
    }

    private static String interval(Estimate one, int decimals) {
        MainElasticities.Range range = MainElasticities.Range.of(one);
        return Words.fixed(range.lower(), decimals) + " to " + Words.fixed(range.upper(), decimals);
    }

    private DisplayTable totals() {
        DisplayTable table = new DisplayTable(
                "All households", "", "Per household", "95% interval", "Per cent of\nspending", "Weighted sum");
        int ofSums = CoefficientTables.decimals(List.of(everyone.spending() * incidence.weight()));
        everyone.amounts()
                .forEach((measure, one) -> table.add(
                        measure == Welfare.Measure.TAX
                                ? "Extra revenue"
                                : label(measure).replace('\n', ' '),
                        Cell.of(one.value(), decimals),
                        Cell.of(interval(one, decimals)),
                        Cell.of(requireNonNull(everyone.percents().get(measure)).value(), 2),
                        Cell.of(one.value() * incidence.weight(), ofSums)));
        table.note("A loss is positive."
                + (incidence.rebate() == 0
                        ? ""
                        : " The costs are net of a rebate of " + Words.fixed(incidence.rebate(), decimals)
                                + " to every household."));
        return table;
    }

    private DisplayTable groups(boolean inPercent) {
        List<Welfare.Measure> shown = incidence.measures().stream()
                .filter(measure -> measure != Welfare.Measure.DEADWEIGHT_LOSS)
                .toList();
        DisplayTable table = new DisplayTable(
                inPercent ? "Who pays, in per cent of spending" : "Who pays, per household",
                "Households",
                Stream.of(
                                Stream.of("Mean\nspending"),
                                shown.stream().map(IncidenceReport::label),
                                Stream.of("95% interval of the\ncompensating variation"))
                        .flatMap(some -> some)
                        .toList());
        int digits = inPercent ? 2 : decimals;
        for (Incidence.Group group : incidence.groups()) {
            Function<Welfare.Measure, Estimate> figure =
                    measure -> requireNonNull((inPercent ? group.percents() : group.amounts()).get(measure));
            table.add(
                    HouseholdGroup.name(group.by(), group.label()),
                    0,
                    Stream.of(
                                    Stream.of(Cell.of(group.spending(), decimals)),
                                    shown.stream()
                                            .map(measure -> Cell.of(
                                                    figure.apply(measure).value(), digits)),
                                    Stream.of(Cell.of(
                                            interval(figure.apply(Welfare.Measure.COMPENSATING_VARIATION), digits))))
                            .flatMap(some -> some)
                            .toList());
        }
        return table;
    }

    private DisplayTable purchases() {
        DisplayTable table =
                new DisplayTable("Purchases of all households, per cent change", "Good", "Volume", "Value");
        incidence
                .goods()
                .forEach(good -> table.add(
                        good.name(),
                        Cell.of(good.volume().percent(), 2),
                        Cell.of(good.value().percent(), 2)));
        return table;
    }

    private List<BandChart> charts() {
        return Stream.of(HouseholdGroup.BY_SPENDING, HouseholdGroup.BY_INCOME)
                .map(by -> incidence.groups().stream()
                        .filter(group -> group.by().equals(by))
                        .toList())
                .filter(deciles -> deciles.size() > 1)
                .map(deciles -> new BandChart(
                        "Loss in per cent of spending",
                        deciles.get(0).by(),
                        IntStream.rangeClosed(1, deciles.size())
                                .asDoubleStream()
                                .toArray(),
                        deciles.stream()
                                .map(decile ->
                                        requireNonNull(decile.percents().get(Welfare.Measure.COMPENSATING_VARIATION)))
                                .toList(),
                        deciles.stream()
                                .mapToDouble(decile -> requireNonNull(
                                                decile.percents().get(Welfare.Measure.FIRST_ORDER))
                                        .value())
                                .toArray()))
                .toList();
    }

    private Document.Page page() {
        List<Element> opening =
                new ArrayList<>(List.of(new Element.Bullets(results.scenario().assumptions())));
        if (!results.findings().isEmpty()) {
            opening.add(new Element.Findings(results.findings()));
        }
        return new Document.Page(
                results.scenario().title(),
                Stream.concat(Stream.of(scope()), results.fit().model().note().stream())
                        .toList(),
                List.of(
                        new ReportSection("Assumptions", opening),
                        new ReportSection(
                                "Effects",
                                List.of(
                                        Element.explanation(
                                                "The first-order cost is that of buying the same as before. The"
                                                        + " compensating variation is the sum that would leave a household as well"
                                                        + " off as before, once it has adapted. The equivalent variation is what it"
                                                        + " would pay to avoid the change. The deadweight loss is the part of that"
                                                        + " which the government does not get."),
                                        totals(),
                                        Element.explanation(
                                                "The line is the compensating variation, in a band of its 95% intervals."
                                                        + " The dots are the first-order cost."),
                                        Element.charts("incidence", charts()),
                                        groups(true),
                                        groups(false))),
                        new ReportSection("Purchases", List.of(purchases()))),
                results.fit().model().labels());
    }
}
