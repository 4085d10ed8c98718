package dev.engel.estimation.internal.staged;

import dev.engel.estimation.internal.household.SurveySummary;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Finding;
import dev.engel.internal.Fix;
import dev.engel.internal.Words;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.FittedStage;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.Measurement;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.tree.CoefficientInputs;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a user should know about the data and the estimates of a fit. */
final class FitFindings {
    /** An identity that is out by more than this share of its size is worth a warning. */
    private static final double ROUNDING = 0.005;

    private final FitResult fit;
    private final EquationSystem system;
    private final List<Finding> findings = new ArrayList<>();

    private FitFindings(FitResult fit) {
        this.fit = fit;
        this.system = fit.equationSystem();
    }

    static List<Finding> of(FitResult fit) {
        FitFindings review = new FitFindings(fit);
        review.findings.addAll(fit.model().remarks());
        review.findings.addAll(fit.survey()
                .map(SurveySummary::findings)
                .orElse(fit.observations().findings()));
        review.stages();
        fit.steps().forEach(review::step);
        if (fit.isDated()) {
            review.system.identities().forEach(review::identity);
            review.derived();
        }
        return review.findings;
    }

    private void stages() {
        Map<Parameter, Double> errors = new HashMap<>();
        StepFit.estimates(fit.steps())
                .forEach((parameter, estimate) -> errors.put(parameter, estimate.standardError()));
        FittedStage fitted = new FittedStage(
                fit.history(), fit.observations().rows(), fit.system().coefficients(), errors);
        system.stages().forEach(stage -> findings.addAll(stage.spec().form().review(stage.stage(), fitted)));
        system.stages().forEach(this::fixedCoefficients);
        system.stages().stream()
                .filter(stage -> stage.spec().priors().standard() && !stage.hasPriors())
                .forEach(stage -> findings.add(Finding.note(
                        "Stage " + stage.name() + " fits each good alone, so the standard priors do not cover it.")));
    }

    private void fixedCoefficients(WrittenStage stage) {
        Function<CoefficientInputs.Provenance, List<Parameter>> marked =
                provenance -> stage.fixed().provenance().entrySet().stream()
                        .filter(one -> one.getValue() == provenance)
                        .map(Map.Entry::getKey)
                        .toList();
        BiConsumer<Collection<Parameter>, Function<String, Finding>> add = (parameters, finding) -> {
            if (!parameters.isEmpty()) {
                findings.add(finding.apply("In stage " + stage.name() + ", " + Words.list(parameters)
                        + (parameters.size() == 1 ? " is" : " are")));
            }
        };
        add.accept(
                marked.apply(CoefficientInputs.Provenance.MISSING),
                start -> Finding.warning(start + " missing from the source, and set to zero."));
        add.accept(
                marked.apply(CoefficientInputs.Provenance.INFERRED),
                start -> Finding.note(start + " inferred, not read from the source."));
        add.accept(
                marked.apply(CoefficientInputs.Provenance.CHOSEN),
                start -> Finding.note(start + " chosen among conflicting readings of the source."));
        add.accept(
                stage.fixed().overrides().keySet(),
                start -> Finding.note(start + " overridden, "
                        + (stage.spec().coefficients().recentre() ? "with" : "without")
                        + " re-centring the constants. The log-likelihoods and the"
                        + " tests of restrictions are those of the estimates before that."));
    }

    private void step(StepFit step) {
        String name = step.step().name();
        step.warnings().forEach(warning -> findings.add(Finding.warning(warning)));
        if (step.bindingBounds() > 0) {
            List<Parameter> held = step.estimates().keySet().stream()
                    .filter(p -> step.estimate(p).status() == Estimate.Status.AT_BOUND)
                    .toList();
            findings.add(Finding.note(
                    "In step " + name + ", a bound holds " + (held.isEmpty() ? "the estimates" : Words.list(held))
                            + ". The standard errors take the bound as an equality."));
        }
        step.priorScale().stream()
                .filter(scale -> scale < 1)
                .forEach(scale -> findings.add(Finding.note("In step " + name
                        + ", demand was not regular in the last year under the standard priors, so some have their sd divided by "
                        + Words.number(1 / scale, 4) + ".")));
        if (step.hasDoubtfulErrors()) {
            Finding caveat =
                    Finding.note("Step " + name + ": " + step.step().part().caveat());
            findings.add(
                    step.step().part() == Step.Part.LONG_RUN
                            ? caveat.with(Fix.set(step.step().group(), "procedure", "one-step"))
                            : caveat);
        }
        if (fit.group(step) instanceof Block block) {
            int left = fit.history().length() - step.observations();
            if (!fit.isDated() && left > 0) {
                findings.add(Finding.warning("Equation " + name + " leaves out " + Words.count(left, "row")
                        + " in which a value is missing."));
            }
            block.search().filter(search -> !step.search().isEmpty()).ifPresent(search -> search(search, step));
        }
    }

    private void search(Block.Search search, StepFit step) {
        double chosen = step.estimate(search.parameter()).value();
        boolean edge = chosen == Collections.min(search.values()) || chosen == Collections.max(search.values());
        findings.add(Finding.note("The search chose " + search.parameter() + " = " + Words.number(chosen, 4)
                + (edge ? ", at the end of its list" : "") + ". The standard errors take it as known."));
        if (!step.search().stream().allMatch(Double::isFinite)) {
            findings.add(
                    Finding.warning("Some values of " + search.parameter() + " gave no fit, and were passed over."));
        }
    }

    private void identity(Definition identity) {
        Frame history = fit.history();
        int[] rows = fit.sample().periods().stream()
                .filter(history.span()::contains)
                .mapToInt(history.span()::indexOf)
                .toArray();
        double[] actual = history.values(identity.variable(), rows);
        double[] implied = Evaluator.series(identity.formula(), history, Map.of(), rows);
        double size = Arrays.stream(actual)
                .filter(Double::isFinite)
                .map(Math::abs)
                .average()
                .orElse(0);
        IntStream.range(0, rows.length)
                .boxed()
                .filter(t -> Math.abs(actual[t] - implied[t]) > ROUNDING * size)
                .max(Comparator.comparingDouble(t -> Math.abs(actual[t] - implied[t])))
                .ifPresent(t -> findings.add(Finding.warning(
                        "The identity for " + identity.variable() + " does not hold in the data. It misses most in "
                                + history.span().get(rows[t]) + ", where it gives " + Words.number(implied[t], 6)
                                + " for " + Words.number(actual[t], 6) + ".")));
    }

    /** A derived series does not follow the simulated ones that it was made from, which is easily overlooked. */
    private void derived() {
        if (system.ownSeries().derived().isEmpty()) {
            return;
        }
        List<Definition> solution = system.solution(fit.closure());
        Set<Variable> moving = solution.stream().map(Definition::variable).collect(Collectors.toSet());
        Set<Variable> read = Expr.sum(solution, Definition::formula).find(LaggedVariable.class).stream()
                .map(LaggedVariable::variable)
                .collect(Collectors.toSet());
        List<Variable> held = system.ownSeries().derived().stream()
                .filter(one -> !moving.contains(one.variable()) && read.contains(one.variable()))
                .filter(one -> one.formula().find(LaggedVariable.class).stream()
                        .anyMatch(source -> moving.contains(source.variable())))
                .map(Measurement::variable)
                .toList();
        if (!held.isEmpty()) {
            findings.add(Finding.note("A simulation keeps " + Words.list(held)
                    + " as observed, though made from simulated series. Only identities follow the simulation."));
        }
    }
}
