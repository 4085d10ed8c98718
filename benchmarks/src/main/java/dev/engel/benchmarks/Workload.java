package dev.engel.benchmarks;

import dev.engel.datasets.Dataset;
import dev.engel.estimation.Estimator;
import dev.engel.estimation.Fit;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.RowChoice;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.Model;
import dev.engel.model.internal.expression.Frame;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A model with its data loaded and its equations compiled, as the peers have theirs before their clocks start. */
record Workload(Model model, FitResult fit, StagedProcedure procedure, Frame frame) {
    /** Benchmarks run from the root of the checkout. */
    static final Path SHARED = Path.of("../shared");

    static Workload shared(String name) {
        return of(SHARED.resolve("models/" + name + ".toml"));
    }

    static Workload of(Path file) {
        Model model = Model.load(file);
        FitResult fit = Estimator.defaults().fit(model).result();
        return new Workload(model, fit, fit.procedure(), fit.history().copy());
    }

    /** Every step, from no guess. */
    List<StepFit> allSteps() {
        return procedure.fit(frame, RowChoice.all(fit.observations().rows()), Map.of());
    }

    /** One step, from no guess, with its shares and indices measured anew and with its standard errors. */
    Supplier<StepFit> step(String name) {
        int index = fit.steps().indexOf(fit.step(name));
        Sample sample = new Sample(
                frame, fit.observations().rows(), StepFit.values(fit.steps().subList(0, index)), Map.of());
        return () -> procedure.fitStep(index, sample);
    }

    /** The library's whole call, which also checks the data. */
    Fit fromModel() {
        return Estimator.defaults().fit(model, data());
    }

    Dataset data() {
        return fit.data();
    }
}
