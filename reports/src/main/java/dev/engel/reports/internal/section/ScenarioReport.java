package dev.engel.reports.internal.section;

import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.system.Outcome;
import dev.engel.reports.internal.chart.Band;
import dev.engel.reports.internal.chart.Line;
import dev.engel.reports.internal.chart.SweepChart;
import dev.engel.reports.internal.chart.TimeChart;
import dev.engel.reports.internal.data.ScenarioData;
import dev.engel.reports.internal.document.DisplayTable;
import dev.engel.reports.internal.document.Document;
import dev.engel.reports.internal.document.Element;
import dev.engel.reports.internal.document.ReportSection;
import dev.engel.reports.internal.table.FitTables;
import dev.engel.reports.internal.table.ScenarioTables;
import dev.engel.reports.internal.table.ScenarioView;
import dev.engel.simulation.internal.scenario.Scenario;
import dev.engel.simulation.internal.scenario.Sweep;
import dev.engel.workflow.internal.ScenarioResults;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The report of a projection or a policy experiment. */
public final class ScenarioReport {
    private final ScenarioResults results;
    private final Scenario scenario;
    private final List<ScenarioTables> tables;

    private ScenarioReport(ScenarioResults results) {
        this.results = results;
        scenario = results.scenario();
        tables = ScenarioView.of(results.fit().equationSystem(), scenario).stream()
                .map(view -> new ScenarioTables(results, view))
                .toList();
    }

    public static Document of(ScenarioResults results) {
        ScenarioReport report = new ScenarioReport(results);
        return new Document(
                report.summary(),
                Optional.of(report::page),
                ScenarioData.of(
                        results,
                        report.tables.stream()
                                .flatMap(one -> one.view().listed().stream())
                                .distinct()
                                .toList()));
    }

    private String scope() {
        return "Model: " + results.fit().model().title() + ". Simulated over " + scenario.span() + ".";
    }

    private List<Element> summary() {
        List<Element> parts = new ArrayList<>(List.of(
                Element.text(scenario.title() + "\n" + scope() + "\n" + String.join("\n", scenario.assumptions()))));
        if (scenario.hasAlternative()) {
            tables.forEach(one -> parts.addAll(one.differences()));
        }
        scenario.sweep().map(this::swept).ifPresent(parts::add);
        results.cost().map(tables.get(0)::costs).ifPresent(parts::add);
        revenue().ifPresent(parts::add);
        tables.forEach(one -> parts.add(one.levels()));
        return parts;
    }

    private DisplayTable swept(Sweep sweep) {
        return tables.get(tables.size() - 1).sweep(sweep);
    }

    private Document.Page page() {
        List<Element> opening = new ArrayList<>(List.of(new Element.Bullets(scenario.assumptions())));
        if (!results.findings().isEmpty()) {
            opening.add(new Element.Findings(results.findings()));
        }
        results.fan()
                .ifPresent(fan -> opening.add(Element.explanation("The fans in the charts hold 50% and 90% of "
                        + fan.draws() + " draws of the coefficients and the residuals.")));
        List<ReportSection> sections = new ArrayList<>(List.of(new ReportSection("Assumptions", opening)));
        List<Element> effects = new ArrayList<>();
        List<Element> levels = new ArrayList<>();
        for (ScenarioTables one : tables) {
            effects.addAll(one.differences());
            effects.add(Element.charts(
                    "effect", one.view().charted().stream().map(this::effect).toList()));
            levels.addAll(List.of(
                    one.levels(),
                    Element.charts(
                            "level",
                            one.view().charted().stream().map(this::level).toList())));
        }
        if (scenario.hasAlternative()) {
            sections.add(new ReportSection("Effects", effects));
        }
        scenario.sweep().ifPresent(sweep -> sections.add(new ReportSection("Sensitivity", sensitivity(sweep))));
        results.cost()
                .ifPresent(cost -> sections.add(new ReportSection(
                        "Cost to households", List.of(tables.get(0).costs(cost)))));
        revenue().ifPresent(table -> sections.add(new ReportSection("Revenue", List.of(table))));
        sections.add(new ReportSection("Levels", levels));
        return new Document.Page(
                scenario.title(),
                Stream.concat(Stream.of(scope()), results.fit().model().note().stream())
                        .toList(),
                sections,
                results.fit().model().labels());
    }

    private List<Element> sensitivity(Sweep sweep) {
        return List.of(
                Element.explanation("The scenario is run again at each value of " + sweep.parameter()
                        + ". The other coefficients stay as they are, unless a restriction ties them to it."),
                Element.charts(
                        "sweep",
                        List.of(new SweepChart(
                                sweep.shown() + " in " + sweep.period() + ": difference from the reference",
                                sweep.parameter().toString(),
                                results.swept().stream()
                                        .mapToDouble(Sweep.Point::value)
                                        .toArray(),
                                results.swept().stream()
                                        .mapToDouble(Sweep.Point::effect)
                                        .toArray(),
                                sweep.benchmarks()))),
                swept(sweep));
    }

    private TimeChart effect(Outcome outcome) {
        Span span = scenario.span();
        return new TimeChart(
                        outcome.label() + ": per cent from the reference",
                        span,
                        List.of(
                                new Line("Scenario", results.difference(outcome.variable()), 1),
                                new Line("Reference", Series.of("", span.first(), new double[span.length()]), 0)))
                .with(bands(results.fan().map(fan -> fan.differences().get(outcome))));
    }

    private TimeChart level(Outcome outcome) {
        Span span = scenario.span();
        Span sample = results.fit().sample();
        Variable variable = outcome.variable();
        Period first = Collections.max(List.of(
                sample.first(),
                span.first().plus(-Math.max(span.length(), 5 * span.frequency().periodsPerYear()))));
        // The simulated lines start from the last period before the span, so that they join the history.
        Span joined = new Span(span.first().plus(-1), span.last());
        List<Line> lines = new ArrayList<>(List.of(
                new Line(
                        "Observed",
                        results.fit()
                                .history()
                                .series(variable)
                                .over(sample.join(new Span(joined.first(), joined.first()))),
                        0),
                new Line(
                        scenario.hasAlternative() ? "Scenario" : "Projection",
                        results.paths().alternative().series(variable).over(joined),
                        1)));
        if (scenario.hasAlternative()) {
            lines.add(new Line(
                    "Reference", results.paths().reference().series(variable).over(joined), 2));
        }
        return new TimeChart(FitTables.title(outcome), new Span(first, span.last()), lines)
                .with(bands(results.fan().map(fan -> fan.levels().get(outcome))));
    }

    private static List<Band> bands(Optional<List<Series>> percentiles) {
        return percentiles
                .map(all -> List.of(new Band("90%", all.get(0), all.get(4)), new Band("50%", all.get(1), all.get(3))))
                .orElse(List.of());
    }

    private Optional<DisplayTable> revenue() {
        return Optional.of(results.revenue()).filter(taxed -> !taxed.isEmpty()).map(tables.get(0)::revenue);
    }
}
