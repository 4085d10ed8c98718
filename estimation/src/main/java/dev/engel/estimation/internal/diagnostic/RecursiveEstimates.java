package dev.engel.estimation.internal.diagnostic;

import dev.engel.EngelException;
import dev.engel.datasets.Period;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.system.EquationSystem;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One stage estimated on ever longer samples, with the stages below it as in the full fit.
 *
 * @param fits by the last period of the sample; a sample on which the fit fails is absent
 * @param note what was left out and why; may be empty
 */
public record RecursiveEstimates(String stage, NavigableMap<Period, List<StepFit>> fits, String note) {
    private static final int MAX_SAMPLES = 16;
    /** Sixteen more fits of a larger stage would take far longer than the rest of a run. */
    private static final int MAX_PARAMETERS = 600;

    private static final int MAX_STEPS = 30;

    /** For every stage, on samples from half the periods to all of them. */
    public static List<RecursiveEstimates> all(FitResult fit) {
        return fit.equationSystem().stages().stream()
                .filter(stage -> !fit.steps(stage.name()).stream().allMatch(StepFit::isGiven))
                .map(stage -> of(fit.alone(stage.name())))
                .toList();
    }

    private static RecursiveEstimates of(FitResult stage) {
        String name = stage.equationSystem().tree().root();
        if (stage.steps().size() > MAX_STEPS
                && stage.equationSystem().stages().get(0).spec().form().fitsEachGood()) {
            return new RecursiveEstimates(
                    name,
                    new TreeMap<>(),
                    "There are no recursive estimates for more than " + MAX_STEPS + " goods that are fitted alone.");
        }
        if (stage.steps().stream().mapToInt(StepFit::freeParameters).sum() > MAX_PARAMETERS) {
            return new RecursiveEstimates(
                    name,
                    new TreeMap<>(),
                    "There are no recursive estimates for a stage of more than " + MAX_PARAMETERS + " parameters.");
        }
        List<Period> periods = stage.observations().periods();
        int stride = Math.max(1, (int) Math.ceil(periods.size() / 2.0 / (MAX_SAMPLES - 1)));
        List<Integer> lengths = IntStream.iterate(
                        periods.size(), length -> 2 * length >= periods.size(), length -> length - stride)
                .boxed()
                .toList();
        StagedProcedure procedure = stage.procedure();
        List<List<StepFit>> results = lengths.parallelStream()
                .map(length -> {
                    try {
                        return length == periods.size()
                                ? stage.steps()
                                : stage.refit(asOf(stage, procedure, periods.get(length - 1)), stage.rows()[length]);
                    } catch (EngelException failure) {
                        return List.<StepFit>of();
                    }
                })
                .toList();
        NavigableMap<Period, List<StepFit>> fits = new TreeMap<>();
        IntStream.range(0, lengths.size())
                .filter(k -> !results.get(k).isEmpty())
                .forEach(k -> fits.put(periods.get(lengths.get(k) - 1), results.get(k)));
        int failed = lengths.size() - fits.size();
        return new RecursiveEstimates(
                name,
                fits,
                failed == 0
                        ? ""
                        : failed + " of " + lengths.size()
                                + " samples are left out, because they are too short or their fit fails.");
    }

    /** Concavity that is imposed in a later period would let that period's prices into the fit, so it moves to the last one. */
    private static StagedProcedure asOf(FitResult stage, StagedProcedure whole, Period last) {
        if (stage.tree().leavesUp().stream()
                .flatMap(one -> one.concaveAt().stream())
                .noneMatch(period -> period.since(last) > 0)) {
            return whole;
        }
        return new StagedProcedure(
                EquationSystem.of(
                        stage.model().withStages(one -> one.with(Optional.of(last), List.of())),
                        stage.equationSystem().shape()),
                stage.options());
    }
}
