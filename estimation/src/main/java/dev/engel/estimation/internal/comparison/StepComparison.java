package dev.engel.estimation.internal.comparison;

import dev.engel.estimation.internal.hypothesis.Statistic;
import dev.engel.estimation.internal.hypothesis.TestedRestriction;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.StepFit;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The likelihood-ratio test between two fits of one step, or why there is none.
 *
 * @param first the restricted fit, if one is nested in the other
 * @param statistics none unless the verdict is {@code NESTED}
 */
public record StepComparison(
        String step, String first, String second, Verdict verdict, List<Statistic> statistics, String note) {
    private static final double SAME = 1e-9;

    /** How the two fits of a step are related. */
    public enum Verdict {
        SAME,
        NESTED,
        /** Information criteria can be compared, but there is no test. */
        NO_TEST,
        /** Their likelihoods cannot be compared in any way. */
        INCOMPARABLE
    }

    /** For every step of the first fit, then the others of the second. */
    public static List<StepComparison> all(Candidate a, Candidate b) {
        return Stream.concat(a.fit().steps().stream(), b.fit().steps().stream())
                .map(step -> step.step().name())
                .distinct()
                .map(step -> of(step, a, b))
                .toList();
    }

    private static StepComparison of(String step, Candidate a, Candidate b) {
        BiFunction<Verdict, String, StepComparison> refusal =
                (verdict, why) -> new StepComparison(step, a.name(), b.name(), verdict, List.of(), why);
        if (a.step(step).isEmpty() || b.step(step).isEmpty()) {
            return refusal.apply(
                    Verdict.INCOMPARABLE, "only " + (a.step(step).isEmpty() ? b : a).name() + " has this step");
        }
        boolean firstIsSmaller =
                a.step(step).get().freeParameters() <= b.step(step).get().freeParameters();
        Candidate restricted = firstIsSmaller ? a : b;
        Candidate free = firstIsSmaller ? b : a;
        StepFit small = restricted.step(step).orElseThrow();
        StepFit large = free.step(step).orElseThrow();
        Optional<String> different = differentData(a.fit(), b.fit(), small.step(), large.step());
        if (different.isPresent()) {
            return refusal.apply(Verdict.INCOMPARABLE, different.get());
        }
        List<WrittenStage> stages = Stream.of(a, b)
                .map(one ->
                        one.fit().equationSystem().stage(small.step().stage().name()))
                .toList();
        if (stages.stream().anyMatch(stage -> !stage.givens().overrides().isEmpty())) {
            return refusal.apply(Verdict.INCOMPARABLE, "overridden coefficients do not maximise the likelihood");
        }
        int df = large.freeParameters() - small.freeParameters();
        double ratio = 2 * (large.logLikelihood() - small.logLikelihood());
        if (df == 0 && Math.abs(ratio) < 1e-7) {
            return refusal.apply(Verdict.SAME, "the two fits are the same");
        }
        if (!small.step().method().maximisesLikelihood()
                || !large.step().method().maximisesLikelihood()) {
            return refusal.apply(Verdict.INCOMPARABLE, "SUR, 2SLS and 3SLS do not maximise the likelihood");
        }
        if (stages.stream()
                .anyMatch(stage -> !stage.equations().heldInRefit(small.step()).isEmpty())) {
            return refusal.apply(
                    Verdict.NO_TEST,
                    "the sum restriction holds some first estimates, so that fit does not maximise the likelihood");
        }
        if (small.bindingBounds() + large.bindingBounds() > 0) {
            return refusal.apply(
                    Verdict.NO_TEST,
                    "a bound binds, so the ratio (" + Words.fixed(Math.abs(ratio), 2)
                            + ") has no chi-square distribution");
        }
        if (df == 0 || !Nesting.holds(restricted.fit(), small, free.fit(), large)) {
            return refusal.apply(
                    Verdict.NO_TEST, "neither is a special case of the other; compare their information criteria");
        }
        if (ratio < -1e-6) {
            return refusal.apply(
                    Verdict.NO_TEST, "the free fit has the lower likelihood, so it is a local maximum only");
        }
        return new StepComparison(
                step,
                restricted.name(),
                free.name(),
                Verdict.NESTED,
                List.of(
                        Statistic.chiSquare(TestedRestriction.LR, ratio, df),
                        Statistic.chiSquare(
                                TestedRestriction.CORRECTED,
                                ratio * TestedRestriction.smallSampleFactor(small, large),
                                df)),
                TestedRestriction.caveat(large.step()));
    }

    private static Optional<String> differentData(FitResult a, FitResult b, Step one, Step other) {
        if (!a.observations().periods().equals(b.observations().periods())) {
            return Optional.of("the fitted periods differ");
        }
        if (!Set.copyOf(one.stage().goods()).equals(Set.copyOf(other.stage().goods()))) {
            return Optional.of("the stages have different goods");
        }
        if (one.part() == Step.Part.BRANCH) {
            Optional<String> obstacle = differentBranch(a, b, one, other);
            if (obstacle.isPresent()) {
                return obstacle;
            }
        }
        if (one.part() == Step.Part.GOOD) {
            if (differs(
                    a.series(one.equations().get(0).equation().left()),
                    b.series(other.equations().get(0).equation().left()),
                    SAME)) {
                return Optional.of("the two equations have different left sides");
            }
            if (a.equationSystem().stage(one.stage().name()).walk(one).isPresent()
                    != b.equationSystem().stage(one.stage().name()).walk(other).isPresent()) {
                return Optional.of("the diffuse likelihood of a random walk spends the first period on the level");
            }
        }
        if (one.implied().isEmpty() != other.implied().isEmpty()) {
            return Optional.of("one explains shares and the other a ratio of volumes");
        }
        for (String good : one.stage().goods()) {
            if (differs(a, b, Variable.price(good).now())
                    || differs(a, b, Variable.volume(good).now())) {
                BudgetTree tree = a.equationSystem().tree();
                Optional<String> revised = Stream.concat(Stream.of(good), tree.below(good).stream())
                        .filter(leaf -> !tree.isNest(leaf)
                                && (differs(a, b, Variable.price(leaf).now())
                                        || differs(a, b, Variable.volume(leaf).now())))
                        .findFirst();
                return Optional.of(revised.map(leaf -> "the data of " + leaf + " differ")
                        .orElse(
                                tree.isNest(good) && tree.stage(good).form().hasOwnAggregate()
                                        ? "the CES estimates of " + good
                                                + " differ, which changes that nest's price and volume, and so the data of this stage"
                                        : "the nest " + good
                                                + " is aggregated differently, which changes the data of this stage"));
            }
        }
        if (one.part() == Step.Part.SHORT_RUN) {
            Function<FitResult, Step> longRun =
                    fit -> fit.steps(one.stage().name()).get(0).step();
            Function<FitResult, double[]> gap = fit -> fit.series(Expr.sum(
                    longRun.apply(fit).allEquations(),
                    e -> e.equation().residual().pow(Expr.of(2))));
            if (differs(gap.apply(a), gap.apply(b), 1e-6)) {
                return Optional.of("the long runs differ, and so do the gaps that this step takes as data");
            }
        }
        return Optional.empty();
    }

    /** A step of a nested CES takes as data whatever its equations read from the steps before it. */
    private static Optional<String> differentBranch(FitResult a, FitResult b, Step one, Step other) {
        Function<Step, Expr> explained =
                step -> Expr.sum(step.equations(), e -> e.equation().left());
        if (differs(a.series(explained.apply(one)), b.series(explained.apply(other)), SAME)) {
            return Optional.of("the steps explain different shares");
        }
        WrittenStage stage = a.equationSystem().stage(one.stage().name());
        return Expr.sum(stage.spellOut(
                        one.equations().stream().map(e -> e.equation().right()).toList(), one.parameters()))
                .find(Parameter.class)
                .stream()
                .filter(earlier -> !one.parameters().contains(earlier)
                        && !(Math.abs(earlier.valueAt(a.system().coefficients())
                                        - earlier.valueAt(b.system().coefficients()))
                                < 1e-6))
                .findFirst()
                .map(earlier -> earlier + " differs, and this step takes it as given");
    }

    private static boolean differs(FitResult a, FitResult b, Expr series) {
        return differs(a.series(series), b.series(series), SAME);
    }

    private static boolean differs(double[] x, double[] y, double tolerance) {
        return !IntStream.range(0, x.length).allMatch(t -> Math.abs(x[t] - y[t]) <= tolerance * Math.abs(x[t]));
    }
}
