package dev.engel.estimation.internal.staged;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.household.SurveySummary;
import dev.engel.estimation.internal.household.SystemSummary;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Finding;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.household.EngelCurves;
import dev.engel.model.internal.household.HouseholdSystem;
import dev.engel.model.internal.observation.ModelData;
import dev.engel.model.internal.observation.Observations;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.ModelDefinition;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Fits a model of any kind to its data. Safe to share. */
public final class ModelEstimator {
    private final EstimationOptions options;

    /** Writing and compiling the equations takes far longer than a small fit, so those of the last model are kept. */
    private volatile @Nullable Compiled last;

    /** A model's equations as it states them, and a procedure for the sample that the data settled. */
    private record Compiled(EquationSystem stated, StagedProcedure procedure) {}

    public ModelEstimator(EstimationOptions options) {
        this.options = options;
    }

    /**
     * Estimates every step.
     *
     * @throws InputException if the data lack something, are too short, or the restrictions contradict each other
     * @throws NoSolutionException if a parameter is not identified, a step does not converge, or a nest has no aggregate
     */
    public FitResult fit(ModelDefinition model, ModelData data) {
        if (data instanceof ModelData.Withheld) {
            throw new InputException(model.source()
                    + " holds no household's row, so it cannot be estimated again. Name the survey with --data FILE.");
        }
        Optional<Compiled> known = Optional.ofNullable(last)
                .filter(one -> one.stated.shape().equals(data.shape())
                        && one.stated.model().equals(model));
        EquationSystem stated = known.map(Compiled::stated).orElseGet(() -> EquationSystem.of(model, data.shape()));
        Observations observations = Observations.of(stated, data);
        // The stages' trend starts with the sample, so a later simulation over other periods must know which it was.
        Optional<Span> sample = model.tree().isEmpty() ? model.data().sample() : observations.span();
        StagedProcedure procedure = known.map(Compiled::procedure)
                .filter(one -> one.equationSystem().model().data().sample().equals(sample))
                .orElseGet(() -> new StagedProcedure(
                        model.data().sample().equals(sample)
                                ? stated
                                : EquationSystem.of(model.settledOn(observations.sample()), data.shape()),
                        options));
        last = new Compiled(stated, procedure);
        Frame frame = observations.frame();
        SetAside.Outcome outcome;
        try {
            outcome = SetAside.fit(procedure, frame, (group, measured) -> observations.rows(model, group, measured));
        } catch (NoSolutionException failure) {
            throw blamingData(failure, data);
        }
        List<StepFit> steps = outcome.steps();
        Optional<SurveySummary> survey = stated.groups(EngelCurves.class).stream()
                .findFirst()
                .map(curves -> SurveySummary.of(curves, frame, steps, observations.findings()))
                .or(() -> stated.groups(HouseholdSystem.class).stream()
                        .findFirst()
                        .map(system -> SystemSummary.of(
                                system,
                                ((ModelData.Surveyed) data).survey(),
                                frame,
                                steps.get(0),
                                observations.findings())));
        return FitResult.of(outcome.equationSystem(), observations, steps, options, survey);
    }

    /** A model that was put together wrongly often fails with a message about some parameter, so the cause goes first. */
    private static NoSolutionException blamingData(NoSolutionException failure, ModelData data) {
        String causes = !(data instanceof ModelData.Dated dated)
                ? ""
                : dated.findings().stream()
                        .filter(finding -> finding.severity() == Finding.Severity.WARNING)
                        .map(Finding::message)
                        .collect(Collectors.joining(" "));
        return causes.isEmpty()
                ? failure
                : new NoSolutionException(causes + "\nThe fit then fails. " + failure.getMessage());
    }
}
