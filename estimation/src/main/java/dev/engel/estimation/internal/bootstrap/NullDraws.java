package dev.engel.estimation.internal.bootstrap;

import dev.engel.EngelException;
import dev.engel.estimation.internal.hypothesis.Hypothesis;
import dev.engel.estimation.internal.hypothesis.TestedRestriction;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.step.Step;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The bootstrap p-value of a test, from samples of its stage in which the restriction is true. */
public final class NullDraws {
    private static final double TIE = 1e-6;

    private NullDraws() {}

    /**
     * A test with its bootstrap p-value, which is NaN if most draws failed.
     *
     * @param failures what to say of the draws that failed, if any did
     */
    public record Result(TestedRestriction test, Optional<String> failures) {}

    /** Draws for a test that has a statistic, from a measured history. */
    public static Result of(TestedRestriction test, Frame history, int[] rows, Draws draws) {
        Hypothesis hypothesis = test.hypothesis();
        String subject = "The bootstrap of " + Words.quote(hypothesis.subject()) + " in step "
                + hypothesis.step().name() + ": ";
        Frame frame = history.copy();
        BootstrapDgp world;
        try {
            world = BootstrapDgp.of(
                    hypothesis.restricted(), hypothesis.restricted().fit(frame, rows, Map.of()), frame, rows, draws);
        } catch (EngelException failure) {
            return new Result(
                    test.withBootstrap(Double.NaN),
                    Optional.of(subject + "the stage cannot be fitted under the null. " + failure.getMessage()));
        }

        StagedProcedure restricted = hypothesis.restricted();
        Draws.Outcome<DoubleBootstrap<Double>> outcome = DoubleBootstrap.draw(world, draws, 1, 1, (from, drawn) -> {
            Hypothesis.Fits fits = hypothesis.fit(drawn.copy(), rows, from.coefficients());
            return Map.entry(
                    hypothesis.statistic(fits),
                    restricted.complete(
                            hypothesis.step().part() == Step.Part.GOOD ? List.of() : fits.restrictedSteps(),
                            drawn,
                            rows,
                            from.coefficients()));
        });
        double observed = hypothesis.statistic(test.fits().orElseThrow());
        long beyond = Arrays.stream(DoubleBootstrap.scaledUp(outcome.results()))
                .filter(drawn -> drawn >= observed - TIE)
                .count();
        return new Result(
                test.withBootstrap(
                        outcome.isUsable()
                                ? (1.0 + beyond) / (1 + outcome.results().size())
                                : Double.NaN),
                outcome.failed() == 0 ? Optional.empty() : Optional.of(subject + outcome.describeFailures()));
    }
}
