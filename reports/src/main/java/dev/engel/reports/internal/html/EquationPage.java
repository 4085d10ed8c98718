package dev.engel.reports.internal.html;

import static j2html.TagCreator.p;

import dev.engel.estimation.internal.equation.BlockFit;
import dev.engel.estimation.internal.equation.EquationFit;
import dev.engel.estimation.internal.equation.HypothesisTests;
import dev.engel.model.internal.expression.Printer;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.step.Step;
import dev.engel.reports.internal.EquationResults;
import dev.engel.reports.internal.chart.HypothesisChart;
import dev.engel.reports.internal.chart.Line;
import dev.engel.reports.internal.chart.TimeChart;
import dev.engel.reports.internal.table.BlockTables;
import dev.engel.reports.internal.table.DiagnosticTables;
import dev.engel.reports.internal.table.FitTables;
import dev.engel.simulation.Simulation;
import dev.engel.simulation.internal.JointSimulator;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The report of a model with its own equations. Their sections follow those of any budget tree. */
public final class EquationPage {
    private final EquationResults results;
    private final EquationFit fit;
    private final Page page;

    private EquationPage(EquationResults results, Page page) {
        this.results = results;
        this.fit = results.fit();
        this.page = page;
    }

    public static Page of(EquationResults results) {
        EquationFit fit = results.fit();
        Page page = results.tree()
                .map(tree -> FitPage.of(tree, results.findings()))
                .orElseGet(() -> {
                    Page own = new Page(
                            fit.model().title(),
                            Stream.concat(Stream.of(BlockTables.scope(fit)), fit.model().note().stream())
                                    .toList());
                    own.addSection("What needs attention", List.of(Blocks.findings(results.findings())));
                    return own;
                });
        EquationPage sections = new EquationPage(results, page);
        for (BlockFit block : fit.blocks()) {
            page.addSection("Estimates: " + block.block().name(), sections.estimates(block));
            results.hypotheses(block.block())
                    .ifPresent(tests ->
                            page.addSection("Hypotheses: " + block.block().name(), sections.hypotheses(tests)));
        }
        if (!results.simulations().isEmpty()) {
            page.addSection(
                    results.tree().isPresent() ? "Tracking history: own equations" : "Tracking history",
                    sections.tracking());
        }
        return page;
    }

    private List<DomContent> estimates(BlockFit block) {
        Step step = block.block().step();
        List<DomContent> body = new ArrayList<>(
                List.of(p(BlockTables.heading(block) + ".").withClass("lead"), Blocks.notation(step.notation())));
        List<String> restrictions = block.block().restrictions().stream()
                .map(Restriction::origin)
                .filter(origin -> origin.kind() != Restriction.Kind.GIVEN)
                .map(Restriction.Origin::toString)
                .distinct()
                .toList();
        if (!restrictions.isEmpty()) {
            body.add(Blocks.explanation("Restrictions: " + String.join("; ", restrictions) + "."));
        }
        if (!step.instruments().isEmpty()) {
            body.add(Blocks.explanation("Instruments: "
                    + step.instruments().stream().map(new Printer()::print).collect(Collectors.joining(", ")) + "."));
        }
        body.add(Blocks.grid(FitTables.steps(List.of(block.fit()))));
        if (fit.model().dated()) {
            body.add(Blocks.explanation("The sample is " + fit.sample(block) + "."));
        }
        BlockTables.estimates(fit, block).forEach(grid -> body.add(Blocks.grid(grid)));
        body.add(page.figures(
                "fit-" + step.name(),
                step.allEquations().stream()
                        .map(one -> StageSection.fitChart(one, fit.sample(block), expr -> fit.overSample(block, expr)))
                        .toList()));
        body.add(Blocks.grid(DiagnosticTables.residuals(results.checks().stream()
                .filter(one -> one.step().name().equals(step.name()))
                .toList())));
        return body;
    }

    private List<DomContent> hypotheses(HypothesisTests tests) {
        return List.of(
                Blocks.explanation("Each line joins a hypothesis to a special case below it, and carries"
                        + " their likelihood ratio. A thick orange line is a test that rejects."
                        + " Blue hypotheses are kept, orange ones are rejected,"
                        + " and grey ones are ruled out with a parent or untested."),
                page.figures("hypotheses", List.of(new HypothesisChart(tests))),
                Blocks.grid(BlockTables.hypotheses(tests)),
                Blocks.folded(
                        "The coefficients under each hypothesis", Blocks.grid(BlockTables.underHypotheses(tests))));
    }

    private List<DomContent> tracking() {
        JointSimulator.Paths any = results.simulations().get(0);
        List<TimeChart> charts = fit.model().endogenous().stream()
                .map(variable -> {
                    List<Line> lines = new ArrayList<>(List.of(
                            new Line("Observed", any.observed().series(variable).over(any.span()), 0)));
                    results.simulation(Simulation.Kind.STATIC)
                            .ifPresent(run -> lines.add(new Line(
                                    "Static", run.simulated().series(variable).over(any.span()), 2)));
                    results.simulation(Simulation.Kind.DYNAMIC)
                            .ifPresent(run -> lines.add(new Line(
                                    "Dynamic", run.simulated().series(variable).over(any.span()), 1)));
                    return new TimeChart(variable.toString(), any.span(), lines);
                })
                .toList();
        return List.of(
                Blocks.explanation("All equations and identities are solved together. The static run"
                        + " takes its lags from the data, and the dynamic run from itself."
                        + " Relative RMSE is the root mean squared error over the observed mean."),
                Blocks.grid(BlockTables.tracking(results)),
                page.figures("simulation", charts),
                Blocks.simulated(fit.model().solution(), fit.coefficients()));
    }
}
