package dev.engel.estimation.internal.comparison;

import dev.engel.estimation.internal.hypothesis.TestedRestriction;
import dev.engel.estimation.internal.step.Statistic;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Words;
import dev.engel.model.internal.household.EngelCurves;
import dev.engel.model.internal.household.HouseholdSystem;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * The likelihood-ratio test between two fits of one step, or why there is none.
 *
 * @param first the restricted fit, if one is nested in the other
 * @param statistics none unless the verdict is {@code NESTED}
 */
public record StepComparison(
        String step, String first, String second, Verdict verdict, List<Statistic> statistics, String note) {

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
        if (Stream.of(a, b).flatMap(one -> one.step(step).stream()).anyMatch(StepFit::isPosterior)) {
            return refusal.apply(Verdict.INCOMPARABLE, "a fit with priors maximises no likelihood");
        }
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
        Optional<String> different = DataDifference.between(restricted.fit(), small, free.fit(), large);
        if (different.isPresent()) {
            return refusal.apply(Verdict.INCOMPARABLE, different.get());
        }
        List<EquationGroup> groups =
                List.of(restricted.fit().group(small), free.fit().group(large));
        if (groups.stream()
                .anyMatch(group -> group instanceof WrittenStage stage
                        && !stage.fixed().overrides().isEmpty())) {
            return refusal.apply(Verdict.INCOMPARABLE, "overridden coefficients do not maximise the likelihood");
        }
        int df = large.freeParameters() - small.freeParameters();
        double ratio = 2 * (large.logLikelihood() - small.logLikelihood());
        if (df == 0 && Math.abs(ratio) < 1e-7) {
            return refusal.apply(Verdict.SAME, "the two fits are the same");
        }
        if (!groups.get(0).hasLikelihood(small.step()) || !groups.get(1).hasLikelihood(large.step())) {
            return refusal.apply(
                    Verdict.INCOMPARABLE,
                    groups.get(0) instanceof HouseholdSystem
                            ? "3SLS, weights, clusters, probits and instruments leave no likelihood ratio; the restrictions have Wald tests"
                            : groups.get(0) instanceof EngelCurves
                                    ? "a cross-section or a weighted panel has no likelihood ratio; its restrictions have Wald tests"
                                    : "SUR, 2SLS and 3SLS do not maximise the likelihood");
        }
        if (groups.stream()
                .anyMatch(group -> !group.equations().heldInRefit(small.step()).isEmpty())) {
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
                statistics(small, large),
                TestedRestriction.caveat(large.step()));
    }

    private static List<Statistic> statistics(StepFit small, StepFit large) {
        int df = large.freeParameters() - small.freeParameters();
        double ratio = 2 * (large.logLikelihood() - small.logLikelihood());
        return List.of(
                Statistic.chiSquare(TestedRestriction.LR, ratio, df),
                Statistic.chiSquare(
                        TestedRestriction.CORRECTED, ratio * TestedRestriction.smallSampleFactor(small, large), df));
    }
}
