package dev.engel.workflow;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.Analysis;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Finding;
import dev.engel.simulation.internal.AddFactorChoice;
import dev.engel.simulation.internal.ElasticityExperiment;
import dev.engel.simulation.internal.HistorySimulator;
import dev.engel.simulation.internal.SimulationMode;
import dev.engel.simulation.internal.Solver;
import dev.engel.workflow.internal.FitResults;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Fits one model, and adds to the fit what a job asks for. A part that fails is noted, since the estimates are still of use. */
final class FitJob {
    private final Options options;
    private final Drawing drawing;
    private final FitResult fit;
    private final Analysis.Builder analysis;
    private @Nullable Solver solver;
    private FitResults results;

    FitJob(FitResults.Job job, Request request, Monitor monitor) {
        this(job, request, request::fit, monitor);
    }

    FitJob(FitResults.Job job, Request request, Supplier<FitResult> estimate, Monitor monitor) {
        options = request.options();
        drawing = new Drawing(options, monitor);
        drawing.stopIfCancelled();
        fit = estimate.get();
        analysis = new Analysis.Builder(fit);
        results = FitResults.of(job, fit);

        if (options.bootstrap.isPresent()) {
            Applicability.requireDrawable(fit);
        }
    }

    /** Simulates the sample, unless that is only the base year of a tree with given coefficients. */
    FitJob simulate(SimulationMode mode) {
        if (fit.isDated() && (fit.hasHistory() || fit.equationSystem().hasOwnEquations())) {
            attempt(
                    Finding.Severity.FAILURE,
                    () -> results.with(
                            new HistorySimulator(solver(), fit.system().coefficients(), fit.history(), fit.sample())
                                    .run(mode, AddFactorChoice.ZERO, options.negative)));
        }
        return this;
    }

    /** The user's equations need not have elasticities, so without a tree their absence is a failure only if they are the job. */
    FitJob simulatedElasticities() {
        if (fit.isDated()) {
            boolean needed = !fit.tree().isEmpty() || results.job() == FitResults.Job.ELASTICITIES;
            attempt(
                    needed ? Finding.Severity.FAILURE : Finding.Severity.NOTE,
                    () -> results.with(new ElasticityExperiment(solver(), options.baseline)
                            .simulate(fit.system().coefficients(), fit.history(), fit.rows(), options.negative)));
        }
        return this;
    }

    /** Adds a part of the analysis. */
    FitJob analyse(Consumer<Analysis.Builder> part) {
        drawing.stopIfCancelled();
        part.accept(analysis);
        return this;
    }

    private Solver solver() {
        if (solver == null) {
            solver = fit.solver();
        }
        return solver;
    }

    private void attempt(Finding.Severity severity, Supplier<FitResults> addition) {
        drawing.stopIfCancelled();
        try {
            results = addition.get();
        } catch (NoSolutionException failure) {
            results = results.with(new Finding(severity, String.valueOf(failure.getMessage())));
        }
    }

    /** Ends with the bootstrap of the estimates and of the tests, if one was asked for. */
    FitResults finish() {
        options.bootstrap.ifPresent(count -> {
            if (fit.steps().stream().allMatch(step -> step.freeParameters() == 0)) {
                throw new InputException("--bootstrap has nothing to draw: every coefficient is given or imposed.");
            }
            drawing.draw(
                    fit.steps().stream().anyMatch(StepFit::isPosterior) ? "Posterior" : "Bootstrap",
                    count,
                    1 + analysis.drawableTests(),
                    draws -> analysis.bootstrap(results.elasticities(), draws).bootstrapTests(draws));
        });
        return results.with(analysis.build());
    }

    /** Ends with the bootstrap of the tests alone. */
    FitResults finishTests() {
        if (options.bootstrap.isPresent() && analysis.drawableTests() > 0) {
            drawing.draw("Bootstrap", options.bootstrap.getAsInt(), analysis.drawableTests(), analysis::bootstrapTests);
        }
        return results.with(analysis.build());
    }
}
