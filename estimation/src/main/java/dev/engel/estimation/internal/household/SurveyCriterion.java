package dev.engel.estimation.internal.household;

import static java.util.Objects.requireNonNull;

import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.estimation.internal.step.Criterion;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.FeasibleSet;
import dev.engel.estimation.internal.step.Identification;
import dev.engel.estimation.internal.step.MultiStart;
import dev.engel.estimation.internal.step.Optimum;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.EngelCurves;
import dev.engel.model.internal.household.Households;
import dev.engel.model.internal.household.Survey;
import dev.engel.model.internal.step.Step;
import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A step of Engel curves: weighted least squares or instruments for one good of a cross-section, or the likelihood of a whole
 * panel. With information H and scores s, the robust covariance is the sandwich {@code H^-1 (Σ s s') H^-1} (White 1982). Under
 * restrictions, {@code H^-1} is the inverse within the directions that they leave free.
 */
public record SurveyCriterion(EngelCurves curves, Step step, int maxIterations) implements Criterion {

    @Override
    public Optimum optimise(FeasibleSet feasible, Sample sample, Supplier<List<double[]>> unused) {
        SurveyProblem problem = curves.keys().panel().isPresent()
                ? new LatentPanel(curves, Survey.of(curves, sample.frame()))
                : sample.once(CrossSection.class, () -> new CrossSection(curves, Survey.of(curves, sample.frame())))
                        .curve(step.equations().get(0).good());
        AtMeans means = sample.once(AtMeans.class, () -> new AtMeans(curves, problem.survey()));
        List<Parameter> free = feasible.space().free();
        Map<Parameter, double[]> loadings = new LinkedHashMap<>();
        problem.loadings().forEach(row -> loadings.put(step.parameters().get(loadings.size()), row));
        double[][] toFree = free.stream().map(loadings::get).toArray(double[][]::new);
        Newton.Result plain = problem.unrestricted(maxIterations);
        if (free.size() == plain.point().length && !feasible.isConstrained()) {
            double[][] inverse = Cholesky.of(problem.information(plain.point()))
                    .orElseThrow()
                    .inverse();
            return Optimum.at(
                            Matrices.times(toFree, plain.point()),
                            sandwiched(toFree, inverse),
                            List.of(),
                            plain.iterations(),
                            point -> problem.logLikelihood(plain.point()))
                    .completedBy((fit, inference) -> complete(fit, problem, loadings, means, plain.point(), inverse));
        }
        Substitution restricted = Substitution.of(step, loadings, feasible);
        MultiStart<MultiStart.Constrained> searches = MultiStart.newton(
                restricted.of(problem.objective()),
                feasible,
                sample,
                Stream.concat(Stream.of(plain.point()), problem.starts().stream())
                        .map(start -> Matrices.times(toFree, start))
                        .toList(),
                maxIterations);
        Newton.Result best = searches.best().result();
        if (!Double.isFinite(best.value())) {
            throw new NoSolutionException("In step " + step.name()
                    + ", the restrictions leave the purchases no valid covariance at any start. Relax them.");
        }
        double[][] information =
                sandwiched(restricted.directions(), problem.information(restricted.expand(best.point())));
        double[][] inverse = free.isEmpty()
                ? information
                : Identification.require(information, free, step).inverse();
        Identification.requireConverged(best, information, free, step, searches.starts());
        return Optimum.at(
                        best.point(),
                        inverse,
                        searches.best().bindings(),
                        best.iterations(),
                        point -> problem.logLikelihood(restricted.expand(point)))
                .completedBy((fit, inference) -> complete(
                        fit,
                        problem,
                        loadings,
                        means,
                        restricted.expand(inference.point()),
                        restricted.spread(inference.covariance(1).matrix())));
    }

    /** {@code A S A'} for a symmetric S. */
    static double[][] sandwiched(double[][] outer, double[][] symmetric) {
        return Matrices.timesTransposed(Matrices.timesTransposed(outer, symmetric), outer);
    }

    /** Puts in the standard errors that the model asks for, and adds the figures at the sample means. */
    private StepFit complete(
            StepFit fit,
            SurveyProblem problem,
            Map<Parameter, double[]> loadings,
            AtMeans means,
            double[] point,
            double[][] inverse) {
        SurveyDesign design = SurveyDesign.of(problem.survey());
        double[][] terms = Matrices.product(
                inverse,
                Arrays.stream(problem.scores(point)).map(design::collapsed).toArray(double[][]::new));
        double[][] classical = Matrices.scaled(inverse, problem.classicalFactor(point, fit.freeParameters()));
        double correction = design.isComplex() ? 1 : problem.robustFactor(fit.freeParameters());
        Households.Errors errors = curves.keys().errors();
        Map<Parameter, Influence> influences = new HashMap<>();
        Map<Parameter, Estimate> estimates = new LinkedHashMap<>();
        loadings.forEach((parameter, weights) -> {
            Estimate plain = fit.estimate(parameter);
            Influence influence = Influence.ofSum(plain.value(), weights, terms, classical);
            influences.put(parameter, influence);
            estimates.put(
                    parameter,
                    plain.status() == Estimate.Status.ESTIMATED ? influence.estimate(errors, correction) : plain);
        });
        Map<Parameter, Estimate> quantities = new LinkedHashMap<>();
        step.equations()
                .forEach(curve -> quantities.putAll(means.quantities(
                        curve.good(),
                        curves.coefficients(curve.good()).stream()
                                .map(influences::get)
                                .toList(),
                        correction)));
        List<Parameter> free = fit.covariance().free();
        double[][] covariance = errors == Households.Errors.ROBUST
                ? Matrices.scaled(
                        Matrices.timesTransposed(free.stream()
                                .map(one -> requireNonNull(influences.get(one)).terms())
                                .toArray(double[][]::new)),
                        correction)
                : sandwiched(free.stream().map(loadings::get).toArray(double[][]::new), classical);
        return fit.with(estimates, fit.covariance().with(covariance)).withQuantities(quantities);
    }
}
