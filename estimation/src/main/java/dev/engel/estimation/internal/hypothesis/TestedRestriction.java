package dev.engel.estimation.internal.hypothesis;

import dev.engel.EngelException;
import dev.engel.estimation.internal.grid.SpeedGrid;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Statistic;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.household.HouseholdSystem;
import dev.engel.model.internal.household.Households;
import dev.engel.model.internal.household.SurveyGroup;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What one restriction costs.
 *
 * @param statistics none if the test does not apply
 * @param note why a number is missing or cannot be trusted; may be empty
 */
public record TestedRestriction(
        Hypothesis hypothesis, Optional<Hypothesis.Fits> fits, List<Statistic> statistics, String note) {
    public static final String LR = "lr";
    public static final String CORRECTED = "lr_corrected";
    public static final String WALD = "wald";
    public static final String GRID = "wald_grid";
    private static final String UNRELIABLE = "unreliable: ";
    private static final double NO_COST = 1e-6;

    /** A free fit with more parameters than this would take far longer than the model itself. */
    private static final int MAX_PARAMETERS = 2000;

    /** Tests the wanted restrictions of every group. */
    public static List<TestedRestriction> all(FitResult fit, Predicate<Hypothesis> wanted) {
        return fit.equationSystem().groups().stream()
                .filter(group -> fit.hasRows())
                .flatMap(group -> Hypotheses.of(fit.equationSystem(), group, fit.options()).stream())
                .filter(wanted)
                // A step with given coefficients imposes no theory on any estimate.
                .filter(hypothesis -> !fit.step(hypothesis.step().name()).isGiven()
                        || hypothesis.group().restrictions().stream()
                                .noneMatch(one -> one.origin().kind() == Restriction.Kind.GIVEN))
                .toList()
                .parallelStream()
                .map(hypothesis -> {
                    Frame frame = fit.history().copy();
                    return of(hypothesis, frame, () -> fits(hypothesis, fit, frame));
                })
                .toList();
    }

    /** Most often the restricted version is the group as it has been fitted. */
    private static Hypothesis.Fits fits(Hypothesis hypothesis, FitResult fit, Frame frame) {
        StepFit step = fit.step(hypothesis.step().name());
        boolean asFitted = hypothesis.group() instanceof WrittenStage version
                ? version.spec().equals(fit.tree().stage(version.name()))
                        && version.fixed().overrides().isEmpty()
                        && step.step().part() != Step.Part.GOOD
                : fit.group(step) instanceof Block block
                        && block.search().isEmpty()
                        && block.restrictions().equals(hypothesis.group().restrictions());
        if (asFitted) {
            return hypothesis.beside(fit.steps(step.step().group()), frame, step.rows(), Map.of());
        }
        // A search among many households is slow, and is to stay at the maximum that the fit has found.
        return hypothesis.fit(
                frame,
                step.rows(),
                fit.householdSystem().isPresent() ? fit.system().coefficients() : Map.of());
    }

    /** Tests one restriction on a frame, which is changed. */
    public static TestedRestriction of(Hypothesis hypothesis, Frame frame, int[] rows) {
        return of(hypothesis, frame, () -> hypothesis.fit(frame, rows, Map.of()));
    }

    private static TestedRestriction of(Hypothesis hypothesis, Frame frame, Supplier<Hypothesis.Fits> fitting) {
        if (hypothesis.group().hasPriors()) {
            return absent(
                    hypothesis,
                    "not tested: with priors the estimates maximise no likelihood; test it in the model without them");
        }
        if (hypothesis
                        .free()
                        .equationSystem()
                        .steps()
                        .get(hypothesis.index())
                        .parameters()
                        .size()
                > MAX_PARAMETERS) {
            return absent(
                    hypothesis, "not tested: the free fit would have more than " + MAX_PARAMETERS + " parameters");
        }
        if (hypothesis.kind() == Hypothesis.Kind.BOUND && !hypothesis.hasLikelihoodRatio()) {
            return absent(
                    hypothesis,
                    "not tested: a bound needs a likelihood ratio"
                            + (hypothesis.group() instanceof SurveyGroup ? "" : ", and so method = \"ml\""));
        }
        Hypothesis.Fits fits;
        try {
            fits = fitting.get();
        } catch (EngelException failure) {
            return absent(hypothesis, "not tested, because a fit that it needs fails. " + failure.getMessage());
        }
        double ratio = Math.max(0, fits.likelihoodRatio());
        if (hypothesis.kind() == Hypothesis.Kind.BOUND
                || fits.restricted().bindingBounds() != fits.free().bindingBounds()) {
            return new TestedRestriction(
                    hypothesis,
                    Optional.of(fits),
                    List.of(Statistic.plain(LR, ratio)),
                    hypothesis.kind() == Hypothesis.Kind.BOUND
                                    && (fits.restricted().bindingBounds() == 0 || ratio < NO_COST)
                            ? "the bound does not bind"
                            : "a bound has no chi-square distribution");
        }
        int df = fits.free().freeParameters() - fits.restricted().freeParameters();
        if (df <= 0) {
            return absent(hypothesis, "not tested: the theory restrictions already imply it");
        }
        return ofEqualities(hypothesis, fits, frame, ratio, df);
    }

    private static TestedRestriction ofEqualities(
            Hypothesis hypothesis, Hypothesis.Fits fits, Frame frame, double ratio, int df) {
        Step step = hypothesis.step();
        List<Statistic> statistics = new ArrayList<>();
        if (hypothesis.hasLikelihoodRatio()) {
            statistics.add(Statistic.chiSquare(LR, ratio, df));
            statistics.add(
                    Statistic.chiSquare(CORRECTED, ratio * smallSampleFactor(fits.restricted(), fits.free()), df));
        }
        statistics.add(Statistic.chiSquare(WALD, hypothesis.wald(fits), df));
        if (hypothesis.kind() != Hypothesis.Kind.THEORY_GIVEN_LONG_RUN) {
            SpeedGrid.of(hypothesis.free().equationSystem().group(step.group()), fits.free(), frame)
                    .ifPresent(grid -> statistics.add(grid.wald(GRID, hypothesis.zeros(), fits.values(), df)));
        }
        return new TestedRestriction(
                hypothesis,
                Optional.of(fits),
                statistics,
                Stream.of(
                                caveat(step),
                                hypothesis.kind() == Hypothesis.Kind.THEORY_GIVEN_LONG_RUN
                                        ? "the long run is held at its restricted estimate"
                                        : "",
                                hypothesis.hasLikelihoodRatio()
                                        ? ""
                                        : hypothesis.group() instanceof HouseholdSystem
                                                        && step.method().maximisesLikelihood()
                                                ? "no likelihood ratio with weights, clusters, probits or instruments"
                                                : "no likelihood ratio, since the method does not maximise the likelihood")
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining("; ")));
    }

    /** Why the asymptotic tests of a step cannot be trusted; empty if they can. */
    public static String caveat(Step step) {
        return switch (step.part()) {
            case WHOLE, BRANCH, GOOD -> "";
            case LONG_RUN ->
                UNRELIABLE + "under error correction, asymptotic long-run tests reject true restrictions almost always";
            case SHORT_RUN, JOINT ->
                UNRELIABLE + "under error correction, asymptotic tests reject true restrictions too often";
        };
    }

    /** The correction of Italianer (1985) for a likelihood ratio: the share of the mT residuals that is left after the mean number
     * of parameters and the residual covariances. */
    public static double smallSampleFactor(StepFit restricted, StepFit free) {
        double m = free.step().equations().size();
        return 1 - (restricted.freeParameters() + free.freeParameters() + m * (m + 1)) / (2 * m * free.observations());
    }

    private static TestedRestriction absent(Hypothesis hypothesis, String reason) {
        return new TestedRestriction(hypothesis, Optional.empty(), List.of(), reason);
    }

    public Optional<Statistic> statistic(String test) {
        return statistics.stream()
                .filter(statistic -> statistic.test().equals(test))
                .findFirst();
    }

    public boolean isUnreliable() {
        return note.startsWith(UNRELIABLE);
    }

    /** The bootstrap's statistic, which leads the others once there is one. */
    public Optional<Statistic> bootstrap() {
        return statistics.stream()
                .filter(statistic -> statistic.test().endsWith("_bootstrap"))
                .findFirst();
    }

    public TestedRestriction withBootstrap(Statistic resampled, double pValue) {
        Statistic drawn = new Statistic(resampled.test() + "_bootstrap", resampled.value(), resampled.df(), pValue);
        return new TestedRestriction(
                hypothesis,
                fits,
                Stream.concat(Stream.of(drawn), statistics.stream()).toList(),
                note);
    }

    /** The p-value most worth trusting, if any is. */
    public Optional<Statistic> verdict() {
        return bootstrap()
                .filter(drawn -> !Double.isNaN(drawn.pValue()))
                .or(() -> statistic(GRID))
                // A likelihood ratio assumes constant variances, which robust errors do not.
                .or(() -> statistic(WALD)
                        .filter(wald -> hypothesis.group() instanceof HouseholdSystem system
                                && system.keys().errors() == Households.Errors.ROBUST))
                .or(() ->
                        isUnreliable() ? Optional.empty() : statistic(CORRECTED).or(() -> statistic(WALD)));
    }
}
