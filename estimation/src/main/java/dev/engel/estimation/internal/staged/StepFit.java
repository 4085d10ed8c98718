package dev.engel.estimation.internal.staged;

import static java.util.Objects.requireNonNull;

import dev.engel.estimation.Coefficient;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.step.Step;
import dev.engel.numerics.internal.Probability;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A step that has converged.
 *
 * @param freeParameters the parameters left after restrictions and the bounds that bind
 * @param estimates the step's parameters, then those derived from them
 * @param warnings doubts about the search itself
 */
public record StepFit(
        Step step,
        int observations,
        int freeParameters,
        int bindingBounds,
        double logLikelihood,
        int iterations,
        Map<Parameter, Estimate> estimates,
        Covariance covariance,
        List<String> warnings) {

    public Map<Parameter, Double> values() {
        Map<Parameter, Double> values = new LinkedHashMap<>();
        estimates.forEach((parameter, estimate) -> values.put(parameter, estimate.value()));
        return values;
    }

    public static Map<Parameter, Double> values(List<StepFit> steps) {
        Map<Parameter, Double> values = new LinkedHashMap<>();
        steps.forEach(step -> values.putAll(step.values()));
        return values;
    }

    public static Map<Parameter, Estimate> estimates(List<StepFit> steps) {
        Map<Parameter, Estimate> estimates = new LinkedHashMap<>();
        steps.forEach(step -> estimates.putAll(step.estimates));
        return estimates;
    }

    public Coefficient coefficient(Parameter parameter) {
        Estimate estimate = requireNonNull(estimates.get(parameter));
        return new Coefficient(
                parameter.stage(),
                parameter.toString(),
                estimate.value(),
                estimate.standardError(),
                pValue(estimate.value() / estimate.standardError()),
                estimate.status());
    }

    /** Whether the step estimates a long run under error correction, whose textbook standard errors are too small. */
    public boolean hasDoubtfulErrors() {
        return freeParameters > 0 && (step.part() == Step.Part.LONG_RUN || step.part() == Step.Part.JOINT);
    }

    /** Whether the model file leaves nothing of the step to estimate. */
    public boolean isGiven() {
        return covariance.free().isEmpty();
    }

    public String methodInWords() {
        return isGiven() ? "Given" : step.method().description();
    }

    public double akaike() {
        return 2 * (freeParameters - logLikelihood);
    }

    public double schwarz() {
        return freeParameters * Math.log(observations) - 2 * logLikelihood;
    }

    public List<Coefficient> coefficients() {
        return estimates.keySet().stream().map(this::coefficient).toList();
    }

    private double pValue(double t) {
        return step.method().isSingleEquation()
                ? Probability.twoSidedStudent(t, observations - freeParameters)
                : Probability.twoSidedNormal(t);
    }

    /** This fit with more parameters counted as free. */
    StepFit counting(int more) {
        return new StepFit(
                step,
                observations,
                freeParameters + more,
                bindingBounds,
                logLikelihood,
                iterations,
                estimates,
                covariance,
                warnings);
    }

    /** This fit with more estimates, or with others in place of some. */
    StepFit with(Map<Parameter, Estimate> more) {
        Map<Parameter, Estimate> all = new LinkedHashMap<>(estimates);
        all.putAll(more);
        return new StepFit(
                step,
                observations,
                freeParameters,
                bindingBounds,
                logLikelihood,
                iterations,
                all,
                covariance,
                warnings);
    }

    /** This fit with more parameters, which were not estimated. */
    public StepFit withImposed(Map<Parameter, Double> values) {
        Map<Parameter, Estimate> more = new LinkedHashMap<>();
        values.forEach(
                (parameter, value) -> more.put(parameter, new Estimate(value, Double.NaN, Coefficient.Status.IMPOSED)));
        return with(more);
    }
}
