package dev.engel.estimation.internal.step;

import dev.engel.estimation.internal.likelihood.CovarianceMatrix;
import dev.engel.estimation.internal.likelihood.Penalty;
import dev.engel.model.internal.step.Step;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Where a criterion is best, with what inference needs there.
 *
 * @param covariance that of the free parameters if no constraint held them, in units of the residual variance
 * @param residualVariance 1 if the covariance has it already
 * @param logLikelihood at any point near this one; NaN if the criterion has none
 * @param others lower local optima that the data do not clearly reject, the best first
 * @param completion adds what only this criterion knows to the fit, or puts its own standard errors there
 */
public record Optimum(
        double[] point,
        CovarianceMatrix covariance,
        double residualVariance,
        List<Penalty.Binding> bindings,
        int iterations,
        ToDoubleFunction<double[]> logLikelihood,
        List<String> warnings,
        List<Other> others,
        BiFunction<StepFit, Inference, StepFit> completion) {
    /** Another local optimum, and how much lower its log-likelihood is. */
    public record Other(double[] point, double shortfall) {}

    public static Optimum at(
            double[] point,
            double[][] covariance,
            List<Penalty.Binding> bindings,
            int iterations,
            ToDoubleFunction<double[]> logLikelihood) {
        return at(point, new CovarianceMatrix.Dense(covariance), bindings, iterations, logLikelihood);
    }

    public static Optimum at(
            double[] point,
            CovarianceMatrix covariance,
            List<Penalty.Binding> bindings,
            int iterations,
            ToDoubleFunction<double[]> logLikelihood) {
        return new Optimum(
                point,
                covariance,
                1,
                bindings,
                iterations,
                logLikelihood,
                List.of(),
                List.of(),
                (fit, inference) -> fit);
    }

    public Optimum withResidualVariance(double variance) {
        return new Optimum(
                point, covariance, variance, bindings, iterations, logLikelihood, warnings, others, completion);
    }

    public Optimum completedBy(BiFunction<StepFit, Inference, StepFit> other) {
        return new Optimum(
                point, covariance, residualVariance, bindings, iterations, logLikelihood, warnings, others, other);
    }

    public Optimum beside(List<Other> lower) {
        return new Optimum(
                point, covariance, residualVariance, bindings, iterations, logLikelihood, warnings, lower, completion);
    }

    public Optimum warning(String text) {
        return new Optimum(
                point,
                covariance,
                residualVariance,
                bindings,
                iterations,
                logLikelihood,
                Stream.concat(warnings.stream(), Stream.of(text)).toList(),
                others,
                completion);
    }

    /** With a warning, if a search that did not converge went further than the one that ended here. */
    public Optimum localIf(boolean surpassed, Step step) {
        return surpassed
                ? warning(
                        "In step " + step.name()
                                + ", a search that did not converge reached a better fit. These estimates are a local optimum only.")
                : this;
    }
}
