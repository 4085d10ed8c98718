package dev.engel.reports.internal.section;

import dev.engel.estimation.internal.hypothesis.HypothesisSequence;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.expression.Printer;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.Step;
import dev.engel.reports.internal.chart.Chart;
import dev.engel.reports.internal.chart.HypothesisChart;
import dev.engel.reports.internal.chart.ScatterChart;
import dev.engel.reports.internal.document.Element;
import dev.engel.reports.internal.document.ReportSection;
import dev.engel.reports.internal.table.BlockTables;
import dev.engel.reports.internal.table.DiagnosticTables;
import dev.engel.workflow.internal.FitResults;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sections for durables and the user's equations. */
record BlockSections(FitResults results) {

    List<ReportSection> of(Block block) {
        return Stream.concat(
                        Stream.of(new ReportSection("Estimates: " + block.name(), estimates(block))),
                        results
                                .analysis()
                                .hypotheses(block)
                                .map(tests -> new ReportSection("Hypotheses: " + block.name(), hypotheses(tests)))
                                .stream())
                .toList();
    }

    private List<Element> estimates(Block block) {
        FitResult fit = results.fit();
        StepFit fitted = fit.step(block.name());
        Step step = block.step();
        List<Element> body = new ArrayList<>(
                List.of(Element.lead(BlockTables.heading(block) + "."), new Element.Notation(step.notation())));
        List<String> restrictions = block.restrictions().stream()
                .map(Restriction::origin)
                .filter(origin -> origin.kind() != Restriction.Kind.GIVEN)
                .map(Restriction.Origin::toString)
                .distinct()
                .toList();
        if (!restrictions.isEmpty()) {
            body.add(Element.explanation("Restrictions: " + String.join("; ", restrictions) + "."));
        }
        if (!step.instruments().isEmpty()) {
            body.add(Element.explanation("Instruments: "
                    + step.instruments().stream().map(new Printer()::print).collect(Collectors.joining(", ")) + "."));
        }
        if (fit.isDated()) {
            body.add(Element.explanation("The sample is " + fit.sample(fitted) + "."));
        }
        body.addAll(BlockTables.estimates(fit, block));
        body.add(Element.charts(
                "fit-" + step.name(),
                step.allEquations().stream().map(one -> fitChart(fitted, one)).toList()));
        body.add(DiagnosticTables.residuals(results.analysis().equations(step)));
        return body;
    }

    private Chart fitChart(StepFit step, Behaviour behaviour) {
        FitResult fit = results.fit();
        return fit.isDated()
                ? StageSection.fitChart(behaviour, fit.sample(step), expr -> fit.overSample(step, expr))
                : new ScatterChart(
                        behaviour.good() + ": " + behaviour.quantity(),
                        "Fitted",
                        false,
                        fit.series(step, behaviour.equation().right()),
                        fit.series(step, behaviour.equation().left()),
                        DoubleUnaryOperator.identity());
    }

    private static List<Element> hypotheses(HypothesisSequence tests) {
        return List.of(
                Element.explanation(
                        "Each line joins a hypothesis to a special case below it, and carries their likelihood ratio."
                                + " A thick orange line is a test that rejects. Blue hypotheses are kept, orange ones are rejected,"
                                + " and grey ones are ruled out with a parent or untested."),
                Element.charts("hypotheses", List.of(new HypothesisChart(tests))),
                BlockTables.hypotheses(tests),
                Element.folded("The coefficients under each hypothesis", BlockTables.underHypotheses(tests)));
    }
}
