package dev.engel.reports.internal.section;

import dev.engel.datasets.internal.Periods;
import dev.engel.estimation.internal.comparison.Revision;
import dev.engel.estimation.internal.comparison.StepComparison;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Statistic;
import dev.engel.internal.Words;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.system.Outcome;
import dev.engel.model.internal.tree.StageDeclaration;
import dev.engel.reports.internal.table.ComparisonTables;
import dev.engel.workflow.internal.Comparison;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What changes from the first fit to another, in a few sentences. */
public final class Headlines {
    private final Comparison comparison;
    private final int other;
    private final List<String> lines = new ArrayList<>();

    private Headlines(Comparison comparison, int other) {
        this.comparison = comparison;
        this.other = other;
    }

    public static List<String> of(Comparison comparison, int other) {
        Headlines headlines = new Headlines(comparison, other);
        headlines.data();
        headlines.restrictions();
        headlines.costUnderPriors();
        headlines.priors();
        headlines.likelihoods();
        headlines.coefficients();
        headlines.elasticities();
        headlines.tracking();
        return headlines.lines;
    }

    private void data() {
        if (comparison.sampleDiffers(other)) {
            IntFunction<String> periods = k -> Periods.list(
                    comparison.fits().get(k).periods(comparison.fits().get(k).rows()));
            lines.add("The fitted periods go from " + periods.apply(0) + " to " + periods.apply(other) + ".");
        }
        if (comparison.surveyDiffers(other)) {
            IntFunction<Integer> households =
                    k -> comparison.fits().get(k).survey().orElseThrow().households();
            lines.add("The data differ. The households go from " + households.apply(0) + " to "
                    + households.apply(other) + ".");
        }
        List<Revision> revisions = comparison.revisions(other);
        if (!revisions.isEmpty()) {
            Revision most = revisions.get(0);
            lines.add(
                    revisions.size() + " series " + (revisions.size() == 1 ? "was" : "were") + " revised, most of all "
                            + most.series() + ": by " + Words.percent(most.largest(), 1) + " in " + most.worst() + ".");
        }
    }

    private void restrictions() {
        Function<Integer, List<String>> texts = k -> comparison.fits().get(k).equationSystem().groups().stream()
                .flatMap(group -> group.restrictions().stream()
                        .map(Restriction::origin)
                        .filter(origin -> origin.kind() == Restriction.Kind.USER)
                        .map(origin -> origin.text() + " in " + group.name()))
                .distinct()
                .toList();
        for (int k : List.of(other, 0)) {
            List<String> own = texts.apply(k).stream()
                    .filter(text -> !texts.apply(k == 0 ? other : 0).contains(text))
                    .toList();
            if (!own.isEmpty()) {
                lines.add("Only " + comparison.names().get(k) + " imposes " + Words.list(own) + ".");
            }
        }
    }

    /** With priors there is no test, but the fit to the data still shows what a restriction costs. */
    private void costUnderPriors() {
        List<FitResult> both =
                List.of(comparison.fits().get(0), comparison.fits().get(other));
        if (comparison.sampleDiffers(other) || !comparison.revisions(other).isEmpty()) {
            return;
        }
        for (StageDeclaration stage : both.get(1).tree().leavesUp()) {
            Function<FitResult, List<String>> imposed = fit -> fit.tree().stage(stage.name()).restrictions().stream()
                    .map(Restriction.Origin::text)
                    .toList();
            if (both.stream()
                            .allMatch(fit -> fit.tree().isNest(stage.name())
                                    && fit.tree().stage(stage.name()).goods().equals(stage.goods())
                                    && fit.steps(stage.name()).size() == 1
                                    && fit.steps(stage.name()).get(0).isPosterior())
                    && !imposed.apply(both.get(0)).equals(imposed.apply(both.get(1)))) {
                lines.add("The log-likelihood of " + stage.name() + " goes from "
                        + both.stream()
                                .map(fit -> Words.fixed(
                                        fit.steps(stage.name()).get(0).logLikelihood(), 1))
                                .collect(Collectors.joining(" to "))
                        + ".");
            }
        }
    }

    private void priors() {
        IntFunction<List<String>> texts = k -> Stream.concat(
                        Stream.of("the standard priors")
                                .filter(text -> comparison.fits().get(k).model().hasStandardPriors()),
                        comparison.fits().get(k).equationSystem().groups().stream()
                                .flatMap(group ->
                                        group.priors().stream().map(prior -> prior.family() + " in " + group.name())))
                .distinct()
                .toList();
        boolean differ = false;
        for (int k : List.of(other, 0)) {
            List<String> own = texts.apply(k).stream()
                    .filter(text -> !texts.apply(k == 0 ? other : 0).contains(text))
                    .toList();
            if (!own.isEmpty()) {
                lines.add("Only " + comparison.names().get(k) + " has " + Words.list(own) + ".");
                differ = true;
            }
        }
        List<Comparison.Move> ownPrices = comparison.moves(other).stream()
                .filter(move -> move.ofPrice() && move.good().equals(move.shock()))
                .toList();
        Function<ToDoubleFunction<Comparison.Move>, Long> upward = side -> ownPrices.stream()
                .filter(move -> side.applyAsDouble(move) > 0)
                .map(Comparison.Move::good)
                .distinct()
                .count();
        if (differ && !ownPrices.isEmpty()) {
            lines.add("The goods with a positive own-price elasticity at some horizon go from "
                    + upward.apply(Comparison.Move::before) + " to " + upward.apply(Comparison.Move::after) + ".");
        }
    }

    private void likelihoods() {
        Set<String> pair = Set.of(comparison.names().get(0), comparison.names().get(other));
        List<StepComparison> tests = comparison.tests().stream()
                .filter(test -> pair.equals(Set.of(test.first(), test.second())))
                .toList();
        for (StepComparison test : tests.stream()
                .filter(one -> one.verdict() == StepComparison.Verdict.NESTED)
                .toList()) {
            Statistic ratio = test.statistics().get(0);
            Statistic corrected = test.statistics().get(1);
            lines.add("In " + test.step() + ", " + test.first() + " gives up " + Words.fixed(ratio.value() / 2, 1)
                    + " in log-likelihood for "
                    + Words.count((int) ratio.df(), "restriction")
                    + (!test.note().isEmpty()
                            ? ". The asymptotic test of that is unreliable under error correction."
                            : ", which the data " + (corrected.rejects() ? "reject" : "do not reject") + " ("
                                    + corrected.inWords() + ")."));
        }
        Map<String, List<String>> refused = new LinkedHashMap<>();
        tests.stream()
                .filter(test -> test.verdict() == StepComparison.Verdict.INCOMPARABLE
                        || test.verdict() == StepComparison.Verdict.NO_TEST)
                .forEach(test -> refused.computeIfAbsent(test.note(), key -> new ArrayList<>())
                        .add(test.step()));
        refused.forEach((why, steps) ->
                lines.add("There is no likelihood-ratio test for " + Words.list(steps) + ": " + why + "."));
    }

    private void coefficients() {
        List<Comparison.Shift> shifts = comparison.shifts(other);
        if (shifts.isEmpty()) {
            lines.add("No coefficient that both fits have moves.");
            return;
        }
        Comparison.Shift most = shifts.get(0);
        lines.add("Coefficients that move by over two standard errors: "
                + shifts.stream().filter(shift -> Math.abs(shift.errors()) > 2).count() + ". The furthest is "
                + most.parameter() + " in " + most.parameter().stage() + ", from "
                + Words.number(most.before().orElseThrow().value(), 3) + " to "
                + Words.number(most.after().orElseThrow().value(), 3) + ".");
    }

    private void elasticities() {
        List<String> moved = comparison.moves(other).stream()
                .filter(move -> ComparisonTables.isMain(move) && Math.abs(move.after() - move.before()) >= 0.01)
                .limit(3)
                .map(move -> ComparisonTables.name(move) + " (" + Words.fixed(move.before(), 2) + " to "
                        + Words.fixed(move.after(), 2) + ")")
                .toList();
        if (!moved.isEmpty()) {
            lines.add("The main elasticities that move most: " + String.join("; ", moved) + ".");
        }
    }

    private void tracking() {
        List<Outcome> goods = comparison.paths().stream()
                .filter(good ->
                        Double.isFinite(comparison.trackingError(0, good) + comparison.trackingError(other, good)))
                .toList();
        IntFunction<String> mean = k -> Words.percent(
                goods.stream()
                        .mapToDouble(good -> comparison.trackingError(k, good))
                        .average()
                        .orElseThrow(),
                1);
        goods.stream()
                .max(Comparator.comparingDouble(
                        good -> Math.abs(comparison.trackingError(other, good) - comparison.trackingError(0, good))))
                .ifPresent(good -> lines.add("The mean tracking error over the "
                        + (goods.stream().allMatch(one -> one.kind() == Outcome.Kind.GOOD) ? "goods" : "series")
                        + " goes from " + mean.apply(0)
                        + " to " + mean.apply(other) + ". It changes most for " + good.label() + ", from "
                        + Words.percent(comparison.trackingError(0, good), 1) + " to "
                        + Words.percent(comparison.trackingError(other, good), 1) + "."));
    }
}
