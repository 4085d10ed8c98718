package dev.engel.reports.internal.html;

import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.ul;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.reports.internal.Results;
import dev.engel.reports.internal.chart.Line;
import dev.engel.reports.internal.chart.TimeChart;
import dev.engel.reports.internal.comparison.Comparison;
import dev.engel.reports.internal.comparison.ComparisonTables;
import dev.engel.reports.internal.comparison.Headlines;
import dev.engel.reports.internal.table.DisplayTable;
import dev.engel.reports.internal.table.FitTables;
import dev.engel.simulation.Simulation;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report of a comparison. It leads with the answer. */
public final class ComparisonPage {
    private ComparisonPage() {}

    public static Page of(Comparison comparison) {
        List<String> names = comparison.names();
        ComparisonTables grids = new ComparisonTables(comparison);
        Page page = new Page(
                (comparison.isReestimation() ? "Re-estimation: " : "Comparison: ") + Words.list(names),
                IntStream.range(0, names.size())
                        .mapToObj(k -> names.get(k) + ": "
                                + comparison.results().get(k).fit().model().title() + ". "
                                + FitTables.scope(comparison.results().get(k).fit()))
                        .toList());
        List<DomContent> answer = new ArrayList<>();
        for (int other : comparison.others()) {
            answer.add(p(grids.heading(other) + ":").withClass("lead"));
            answer.add(ul().withClass("headlines")
                    .with(Headlines.of(comparison, other).stream().map(line -> li(line))));
        }
        IntStream.range(0, names.size())
                .forEach(k -> grids.costs(k).ifPresent(costs -> answer.add(Blocks.grid(costs))));
        if (!comparison.findings().isEmpty()) {
            answer.add(Blocks.findings(comparison.findings()));
        }
        page.addSection("What changes", answer);
        addTables(page, "Revisions to the data", comparison.others().stream().map(grids::revisions));
        addTables(
                page,
                "What moves most",
                comparison.others().stream().flatMap(other -> Stream.of(grids.shifts(other), grids.moves(other))));
        addTables(page, "Fit", Stream.of(grids.tests(), grids.likelihoods()));
        addTables(page, "Elasticities", Stream.of(grids.elasticities(true), grids.elasticities(false)));
        page.addSection(
                "Simulated paths",
                List.of(
                        Blocks.grid(grids.tracking()),
                        page.figures(
                                "paths",
                                comparison.results().get(0).tree().leaves().stream()
                                        .map(good -> paths(comparison, good))
                                        .toList())));
        page.addSection(
                "All coefficients",
                comparison.parameters().stream()
                        .map(Parameter::stage)
                        .distinct()
                        .map(stage -> Blocks.folded(
                                "Stage " + stage,
                                Blocks.grid(grids.coefficients(
                                        "",
                                        comparison.others(),
                                        comparison.parameters().stream()
                                                .filter(parameter ->
                                                        parameter.stage().equals(stage))
                                                .toList()))))
                        .toList());
        return page;
    }

    private static void addTables(Page page, String heading, Stream<DisplayTable> tables) {
        List<DomContent> body =
                tables.filter(grid -> !grid.rows().isEmpty()).map(Blocks::grid).toList();
        if (!body.isEmpty()) {
            page.addSection(heading, body);
        }
    }

    private static TimeChart paths(Comparison comparison, String good) {
        Frequency frequency = comparison.results().get(0).fit().sample().frequency();
        List<Line> lines = new ArrayList<>();
        Optional<Series> observed = Optional.empty();
        Span span = comparison.results().get(0).fit().sample();
        for (int k = 0; k < comparison.names().size(); k++) {
            Results one = comparison.results().get(k);
            if (one.tree().leaves().contains(good) && one.fit().sample().frequency() == frequency) {
                int position = k;
                // The last fit has the newest data, if they differ.
                observed = Optional.of(one.fit().history().series(Variable.volume(good)));
                span = span.join(one.fit().sample());
                one.simulation(Simulation.Kind.DYNAMIC)
                        .ifPresent(run ->
                                lines.add(new Line(comparison.names().get(position), run.volume(good), position + 1)));
            }
        }
        lines.add(0, new Line("Observed", observed.orElseThrow(), 0));
        return new TimeChart(good + ": volume", span, lines);
    }
}
