package dev.engel.reports.internal.section;

import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.Analysis;
import dev.engel.estimation.internal.diagnostic.EquationChecks;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Equation;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Printer;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.reports.internal.chart.Correlogram;
import dev.engel.reports.internal.chart.Line;
import dev.engel.reports.internal.chart.TimeChart;
import dev.engel.reports.internal.document.Element;
import dev.engel.reports.internal.table.CoefficientTables;
import dev.engel.reports.internal.table.DiagnosticTables;
import dev.engel.reports.internal.table.FitTables;
import dev.engel.reports.internal.table.GoodTables;
import dev.engel.reports.internal.table.UncertaintyTables;
import dev.engel.simulation.internal.SimulatedHistory;
import dev.engel.simulation.internal.SimulationMode;
import dev.engel.workflow.internal.FitResults;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One stage in the report: its equations, coefficients, fit and residuals. */
final class StageSection {
    private final FitResult fit;
    private final Analysis analysis;
    private final Optional<SimulatedHistory> dynamic;
    private final WrittenStage stage;

    StageSection(FitResults results, WrittenStage stage) {
        this.fit = results.fit();
        this.analysis = results.analysis();
        this.dynamic = results.simulation(SimulationMode.DYNAMIC);
        this.stage = stage;
    }

    List<Element> body() {
        List<Element> body = new ArrayList<>();
        body.add(Element.lead(stage.description() + "."));
        List<String> restrictions = Stream.concat(
                        stage.equations().steps().stream().flatMap(step -> step.theory().stream()),
                        stage.restrictions().stream())
                .filter(restriction -> restriction.origin().kind() != Restriction.Kind.GIVEN)
                .map(restriction -> restriction.origin().toString())
                .distinct()
                .toList();
        if (!restrictions.isEmpty()) {
            body.add(Element.explanation("Restrictions: " + String.join("; ", restrictions) + "."));
        }
        if (stage.spec().form().fitsEachGood()) {
            addGoods(body);
        } else {
            fit.steps(stage.name()).forEach(step -> addStep(step, body));
        }
        if (!stage.equations().charts().isEmpty()) {
            body.add(Element.heading("Trends and balancing"));
            body.add(Element.charts(
                    "balance-" + stage.name(),
                    stage.equations().charts().entrySet().stream()
                            .map(one -> pathChart(one.getKey(), one.getValue()))
                            .toList()));
        }
        analysis.recursions().stream()
                .filter(recursion -> recursion.stage().equals(stage.name()))
                .forEach(recursion -> body.add(Element.folded(
                        "Recursive estimates",
                        Element.explanation("Each coefficient against the last period of the sample,"
                                + " with the stages below as in the full fit. The bands use the"
                                + " asymptotic standard errors, and share their limits. " + recursion.note()),
                        Element.charts("recursive-" + stage.name(), RecursiveCharts.of(recursion)))));
        body.add(simulated(stage.equations().solution(), fit.system().coefficients()));
        return body;
    }

    private void addGoods(List<Element> body) {
        List<StepFit> steps = fit.steps(stage.name());
        body.add(new Element.Notation(steps.get(0).step().notation()));
        body.add(Element.explanation(steps.get(0).methodInWords() + " for each good alone, on "
                + Words.count(steps.get(0).observations(), "period")
                + ". A simulation scales the goods by one factor, so that they add up."));
        GoodTables.coefficients(fit, stage.name()).forEach(table -> body.add(table));
        List<EquationChecks> checks = steps.stream()
                .flatMap(step -> analysis.equations(step.step()).stream())
                .toList();
        if (!checks.isEmpty()) {
            body.add(Element.charts(
                    "fit-" + stage.name(),
                    steps.stream()
                            .map(step -> fitChart(
                                    step.step().equations().get(0),
                                    fit.sample(),
                                    expr -> fit.overSample(fit.series(expr))))
                            .toList()));
            body.add(Element.folded(
                    "Residual diagnostics", DiagnosticTables.residuals(checks).sortable()));
        }
        if (!stage.equations().walks().isEmpty()) {
            body.add(Element.heading("The constants over time"));
            body.add(Element.explanation(
                    "These levels are smoothed, so each uses the whole sample. The fit and the diagnostics above"
                            + " use the level that each period's past predicts."));
            body.add(Element.charts(
                    "level-" + stage.name(),
                    stage.equations().walks().values().stream()
                            .map(walk -> new TimeChart(
                                    walk.simulated().good() + ": smoothed level",
                                    fit.sample(),
                                    List.of(
                                            new Line("Level with noise", fit.overSample(fit.series(walk.gap())), 0),
                                            new Line(
                                                    "Smoothed level",
                                                    fit.overSample(fit.series(
                                                            walk.level().now())),
                                                    1))))
                            .toList()));
        }
    }

    private void addStep(StepFit stepFit, List<Element> body) {
        Step step = stepFit.step();
        body.add(Element.heading(FitTables.heading(step)));
        body.add(new Element.Notation(step.notation()));
        body.add(Element.explanation(
                stepFit.isGiven()
                        ? "The coefficients are given, not estimated."
                        : stepFit.methodInWords() + " on " + Words.count(stepFit.observations(), "period")
                                + ", with " + Words.count(stepFit.freeParameters(), "free parameter")
                                + ". Log-likelihood "
                                + Words.fixed(stepFit.logLikelihood(), 3) + "."));
        if (!stepFit.caveat().isEmpty()) {
            body.add(Element.caveat(stepFit.caveat()));
        }
        analysis.grid(stepFit).ifPresent(grid -> body.add(UncertaintyTables.grid(grid)));
        CoefficientTables tables = new CoefficientTables(stepFit, fit::mark);
        Stream.concat(tables.main().stream(), tables.tables().stream()).forEach(body::add);

        if (fit.hasHistory()) {
            body.add(Element.charts(
                    "fit-" + step.name(),
                    step.allEquations().stream()
                            .map(one -> fitChart(one, fit.sample(), expr -> fit.overSample(fit.series(expr))))
                            .toList()));
        }
        List<EquationChecks> checks = analysis.equations(step);
        if (!checks.isEmpty()) {
            body.add(DiagnosticTables.residuals(checks));
            body.add(new Element.Heading("Residual autocorrelations by lag, with the 95% band of white noise", true));
            body.add(Element.charts(
                    "correlogram-" + step.name(),
                    checks.stream()
                            .map(one -> new Correlogram(one.good(), one.autocorrelations(), stepFit.observations()))
                            .toList()));
        }
        if (stage.isFirst(step) && !analysis.unitRoots(stage.name()).isEmpty()) {
            body.add(DiagnosticTables.unitRoots(analysis.unitRoots(stage.name())));
        }
    }

    private TimeChart pathChart(String title, Expr series) {
        List<Line> lines = new ArrayList<>(List.of(new Line("In history", fit.overSample(fit.series(series)), 0)));
        dynamic.ifPresent(run -> lines.add(new Line(
                "Dynamic simulation",
                fit.overSample(Evaluator.series(
                        series,
                        run.simulated().over(fit.history().span()),
                        fit.system().coefficients(),
                        fit.observations().rows())),
                1)));
        return new TimeChart(title, fit.sample(), lines);
    }

    static Element simulated(List<Definition> equations, Map<Parameter, Double> coefficients) {
        Printer printer = new Printer();
        return Element.folded(
                "The equations as they are simulated",
                new Element.Listing(equations.stream()
                        .map(one -> one.variable() + " = "
                                + printer.print(one.formula().with(coefficients)))
                        .collect(Collectors.joining("\n"))));
    }

    static TimeChart fitChart(Behaviour behaviour, Span sample, Function<Expr, Series> series) {
        Equation equation = behaviour.equation();
        return new TimeChart(
                        behaviour.good() + ": " + behaviour.quantity(),
                        sample,
                        List.of(
                                new Line("Actual", series.apply(equation.left()), 0),
                                new Line("Fitted", series.apply(equation.right()), 1)))
                .withResiduals(series.apply(equation.residual()));
    }
}
