package dev.engel.estimation.internal.comparison;

import dev.engel.EngelException;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.RowChoice;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StageQuantities;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A stage's long-run elasticities with the user's restrictions and without them, on the same data. */
public record FreeEstimates(String stage, Map<Parameter, Estimate> restricted, Map<Parameter, Estimate> free) {
    /** For each stage that is a system and has restrictions of the user's, unless its free fit fails. */
    public static List<FreeEstimates> all(FitResult fit) {
        return fit.equationSystem().stages().stream()
                .filter(stage -> !stage.spec().form().fitsEachGood()
                        && fit.hasHistory()
                        && !stage.spec().restrictions().isEmpty())
                .flatMap(stage -> of(fit, stage).stream())
                .toList();
    }

    private static Optional<FreeEstimates> of(FitResult fit, WrittenStage stage) {
        List<StepFit> steps = fit.steps(stage.name());
        try {
            EquationSystem system = EquationSystem.of(
                    fit.model().only(stage.spec().with(stage.spec().form(), List.of())),
                    fit.equationSystem().shape());
            Frame frame = fit.history().copy();
            List<StepFit> free = new StagedProcedure(system, fit.options()).fit(frame, RowChoice.as(steps), Map.of());
            return Optional.of(new FreeEstimates(
                    stage.name(),
                    new StageQuantities(stage, steps, fit.history(), false).estimates(),
                    new StageQuantities(system.stage(stage.name()), free, frame, false).estimates()));
        } catch (EngelException noFreeFit) {
            // The tests of the restrictions say why.
            return Optional.empty();
        }
    }
}
