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
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.step.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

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
        return of(List.of(test), history, draws).get(0);
    }

    /** The same for several. Tests with the same null share their draws and restricted fits, which would be the same anyway. */
    public static List<Result> of(List<TestedRestriction> tests, Frame history, Draws draws) {
        Map<StagedProcedure, List<Draws.Outcome<DoubleBootstrap<Double>>>> shared = new HashMap<>();
        List<Result> results = new ArrayList<>();
        for (TestedRestriction test : tests) {
            Hypothesis hypothesis = test.hypothesis();
            StepFit free = test.fits().orElseThrow().free();
            List<Hypothesis> alike = tests.stream()
                    .map(TestedRestriction::hypothesis)
                    .filter(other -> other.restricted().equals(hypothesis.restricted()))
                    .toList();
            results.add(conclude(
                    test,
                    history,
                    () -> !history.isDated()
                            ? recentred(hypothesis, free, history, draws)
                            : hypothesis.step().part() == Step.Part.GOOD
                                    ? underTheNull(List.of(hypothesis), history.copy(), free.rows(), draws)
                                            .get(0)
                                    : shared.computeIfAbsent(
                                                    hypothesis.restricted(),
                                                    key -> underTheNull(alike, history.copy(), free.rows(), draws))
                                            .get(alike.indexOf(hypothesis))));
        }
        return results;
    }

    /** A test's statistic in one draw, or why it has none. */
    private record Drawn(double statistic, String failure) {}

    private static List<Draws.Outcome<DoubleBootstrap<Double>>> underTheNull(
            List<Hypothesis> alike, Frame frame, int[] rows, Draws draws) {
        StagedProcedure restricted = alike.get(0).restricted();
        BootstrapDgp dgp =
                BootstrapDgp.of(restricted, restricted.fit(frame, RowChoice.all(rows), Map.of()), frame, draws);
        Draws.Outcome<DoubleBootstrap<List<Drawn>>> all =
                DoubleBootstrap.draw(dgp, draws.countingAs(alike.size()), 1, 1, from -> drawn -> {
                    List<StepFit> steps = restricted.fit(drawn, RowChoice.all(rows), from.coefficients());
                    return Map.entry(
                            alike.stream()
                                    .map(one -> statistic(one, steps, drawn.copy(), rows, from.coefficients()))
                                    .toList(),
                            steps);
                });
        return IntStream.range(0, alike.size()).mapToObj(k -> ofOneTest(all, k)).toList();
    }

    private static Drawn statistic(
            Hypothesis hypothesis, List<StepFit> restricted, Frame drawn, int[] rows, Map<Parameter, Double> guess) {
        try {
            Hypothesis.Fits fits = hypothesis.step().part() == Step.Part.GOOD
                    ? hypothesis.fit(drawn, rows, guess)
                    : hypothesis.beside(restricted, drawn, rows, guess);
            return new Drawn(hypothesis.statistic(fits), "");
        } catch (EngelException failure) {
            return new Drawn(Double.NaN, Draws.cause(failure));
        }
    }

    private static Draws.Outcome<DoubleBootstrap<Double>> ofOneTest(
            Draws.Outcome<DoubleBootstrap<List<Drawn>>> all, int k) {
        Draws.Outcome<DoubleBootstrap<Double>> own =
                new Draws.Outcome<>(new ArrayList<>(), new TreeMap<>(all.failures()));
        for (DoubleBootstrap<List<Drawn>> draw : all.results()) {
            Drawn first = draw.first().get(k);
            if (first.failure.isEmpty()) {
                List<Double> seconds = draw.second().stream()
                        .map(second -> second.get(k).statistic())
                        .filter(statistic -> !statistic.isNaN())
                        .toList();
                own.results().add(new DoubleBootstrap<>(first.statistic, seconds));
            } else {
                own.failures().merge(first.failure, 1, Integer::sum);
            }
        }
        return own;
    }

    private static Result conclude(
            TestedRestriction test, Frame history, Supplier<Draws.Outcome<DoubleBootstrap<Double>>> drawing) {
        Hypothesis hypothesis = test.hypothesis();
        Hypothesis.Fits fits = test.fits().orElseThrow();
        String subject = "The bootstrap of " + Words.quote(hypothesis.subject()) + " in step "
                + hypothesis.step().name() + ": ";
        Statistic resampled = history.isDated()
                ? test.statistics().get(0)
                : test.statistic(TestedRestriction.WALD).orElseThrow();
        Draws.Outcome<DoubleBootstrap<Double>> outcome;
        try {
            outcome = drawing.get();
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

    private static Draws.Outcome<DoubleBootstrap<Double>> recentred(
            Hypothesis hypothesis, StepFit free, Frame history, Draws draws) {
        return DoubleBootstrap.draw(BootstrapDgp.ofUnits(List.of(free), history), draws, 1, 1, from -> drawn -> {
            StepFit fit = hypothesis
                    .free()
                    .fitStep(hypothesis.index(), new Sample(drawn, free.rows(), Map.of(), from.coefficients()));
            return Map.entry(
                    hypothesis.waldAround(
                            from.coefficients(),
                            from.hasStandardErrors() ? fit : fit.with(Map.of(), free.covariance())),
                    List.of(fit));
        });
    }
}
