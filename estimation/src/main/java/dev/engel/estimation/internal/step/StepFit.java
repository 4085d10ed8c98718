package dev.engel.estimation.internal.step;

import static java.util.Objects.requireNonNull;

import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.step.Step;
import dev.engel.numerics.internal.Probability;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/**
 * A step that has converged.
 *
 * @param rows the positions in the frame of the periods or units that were fitted
 * @param freeParameters the parameters left after restrictions and the bounds that bind
 * @param estimates the step's parameters, then those derived from them
 * @param warnings doubts about the search itself
 * @param quantities figures that are reported with the fit, though no equation holds them
 * @param priorScale with priors, the factor by which some standard ones have been tightened
 * @param search the log-likelihood at each value of a parameter that was searched for; NaN where the fit failed
 */
public record StepFit(
        Step step,
        int[] rows,
        int freeParameters,
        int bindingBounds,
        double logLikelihood,
        int iterations,
        Map<Parameter, Estimate> estimates,
        Covariance covariance,
        List<String> warnings,
        Map<Parameter, Estimate> quantities,
        List<Double> search,
        OptionalDouble priorScale) {
    /** Whether the step has priors, so that its estimates are a posterior mode. */
    public boolean isPosterior() {
        return priorScale.isPresent();
    }

    /** What limits its standard errors; empty if nothing does. */
    public String caveat() {
        return isGiven()
                ? ""
                : isPosterior()
                        ? "This step has priors. Its standard errors are posterior standard deviations, and give no tests."
                        : step.part().caveat();
    }

    public StepFit withPriors(double scale) {
        return new StepFit(
                step,
                rows,
                freeParameters,
                bindingBounds,
                logLikelihood,
                iterations,
                estimates,
                covariance,
                warnings,
                quantities,
                search,
                OptionalDouble.of(scale));
    }

    public int observations() {
        return rows.length;
    }

    public Map<Parameter, Double> values() {
        return values(List.of(this));
    }

    public void addValuesTo(Map<Parameter, Double> values) {
        if (estimates instanceof DeferredEstimates deferred) {
            deferred.addValuesTo(values);
        } else {
            estimates.forEach((parameter, estimate) -> values.put(parameter, estimate.value()));
        }
    }

    public static Map<Parameter, Double> values(List<StepFit> steps) {
        int count = 0;
        for (StepFit step : steps) {
            count += step.estimates.size();
        }
        Map<Parameter, Double> values = new LinkedHashMap<>(2 * count);
        steps.forEach(step -> step.addValuesTo(values));
        return values;
    }

    public static Map<Parameter, Estimate> estimates(List<StepFit> steps) {
        Map<Parameter, Estimate> estimates = new LinkedHashMap<>();
        steps.forEach(step -> estimates.putAll(step.estimates));
        return estimates;
    }

    /** As they are shown: those that fit one good each are together. */
    public static Collection<List<StepFit>> grouped(List<StepFit> steps) {
        return steps.stream()
                .collect(Collectors.groupingBy(step -> step.step.shownName(), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** The estimates and the quantities. */
    public static Map<Parameter, Estimate> figures(List<StepFit> steps) {
        Map<Parameter, Estimate> figures = estimates(steps);
        steps.forEach(step -> figures.putAll(step.quantities));
        return figures;
    }

    public Estimate estimate(Parameter parameter) {
        return requireNonNull(estimates.get(parameter));
    }

    /** Two-sided against zero: from Student's t for a single equation, and otherwise from the normal distribution. */
    public double pValue(Estimate estimate) {
        if (isPosterior()) {
            return Double.NaN;
        }
        return step.method().isSingleEquation()
                ? Probability.twoSidedStudent(estimate.tValue(), observations() - freeParameters)
                : Probability.twoSidedNormal(estimate.tValue());
    }

    /** Whether the step estimates a long run under error correction, whose textbook standard errors are too small. */
    public boolean hasDoubtfulErrors() {
        return freeParameters > 0
                && !isPosterior()
                && (step.part() == Step.Part.LONG_RUN || step.part() == Step.Part.JOINT);
    }

    /** Whether the model file leaves nothing of the step to estimate. */
    public boolean isGiven() {
        return freeParameters == 0 && covariance.free().isEmpty();
    }

    public String methodInWords() {
        return isGiven()
                ? "Given"
                : isPosterior() ? "Posterior mode" : step.method().description();
    }

    public double akaike() {
        return 2 * (freeParameters - logLikelihood);
    }

    public double schwarz() {
        return freeParameters * Math.log(observations()) - 2 * logLikelihood;
    }

    /** This fit with more parameters counted as free. */
    public StepFit counting(int more) {
        return new StepFit(
                step,
                rows,
                freeParameters + more,
                bindingBounds,
                logLikelihood,
                iterations,
                estimates,
                covariance,
                warnings,
                quantities,
                search,
                priorScale);
    }

    /** This fit with more estimates, or with others in place of some. */
    public StepFit with(Map<Parameter, Estimate> more) {
        return with(more, covariance);
    }

    public StepFit with(Map<Parameter, Estimate> more, Covariance other) {
        Map<Parameter, Estimate> all = new LinkedHashMap<>(estimates);
        all.putAll(more);
        return new StepFit(
                step,
                rows,
                freeParameters,
                bindingBounds,
                logLikelihood,
                iterations,
                all,
                other,
                warnings,
                quantities,
                search,
                priorScale);
    }

    /** This fit with more parameters, which were not estimated. */
    public StepFit withImposed(Map<Parameter, Double> values) {
        Map<Parameter, Estimate> more = new LinkedHashMap<>();
        values.forEach(
                (parameter, value) -> more.put(parameter, new Estimate(value, Double.NaN, Estimate.Status.IMPOSED)));
        return more.isEmpty() ? this : with(more);
    }

    public StepFit withQuantities(Map<Parameter, Estimate> figures) {
        return new StepFit(
                step,
                rows,
                freeParameters,
                bindingBounds,
                logLikelihood,
                iterations,
                estimates,
                covariance,
                warnings,
                figures,
                search,
                priorScale);
    }

    public StepFit withSearch(List<Double> likelihoods) {
        return new StepFit(
                step,
                rows,
                freeParameters,
                bindingBounds,
                logLikelihood,
                iterations,
                estimates,
                covariance,
                warnings,
                quantities,
                likelihoods,
                priorScale);
    }
}
