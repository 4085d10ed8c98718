package dev.engel.estimation.internal.hypothesis;

import static java.util.Objects.requireNonNull;

import dev.engel.EngelException;
import dev.engel.estimation.internal.diagnostic.EquationChecks;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.estimation.internal.step.Statistic;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Finding;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.block.HypothesisGraph;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.numerics.internal.Matrices;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A block's hypotheses, each fitted and tested against its parents, from general to specific. */
public record HypothesisSequence(Block block, List<Outcome> outcomes) {
    /** A hypothesis that adds nothing to its parent has a likelihood ratio below this. */
    private static final double SAME_FIT = 1e-6;

    /** What the tests make of a hypothesis. */
    public enum Verdict {
        /** No test on the way to it rejects. */
        KEPT,
        /** Its test against a parent that is kept rejects. */
        REJECTED,
        /** It is a special case of one that is rejected. */
        RULED_OUT,
        /** It, or a parent, could not be fitted. */
        UNTESTED
    }

    /**
     * One hypothesis.
     *
     * @param sumOfSquares NaN for a system, as is Durbin and Watson's statistic
     * @param failure why there is no fit; empty if there is one
     * @param tests the likelihood ratio against each parent
     */
    public record Outcome(
            String name,
            Optional<StepFit> fit,
            double sumOfSquares,
            double durbinWatson,
            String failure,
            Map<String, Statistic> tests,
            Verdict verdict) {}

    public static List<HypothesisSequence> all(FitResult fit) {
        return fit.equationSystem().blocks().stream()
                .filter(block -> !block.terms().hypotheses().vertices().isEmpty())
                .map(block -> of(fit, block))
                .toList();
    }

    private static HypothesisSequence of(FitResult whole, Block block) {
        StepFit main = whole.step(block.name());
        List<HypothesisGraph.Vertex> vertices = block.terms().hypotheses().vertices();
        Sample sample = new Sample(whole.history(), main.rows(), Map.of(), Map.of());
        Map<String, StepFit> fits = new HashMap<>();
        Map<String, String> failures = new HashMap<>();
        // Each starts from its special cases too, so that it cannot end below them.
        for (int k = vertices.size() - 1; k >= 0; k--) {
            HypothesisGraph.Vertex vertex = vertices.get(k);
            List<Map<Parameter, Double>> guesses = Stream.concat(
                            Stream.of(main),
                            vertices.stream()
                                    .filter(child -> child.parents().contains(vertex.name()))
                                    .flatMap(child -> Stream.ofNullable(fits.get(child.name()))))
                    .map(StepFit::values)
                    .toList();
            try {
                fits.put(
                        vertex.name(),
                        new StagedProcedure(whole.equationSystem().only(block.under(vertex)), whole.options())
                                .fitStep(0, sample.with(guesses)));
            } catch (EngelException failed) {
                failures.put(vertex.name(), String.valueOf(failed.getMessage()));
            }
        }
        Map<String, Outcome> outcomes = new LinkedHashMap<>();
        for (HypothesisGraph.Vertex vertex : vertices) {
            Optional<StepFit> fit = Optional.ofNullable(fits.get(vertex.name()));
            Map<String, Statistic> tests = new LinkedHashMap<>();
            vertex.parents().forEach(parent -> tests.put(parent, ratio(fit, Optional.ofNullable(fits.get(parent)))));
            Optional<double[]> residuals = fit.filter(
                            one -> block.step().allEquations().size() == 1)
                    .map(one -> Evaluator.series(
                            block.step().equations().get(0).equation().residual(),
                            whole.history(),
                            one.values(),
                            main.rows()));
            outcomes.put(
                    vertex.name(),
                    new Outcome(
                            vertex.name(),
                            fit,
                            residuals.map(u -> Matrices.dot(u, u)).orElse(Double.NaN),
                            residuals
                                    .filter(u -> whole.isDated())
                                    .map(u -> EquationChecks.durbinWatson(u, main.rows()))
                                    .orElse(Double.NaN),
                            failures.getOrDefault(vertex.name(), ""),
                            tests,
                            verdict(
                                    fit.isPresent(),
                                    tests,
                                    outcomes,
                                    block.terms().hypotheses().levelOfEachTest())));
        }
        return new HypothesisSequence(block, List.copyOf(outcomes.values()));
    }

    private static Statistic ratio(Optional<StepFit> restricted, Optional<StepFit> free) {
        if (restricted.isEmpty() || free.isEmpty()) {
            return Statistic.plain(TestedRestriction.LR, Double.NaN);
        }
        double value =
                Math.max(0, 2 * (free.get().logLikelihood() - restricted.get().logLikelihood()));
        int df = free.get().freeParameters() - restricted.get().freeParameters();
        return df > 0 && restricted.get().bindingBounds() + free.get().bindingBounds() == 0
                ? Statistic.chiSquare(TestedRestriction.LR, value, df)
                : Statistic.plain(TestedRestriction.LR, value);
    }

    private static Verdict verdict(
            boolean fitted, Map<String, Statistic> tests, Map<String, Outcome> earlier, double level) {
        List<Verdict> above = tests.keySet().stream()
                .map(parent -> requireNonNull(earlier.get(parent)).verdict)
                .toList();
        if (above.contains(Verdict.REJECTED) || above.contains(Verdict.RULED_OUT)) {
            return Verdict.RULED_OUT;
        }
        if (tests.values().stream().anyMatch(test -> test.pValue() <= level)) {
            return Verdict.REJECTED;
        }
        return !fitted
                        || above.contains(Verdict.UNTESTED)
                        || tests.values().stream()
                                .anyMatch(test -> Double.isNaN(test.pValue()) && test.value() > SAME_FIT)
                ? Verdict.UNTESTED
                : Verdict.KEPT;
    }

    public boolean rejects(Statistic test) {
        return test.pValue() <= block.terms().hypotheses().levelOfEachTest();
    }

    /** The hypotheses that are kept, and have no special case that is. */
    public List<String> mostSpecific() {
        List<Outcome> kept =
                outcomes.stream().filter(one -> one.verdict == Verdict.KEPT).toList();
        return kept.stream()
                .map(Outcome::name)
                .filter(name -> kept.stream().noneMatch(child -> child.tests.containsKey(name)))
                .toList();
    }

    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        for (Outcome one : outcomes) {
            if (!one.failure.isEmpty()) {
                findings.add(Finding.failure("Hypothesis " + one.name + " has no fit. " + one.failure));
            }
            one.fit.ifPresent(fit -> fit.warnings()
                    .forEach(warning -> findings.add(Finding.warning("Under " + one.name + ": " + warning))));
            if (block.terms()
                            .used()
                            .filter(used -> used.name().equals(one.name))
                            .isPresent()
                    && (one.verdict == Verdict.REJECTED || one.verdict == Verdict.RULED_OUT)) {
                findings.add(Finding.warning("The estimates of " + block.name() + " are made under " + one.name
                        + ", which the tests reject."));
            }
        }
        return findings;
    }
}
