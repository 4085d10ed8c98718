package dev.engel.reports.internal.html;

import static j2html.TagCreator.li;
import static j2html.TagCreator.ul;

import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.model.internal.expression.Variable;
import dev.engel.reports.internal.chart.Band;
import dev.engel.reports.internal.chart.Line;
import dev.engel.reports.internal.chart.SweepChart;
import dev.engel.reports.internal.chart.TimeChart;
import dev.engel.reports.internal.scenario.ScenarioResults;
import dev.engel.simulation.internal.scenario.Scenario;
import dev.engel.simulation.internal.scenario.Sweep;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The report of a projection or a policy experiment. */
public final class ScenarioPage {
    private ScenarioPage() {}

    public static Page of(ScenarioResults results) {
        Scenario scenario = results.scenario();
        Page page = new Page(
                scenario.title(),
                Stream.concat(Stream.of(results.scope()), results.model().note().stream())
                        .toList());
        List<DomContent> opening = new ArrayList<>(List.of(
                ul().withClass("headlines").with(scenario.assumptions().stream().map(line -> li(line)))));
        if (!results.findings().isEmpty()) {
            opening.add(Blocks.findings(results.findings()));
        }
        results.fan()
                .ifPresent(fan -> opening.add(Blocks.explanation("The fans in the charts hold 50% and 90% of "
                        + fan.draws() + " draws of the coefficients and the residuals.")));
        page.addSection("Assumptions", opening);
        List<Variable> charted = results.model().charted();
        if (scenario.hasAlternative()) {
            List<DomContent> effects = new ArrayList<>(
                    results.differences().stream().map(Blocks::grid).toList());
            effects.add(page.figures(
                    "effect",
                    charted.stream().map(variable -> effect(results, variable)).toList()));
            page.addSection("Effects", effects);
        }
        scenario.sweep()
                .ifPresent(sweep -> page.addSection(
                        "Sensitivity",
                        List.of(
                                Blocks.explanation("The scenario is run again at each value of " + sweep.parameter()
                                        + ", with the other coefficients as they are."),
                                page.figures(
                                        "sweep",
                                        List.of(new SweepChart(
                                                sweep.shown() + " in " + sweep.period()
                                                        + ": difference from the reference",
                                                sweep.parameter().toString(),
                                                results.swept().stream()
                                                        .mapToDouble(Sweep.Point::value)
                                                        .toArray(),
                                                results.swept().stream()
                                                        .mapToDouble(Sweep.Point::effect)
                                                        .toArray(),
                                                sweep.benchmarks()))),
                                Blocks.grid(results.sweep(sweep)))));
        results.cost()
                .ifPresent(cost -> page.addSection("Cost to households", List.of(Blocks.grid(results.costs(cost)))));
        page.addSection(
                "Levels",
                List.of(
                        Blocks.grid(results.levels()),
                        page.figures(
                                "level",
                                charted.stream()
                                        .map(variable -> level(results, variable))
                                        .toList())));
        return page;
    }

    private static TimeChart effect(ScenarioResults results, Variable variable) {
        Span span = results.scenario().span();
        String name = results.model().name(variable);
        Series percent = results.difference(variable);
        return new TimeChart(
                        name + ": per cent from the reference",
                        span,
                        List.of(
                                new Line("Scenario", percent, 1),
                                new Line("Reference", Series.of("", span.first(), new double[span.length()]), 0)))
                .with(bands(results.fan().map(fan -> fan.differences().get(name))));
    }

    private static TimeChart level(ScenarioResults results, Variable variable) {
        Span span = results.scenario().span();
        Span sample = results.model().sample();
        Period first = Collections.max(List.of(
                sample.first(),
                span.first().plus(-Math.max(span.length(), 5 * span.frequency().periodsPerYear()))));
        // The simulated lines start from the last period before the span, so that they join the history.
        Span joined = new Span(span.first().plus(-1), span.last());
        String name = results.model().name(variable);
        List<Line> lines = new ArrayList<>(List.of(
                new Line(
                        "Observed",
                        results.model()
                                .history()
                                .series(variable)
                                .over(sample.join(new Span(joined.first(), joined.first()))),
                        0),
                new Line(
                        results.scenario().hasAlternative() ? "Scenario" : "Projection",
                        results.paths().alternative().series(variable).over(joined),
                        1)));
        if (results.scenario().hasAlternative()) {
            lines.add(new Line(
                    "Reference", results.paths().reference().series(variable).over(joined), 2));
        }
        return new TimeChart(name + (results.model().volumes() ? ": volume" : ""), new Span(first, span.last()), lines)
                .with(bands(results.fan().map(fan -> fan.levels().get(name))));
    }

    private static List<Band> bands(Optional<List<Series>> percentiles) {
        return percentiles
                .map(all -> List.of(new Band("90%", all.get(0), all.get(4)), new Band("50%", all.get(1), all.get(3))))
                .orElse(List.of());
    }
}
