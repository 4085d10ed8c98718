package dev.engel.estimation.internal.bootstrap;

import dev.engel.EngelException;
import dev.engel.estimation.internal.hypothesis.Hypothesis;
import dev.engel.estimation.internal.hypothesis.TestedRestriction;
import dev.engel.estimation.internal.staged.RowChoice;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.estimation.internal.step.Statistic;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.step.Step;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The bootstrap p-value of a test: {@code (1 + draws at least as large) / (1 + draws)}. Time series are drawn from the
 * restricted fit, so that the restriction is true (Davidson and MacKinnon 1999). Units are drawn as they are, and the Wald
 * statistic is then centred on the free estimate (Hall and Wilson 1991).
 */
public final class NullDraws {
    private static final double TIE = 1e-6;

    private NullDraws() {}

    /**
     * A test with its bootstrap p-value, which is NaN if most draws failed.
     *
     * @param failures what to say of the draws that failed, if any did
     */
    public record Result(TestedRestriction test, Optional<String> failures) {}

    /** Whether a test has a statistic that can be drawn from such a history. */
    public static boolean applies(TestedRestriction test, Frame history) {
        return test.fits().isPresent()
                && (history.isDated() || test.statistic(TestedRestriction.WALD).isPresent());
    }

    /** Draws for such a test, from a measured history. */
    public static Result of(TestedRestriction test, Frame history, Draws draws) {
        Hypothesis hypothesis = test.hypothesis();
        Hypothesis.Fits fits = test.fits().orElseThrow();
        String subject = "The bootstrap of " + Words.quote(hypothesis.subject()) + " in step "
                + hypothesis.step().name() + ": ";
        Statistic resampled = history.isDated()
                ? test.statistics().get(0)
                : test.statistic(TestedRestriction.WALD).orElseThrow();
        Draws.Outcome<DoubleBootstrap<Double>> outcome;
        try {
            outcome = history.isDated()
                    ? underTheNull(hypothesis, history.copy(), fits.free().rows(), draws)
                    : recentred(hypothesis, fits.free(), history, draws);
        } catch (EngelException failure) {
            return new Result(
                    test.withBootstrap(resampled, Double.NaN),
                    Optional.of(subject + "the equations cannot be fitted under the null. " + failure.getMessage()));
        }
        double observed = history.isDated() ? hypothesis.statistic(fits) : resampled.value();
        long beyond = Arrays.stream(DoubleBootstrap.scaledUp(outcome.results()))
                .filter(drawn -> drawn >= observed - TIE)
                .count();
        return new Result(
                test.withBootstrap(
                        resampled,
                        outcome.isUsable()
                                ? (1.0 + beyond) / (1 + outcome.results().size())
                                : Double.NaN),
                outcome.failed() == 0 ? Optional.empty() : Optional.of(subject + outcome.describeFailures()));
    }

    private static Draws.Outcome<DoubleBootstrap<Double>> underTheNull(
            Hypothesis hypothesis, Frame frame, int[] rows, Draws draws) {
        StagedProcedure restricted = hypothesis.restricted();
        BootstrapDgp dgp =
                BootstrapDgp.of(restricted, restricted.fit(frame, RowChoice.all(rows), Map.of()), frame, draws);
        return DoubleBootstrap.draw(dgp, draws, 1, 1, (from, drawn) -> {
            Hypothesis.Fits fits = hypothesis.fit(drawn.copy(), rows, from.coefficients());
            List<StepFit> done = hypothesis.step().part() == Step.Part.GOOD ? List.of() : fits.restrictedSteps();
            return Map.entry(
                    hypothesis.statistic(fits),
                    restricted.complete(done, drawn, RowChoice.all(rows), from.coefficients()));
        });
    }

    private static Draws.Outcome<DoubleBootstrap<Double>> recentred(
            Hypothesis hypothesis, StepFit free, Frame history, Draws draws) {
        return DoubleBootstrap.draw(BootstrapDgp.ofUnits(List.of(free), history), draws, 1, 1, (from, drawn) -> {
            StepFit fit = hypothesis
                    .free()
                    .fitStep(hypothesis.index(), new Sample(drawn, free.rows(), Map.of(), from.coefficients()));
            return Map.entry(hypothesis.waldAround(from.coefficients(), from.hasStandardErrors() ? fit : fit.with(Map.of(), free.covariance())), List.of(fit));
        });
    }
}
