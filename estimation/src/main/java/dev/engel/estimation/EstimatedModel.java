package dev.engel.estimation;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Finding;
import dev.engel.internal.Spelling;
import dev.engel.model.DemandSystem;
import dev.engel.model.internal.expression.Parameter;
import java.util.ArrayList;
import java.util.List;

/** The public face of a fit. */
record EstimatedModel(FitResult result) implements Fit {
    @Override
    public DemandSystem system() {
        return DemandSystem.of(result.system());
    }

    @Override
    public Dataset data() {
        return result.data();
    }

    @Override
    public Span sample() {
        return result.sample();
    }

    @Override
    public List<Coefficient> coefficients() {
        return result.steps().stream()
                .flatMap(step -> step.estimates().keySet().stream().map(parameter -> coefficient(step, parameter)))
                .toList();
    }

    private static Coefficient coefficient(StepFit step, Parameter parameter) {
        Estimate estimate = step.estimate(parameter);
        Coefficient.Status status =
                switch (estimate.status()) {
                    case ESTIMATED -> Coefficient.Status.ESTIMATED;
                    case IMPOSED -> Coefficient.Status.IMPOSED;
                    case AT_BOUND -> Coefficient.Status.AT_BOUND;
                    case DERIVED -> Coefficient.Status.DERIVED;
                };
        return new Coefficient(
                parameter.stage(),
                parameter.toString(),
                estimate.value(),
                estimate.standardError(),
                step.pValue(estimate),
                status);
    }

    @Override
    public Coefficient coefficient(String stage, String parameter) {
        List<String> names = new ArrayList<>();
        for (StepFit step : result.steps(stage)) {
            for (Parameter candidate : step.estimates().keySet()) {
                if (candidate.toString().equals(parameter)) {
                    return coefficient(step, candidate);
                }
                names.add(candidate.toString());
            }
        }
        throw new InputException(
                "Stage " + stage + " has no coefficient " + parameter + "." + Spelling.hint(parameter, names));
    }

    @Override
    public double logLikelihood(String step) {
        return result.step(step).logLikelihood();
    }

    @Override
    public List<String> warnings() {
        return result.findings().stream()
                .filter(finding -> finding.severity() != Finding.Severity.NOTE)
                .map(Finding::message)
                .toList();
    }
}
