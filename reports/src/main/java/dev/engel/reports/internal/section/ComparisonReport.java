package dev.engel.reports.internal.section;

import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.system.Outcome;
import dev.engel.reports.internal.chart.Line;
import dev.engel.reports.internal.chart.TimeChart;
import dev.engel.reports.internal.data.ComparisonData;
import dev.engel.reports.internal.document.DisplayTable;
import dev.engel.reports.internal.document.Document;
import dev.engel.reports.internal.document.Element;
import dev.engel.reports.internal.document.ReportSection;
import dev.engel.reports.internal.table.ComparisonTables;
import dev.engel.reports.internal.table.FitTables;
import dev.engel.simulation.internal.SimulationMode;
import dev.engel.workflow.internal.Comparison;
import dev.engel.workflow.internal.FitResults;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report of a comparison. It leads with the answer. */
public final class ComparisonReport {
    private final Comparison comparison;
    private final List<String> names;
    private final ComparisonTables tables;
    private final List<ReportSection> sections = new ArrayList<>();

    private ComparisonReport(Comparison comparison) {
        this.comparison = comparison;
        names = comparison.names();
        tables = new ComparisonTables(comparison);
    }

    public static Document of(Comparison comparison) {
        return new Document(
                new ComparisonReport(comparison).summary(),
                Optional.of(() -> new ComparisonReport(comparison).page()),
                ComparisonData.of(comparison));
    }

    private List<Element> answer() {
        List<Element> answer = new ArrayList<>();
        for (int other : comparison.others()) {
            answer.addAll(List.of(
                    Element.lead(tables.heading(other) + ":"), new Element.Bullets(Headlines.of(comparison, other))));
        }
        IntStream.range(0, names.size()).forEach(k -> tables.costs(k).ifPresent(answer::add));
        return answer;
    }

    private List<Element> summary() {
        List<Element> parts = answer();
        Stream.concat(
                        Stream.of(tables.likelihoods()),
                        comparison.others().stream()
                                .flatMap(other ->
                                        Stream.of(tables.revisions(other), tables.shifts(other), tables.moves(other))))
                .filter(table -> !table.rows().isEmpty())
                .forEach(parts::add);
        return parts;
    }

    private Document.Page page() {
        List<Element> answer = answer();
        ElasticityCharts.sideBySide(
                        names,
                        comparison.results().stream().map(FitResults::main).toList(),
                        Map.of())
                .ifPresent(answer::add);
        if (!comparison.findings().isEmpty()) {
            answer.add(new Element.Findings(comparison.findings()));
        }
        sections.add(new ReportSection("What changes", answer));
        addTables("Revisions to the data", comparison.others().stream().map(tables::revisions));
        addTables(
                "What moves most",
                comparison.others().stream().flatMap(other -> Stream.of(tables.shifts(other), tables.moves(other))));
        addTables("Fit", Stream.of(tables.tests(), tables.likelihoods()));
        addTables("Elasticities", Stream.of(tables.elasticities(true), tables.elasticities(false)));
        if (!comparison.paths().isEmpty()) {
            sections.add(new ReportSection(
                    "Simulated paths",
                    List.of(
                            tables.tracking(),
                            Element.charts(
                                    "paths",
                                    comparison.paths().stream().map(this::paths).toList()))));
        }
        List<Parameter> parameters = comparison.parameters();
        sections.add(new ReportSection(
                "All coefficients",
                parameters.stream()
                        .map(Parameter::stage)
                        .distinct()
                        .map(group -> Element.folded(
                                (comparison.fits().stream()
                                                        .anyMatch(fit ->
                                                                fit.tree().isNest(group))
                                                ? "Stage "
                                                : "")
                                        + group,
                                tables.coefficients(
                                        "",
                                        comparison.others(),
                                        parameters.stream()
                                                .filter(parameter ->
                                                        parameter.stage().equals(group))
                                                .toList())))
                        .toList()));
        return new Document.Page(
                (comparison.isReestimation() ? "Re-estimation: " : "Comparison: ") + Words.list(names),
                IntStream.range(0, names.size())
                        .mapToObj(k -> names.get(k) + ": "
                                + comparison.fits().get(k).model().title() + ". "
                                + FitTables.scope(comparison.fits().get(k)))
                        .toList(),
                sections,
                comparison.fits().get(0).model().labels());
    }

    private void addTables(String heading, Stream<DisplayTable> some) {
        List<DisplayTable> body = some.filter(table -> !table.rows().isEmpty()).toList();
        if (!body.isEmpty()) {
            sections.add(new ReportSection(heading, body));
        }
    }

    private TimeChart paths(Outcome outcome) {
        Span span = comparison.fits().get(0).sample();
        List<Line> lines = new ArrayList<>();
        Optional<Series> observed = Optional.empty();
        for (int k = 0; k < names.size(); k++) {
            FitResult fit = comparison.fits().get(k);
            if (fit.isDated()
                    && fit.sample().frequency() == span.frequency()
                    && fit.equationSystem().outcomes().stream()
                            .anyMatch(own -> own.variable().equals(outcome.variable()))) {
                int position = k;
                // The last fit has the newest data, if they differ.
                observed = Optional.of(fit.history().series(outcome.variable()));
                span = span.join(fit.sample());
                comparison
                        .results()
                        .get(k)
                        .simulation(SimulationMode.DYNAMIC)
                        .ifPresent(run -> lines.add(
                                new Line(names.get(position), run.simulated(outcome.variable()), position + 1)));
            }
        }
        lines.add(0, new Line("Observed", observed.orElseThrow(), 0));
        return new TimeChart(FitTables.title(outcome), span, lines);
    }
}
