package dev.engel.workflow.internal;

import dev.engel.EngelException;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.diagnostic.Holdout;
import dev.engel.estimation.internal.diagnostic.Stability;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import dev.engel.model.internal.system.Outcome;
import dev.engel.simulation.internal.NegativeRule;
import dev.engel.simulation.internal.SimulatedHistory;
import dev.engel.simulation.internal.SimulationMode;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Whether a model is fit to use, by five checks, and what to do next. */
public record Verdict(List<Check> checks, List<Finding> next) {
    private static final int MAX_NEXT = 3;
    private static final int TRIAL_YEARS = 5;
    private static final double SLOW_YEARS = 25;

    /** One more fit of a system with more parameters than this would take too long for a check that nobody asked for. */
    private static final int MAX_PARAMETERS = 1000;

    /** How a check came out, the worst first. */
    public enum Grade {
        FAILS,
        DOUBTFUL,
        PASSES,
        NOT_CHECKED
    }

    /** What is checked. */
    public enum Subject {
        CONVERGENCE,
        STABILITY,
        SIGNS,
        TRACKING,
        FORECASTS
    }

    /** A check, with what it found in a sentence. */
    public record Check(Subject subject, Grade grade, String finding) {}

    public static Verdict of(FitResults results) {
        FitResult fit = results.fit();
        return new Verdict(
                List.of(convergence(fit), stability(results), signs(results), tracking(results), forecasts(results)),
                results.findings().stream()
                        .filter(finding -> finding.severity() != Finding.Severity.NOTE)
                        .toList());
    }

    /** The worst grade. A warning that belongs to no check makes it doubtful, and a part that failed makes it fail. */
    public Grade grade() {
        return Stream.concat(
                        checks.stream().map(Check::grade),
                        Stream.of(
                                Finding.anyFailure(next)
                                        ? Grade.FAILS
                                        : next.isEmpty() ? Grade.PASSES : Grade.DOUBTFUL))
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    public String headline() {
        return switch (grade()) {
            case FAILS -> "Not fit to use as it stands";
            case DOUBTFUL -> "Usable, with care";
            case PASSES, NOT_CHECKED -> "Fit to use";
        };
    }

    /** The few findings to act on first. */
    public List<Finding> first() {
        return next.stream().limit(MAX_NEXT).toList();
    }

    private static Check convergence(FitResult fit) {
        List<String> doubtful = fit.steps().stream()
                .filter(step -> !step.warnings().isEmpty())
                .map(step -> step.step().shownName())
                .distinct()
                .toList();
        return fit.steps().stream().allMatch(StepFit::isGiven)
                ? new Check(Subject.CONVERGENCE, Grade.NOT_CHECKED, "The coefficients are given.")
                : doubtful.isEmpty()
                        ? new Check(Subject.CONVERGENCE, Grade.PASSES, "Every step converged.")
                        : new Check(
                                Subject.CONVERGENCE,
                                Grade.DOUBTFUL,
                                "Every step converged, but " + Words.list(doubtful) + " with a warning.");
    }

    private static Check stability(FitResults results) {
        FitResult fit = results.fit();
        if (results.analysis().stability().isEmpty()) {
            return new Check(
                    Subject.STABILITY,
                    Grade.NOT_CHECKED,
                    fit.isDated() ? "The roots could not be found." : "The data have no periods.");
        }
        Stability roots = results.analysis().stability().get();
        if (!roots.isStable()) {
            return AnalysisFindings.explodes(fit, roots)
                    ? new Check(
                            Subject.STABILITY,
                            Grade.FAILS,
                            "A shock never dies out: the largest root is " + Words.fixed(roots.largest(), 3) + ".")
                    : new Check(
                            Subject.STABILITY,
                            Grade.PASSES,
                            "Nothing explodes. A shock lasts, as the equations intend.");
        }
        return roots.largest() == 0
                ? new Check(Subject.STABILITY, Grade.PASSES, "The model is static.")
                : new Check(
                        Subject.STABILITY,
                        roots.halfLife() > SLOW_YEARS ? Grade.DOUBTFUL : Grade.PASSES,
                        "The slowest adjustment is half done in "
                                + Words.number(roots.halfLife(), roots.halfLife() < 100 ? 2 : 3) + " years.");
    }

    private static Check signs(FitResults results) {
        Map<String, List<Double>> own = new LinkedHashMap<>();
        results.elasticities()
                .ifPresentOrElse(
                        table -> table.pricedGoods()
                                .forEach(good -> own.put(
                                        good,
                                        table.horizons().stream()
                                                .map(years -> table.value(good, good, years))
                                                .toList())),
                        () -> results.main().rows().stream()
                                .filter(row -> !Double.isNaN(row.ownPrice().value()))
                                .forEach(row -> own.put(
                                        row.good(), List.of(row.ownPrice().value()))));
        List<String> rising = own.keySet().stream()
                .filter(good ->
                        own.getOrDefault(good, List.of()).stream().anyMatch(value -> value >= PathFindings.MIN_SHOWN))
                .toList();
        boolean lasts =
                own.values().stream().anyMatch(values -> values.get(values.size() - 1) >= PathFindings.MIN_SHOWN);
        return own.isEmpty()
                ? new Check(Subject.SIGNS, Grade.NOT_CHECKED, "There are no own-price elasticities.")
                : rising.isEmpty()
                        ? new Check(Subject.SIGNS, Grade.PASSES, "No good's demand rises with its own price.")
                        : new Check(
                                Subject.SIGNS,
                                lasts ? Grade.FAILS : Grade.DOUBTFUL,
                                "Demand rises with its own price" + (lasts ? "" : " at first") + " for "
                                        + few(rising, results) + ".");
    }

    private static String few(List<String> goods, FitResults results) {
        return goods.size() > MAX_NEXT
                ? goods.size() + " goods"
                : Words.list(
                        goods.stream().map(results.fit().model().labels()::of).toList());
    }

    private static Check tracking(FitResults results) {
        Optional<SimulatedHistory> run = results.simulation(SimulationMode.DYNAMIC);
        Map<String, Double> errors = new LinkedHashMap<>();
        run.ifPresent(dynamic -> results.fit().equationSystem().outcomes().stream()
                .filter(one -> results.fit().tree().isEmpty()
                        || (one.kind() == Outcome.Kind.GOOD
                                && !results.fit().tree().isNest(one.label())))
                .forEach(one -> errors.put(one.label(), dynamic.relativeRmse(one.variable()))));
        errors.values().removeIf(error -> !Double.isFinite(error));
        if (errors.isEmpty()) {
            return results.simulations().isEmpty() && !Finding.anyFailure(results.remarks())
                    ? new Check(Subject.TRACKING, Grade.NOT_CHECKED, "History was not simulated.")
                    : new Check(
                            Subject.TRACKING,
                            Finding.anyFailure(results.remarks()) ? Grade.FAILS : Grade.NOT_CHECKED,
                            "There is no dynamic simulation of history.");
        }
        Map.Entry<String, Double> worst = Collections.max(errors.entrySet(), Map.Entry.comparingByValue());
        double mean =
                errors.values().stream().mapToDouble(error -> error).average().orElseThrow();
        return new Check(
                Subject.TRACKING,
                mean > PathFindings.POOR_TRACKING && !results.fit().tree().isEmpty()
                        ? Grade.FAILS
                        : worst.getValue() > PathFindings.POOR_TRACKING ? Grade.DOUBTFUL : Grade.PASSES,
                "Simulated history is out by " + Words.percent(mean, 1)
                        + (errors.size() == 1
                                ? "."
                                : " on average, and by " + Words.percent(worst.getValue(), 1) + " for "
                                        + few(List.of(worst.getKey()), results) + "."));
    }

    /** One forecast is little evidence, so this check never fails a model. */
    private static Check forecasts(FitResults results) {
        FitResult fit = results.fit();
        int perYear = fit.equationSystem().frequency().periodsPerYear();
        int years = fit.isDated() ? Math.min(TRIAL_YEARS, fit.rows().length / perYear / TRIAL_YEARS) : 0;
        int parameters = fit.steps().stream().mapToInt(StepFit::freeParameters).sum();
        if (results.analysis().holdout().isEmpty() && (years == 0 || parameters == 0 || parameters > MAX_PARAMETERS)) {
            return new Check(
                    Subject.FORECASTS,
                    Grade.NOT_CHECKED,
                    !fit.isDated()
                            ? "The data have no periods."
                            : parameters == 0
                                    ? "Nothing is estimated."
                                    : years == 0
                                            ? "The sample is too short."
                                            : "For so large a model, ask with --holdout.");
        }
        Holdout holdout;
        try {
            holdout =
                    results.analysis().holdout().orElseGet(() -> Holdout.of(fit, years * perYear, NegativeRule.ALLOW));
        } catch (EngelException failure) {
            return new Check(
                    Subject.FORECASTS,
                    Grade.DOUBTFUL,
                    "There is no forecast from a fit without the last " + Words.count(years, "year") + ". --holdout "
                            + years * perYear + " says why.");
        }
        List<Holdout.Forecast> all = holdout.forecasts().stream()
                .filter(one -> Double.isFinite(one.model().error() + one.rival().error())
                        && (fit.tree().isEmpty() || one.constantShare().isPresent()))
                .toList();
        double model =
                all.stream().mapToDouble(one -> one.model().error()).average().orElse(Double.NaN);
        double rival =
                all.stream().mapToDouble(one -> one.rival().error()).average().orElse(Double.NaN);
        // The sample may end with periods that are excluded.
        Span leftOut = new Span(holdout.span().first(), fit.history().span().get(fit.rows()[fit.rows().length - 1]));
        return all.isEmpty()
                ? new Check(Subject.FORECASTS, Grade.NOT_CHECKED, "No series could be forecast.")
                : new Check(
                        Subject.FORECASTS,
                        model <= rival ? Grade.PASSES : Grade.DOUBTFUL,
                        "Fitted without " + leftOut + ", it misses those periods by " + Words.percent(model, 1)
                                + "; " + (fit.tree().isEmpty() ? "no change" : "constant shares") + " by "
                                + Words.percent(rival, 1) + ".");
    }
}
