package dev.engel.estimation.internal.criterion;

import dev.engel.InputException;
import dev.engel.estimation.internal.likelihood.ConstrainedSearch;
import dev.engel.estimation.internal.likelihood.Design;
import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.estimation.internal.likelihood.Residuals;
import dev.engel.estimation.internal.step.Covariance;
import dev.engel.estimation.internal.step.Criterion;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.ExactFit;
import dev.engel.estimation.internal.step.FeasibleSet;
import dev.engel.estimation.internal.step.Identification;
import dev.engel.estimation.internal.step.Inference;
import dev.engel.estimation.internal.step.Optimum;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.step.RandomWalk;
import dev.engel.model.internal.step.Step;
import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.LocalLevel;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * One good's equation with a random-walk constant, by the exact diffuse likelihood of the local level model (Durbin and Koopman
 * 2012, chapter 2): {@code -(T ln 2π + Σ ln F(t) + Σ v(t)² / F(t)) / 2} over the prediction errors v after the first, with
 * variances F. For a given ratio of the two variances the filter turns the equation into least squares, so the search is over
 * that ratio alone, on a grid and then by Brent's method. */
public final class DiffuseLikelihood implements Criterion {
    /** The log of the ratio is searched from minus this to this. Beyond, a variance is tried at zero. */
    private static final int REACH = 16;

    private static final int MAX_EVALUATIONS = 200;

    /** A ratio has to beat a zero variance by this much in log-likelihood, which is more than rounding. */
    private static final double REAL_GAIN = 1e-9;

    private static final double STEP = 1e-5;

    private final Step step;
    private final RandomWalk walk;
    private final Design design;

    private final int maxIterations;

    /** The best fit at one ratio. The search is the one that found it. */
    private record Profile(
            double levelVariance,
            double noiseVariance,
            double logLikelihood,
            ConstrainedSearch search,
            double[] point) {}

    public DiffuseLikelihood(Step step, RandomWalk walk, int maxIterations) {
        this.step = step;
        this.walk = walk;
        this.maxIterations = maxIterations;
        design = new Design(List.of(walk.gap()), step.parameters());
    }

    @Override
    public Optimum optimise(FeasibleSet feasible, Sample sample, Supplier<List<double[]>> starts) {
        int needed = feasible.space().free().size() + walk.parameters().size() + 1;
        if (sample.rows().length < needed) {
            throw new InputException("Step " + step.name() + " has too few periods: a random-walk constant needs "
                    + needed + ", and the sample has " + sample.rows().length
                    + ". Lengthen the sample, or keep the constant fixed.");
        }
        Residuals gaps = new Residuals(design, feasible.loadings(), sample.frame(), sample.rows(), sample.known());
        DoubleFunction<Profile> at = logRatio ->
                profile(feasible, gaps, sample, 1 / (1 + Math.exp(-logRatio)), 1 / (1 + Math.exp(logRatio)));
        Profile best = Collections.max(
                List.of(at.apply(Double.NEGATIVE_INFINITY), at.apply(Double.POSITIVE_INFINITY)),
                Comparator.comparingDouble(Profile::logLikelihood));
        // The likelihood may have several peaks, so each one on a grid is climbed.
        double[] grid = IntStream.rangeClosed(-REACH, REACH)
                .mapToDouble(k -> at.apply(k).logLikelihood)
                .toArray();
        BrentOptimizer brent = new BrentOptimizer(1e-9, 1e-7);
        int iterations = 0;
        for (int k = 1; k < grid.length - 1; k++) {
            if (grid[k] > grid[k - 1] && grid[k] >= grid[k + 1]) {
                Profile peak = at.apply(brent.optimize(
                                new MaxEval(MAX_EVALUATIONS),
                                new UnivariateObjectiveFunction(logRatio -> at.apply(logRatio).logLikelihood),
                                GoalType.MAXIMIZE,
                                new SearchInterval(k - REACH - 1, k - REACH + 1, k - REACH))
                        .getPoint());
                iterations += brent.getEvaluations();
                best = peak.logLikelihood > best.logLikelihood + REAL_GAIN ? peak : best;
            }
        }
        Profile top = best;
        List<Parameter> free = feasible.space().free();
        LocalLevel filter = new LocalLevel(top.levelVariance, top.noiseVariance, sample.rows());
        double[][] information = gaps.transformed(filter::whitened)
                .sumOfSquares(Matrices.identity(1))
                .expand(top.point)
                .information();
        return Optimum.at(
                        top.point,
                        free.isEmpty()
                                ? information
                                : Identification.require(information, free, step)
                                        .inverse(),
                        top.search.bindings(top.point),
                        iterations,
                        point -> top.logLikelihood)
                .completedBy((fit, inference) -> withLevel(fit, inference, top, gaps));
    }

    /** Takes the two variances' shares of their sum. */
    private Profile profile(FeasibleSet feasible, Residuals gaps, Sample sample, double levelShare, double noiseShare) {
        int periods = sample.rows().length;
        LocalLevel filter = new LocalLevel(levelShare, noiseShare, sample.rows());
        Residuals errors = gaps.transformed(filter::whitened);
        double[] point = GaussianSystem.leastSquares(errors, feasible.space().free(), step);
        double variance = ExactFit.variance(errors.at(point), step) * periods / (periods - 1);
        ConstrainedSearch search = new ConstrainedSearch(
                errors.sumOfSquares(new double[][] {{1 / variance}}),
                feasible.penalties(sample.frame(), sample.known()));
        double weighted = variance;
        if (feasible.isConstrained()) {
            Newton.Result result = search.minimise(point, maxIterations);
            Identification.requireConverged(
                    result,
                    search.expand(result.point()).information(),
                    feasible.space().free(),
                    step,
                    1);
            point = result.point();
            weighted = ExactFit.variance(errors.at(point), step) * periods / (periods - 1);
        }
        double logLikelihood =
                -(periods * Math.log(2 * Math.PI) + filter.logDeterminant() + (periods - 1) * (1 + Math.log(weighted)))
                        / 2;
        return new Profile(levelShare * weighted, noiseShare * weighted, logLikelihood, search, point);
    }

    /** Adds the last level, which is linear in the coefficients, and the two variances. */
    private StepFit withLevel(StepFit fit, Inference inference, Profile best, Residuals gaps) {
        LocalLevel filter = new LocalLevel(best.levelVariance, best.noiseVariance, fit.rows());
        ToDoubleFunction<double[]> last = point -> filter.filtered(gaps.at(point)[0])[fit.observations() - 1];
        double level = last.applyAsDouble(inference.point());
        double[] derivatives = new double[best.point.length];
        Arrays.setAll(derivatives, a -> {
            double[] moved = inference.point().clone();
            moved[a]++;
            return last.applyAsDouble(moved) - level;
        });
        Covariance covariance = inference.covariance(1).joinedBy(walk.last(), derivatives, filter.lastVariance());
        Map<Parameter, Estimate> estimates = new LinkedHashMap<>();
        estimates.put(
                walk.last(),
                new Estimate(
                        level, Math.sqrt(covariance.variance(Map.of(walk.last(), 1.0))), Estimate.Status.ESTIMATED));

        double[] variances = {best.levelVariance, best.noiseVariance};
        double[] errors = errorsOfVariances(variances, gaps.at(inference.point())[0], fit.rows());
        for (int k = 0; k < variances.length; k++) {
            estimates.put(
                    k == 0 ? walk.levelVariance() : walk.noiseVariance(),
                    new Estimate(
                            variances[k],
                            errors[k],
                            variances[k] == 0 ? Estimate.Status.AT_BOUND : Estimate.Status.ESTIMATED));
        }
        int moving =
                (int) Arrays.stream(variances).filter(variance -> variance > 0).count();
        return fit.with(estimates, covariance).counting(moving);
    }

    /** From the information in the errors of prediction and in their variances. One that is zero is held there. */
    private static double[] errorsOfVariances(double[] variances, double[] gaps, int[] rows) {
        if (variances[0] == 0 || variances[1] == 0) {
            return Arrays.stream(variances)
                    .map(one -> one == 0 ? Double.NaN : one * Math.sqrt(2.0 / (rows.length - 1)))
                    .toArray();
        }
        LocalLevel here = new LocalLevel(variances[0], variances[1], rows);
        double[][] scores = new double[2][2 * rows.length];
        for (int k = 0; k < 2; k++) {
            double[] move = {k == 0 ? STEP : 0, k == 1 ? STEP : 0};
            LocalLevel up = new LocalLevel(variances[0] * (1 + move[0]), variances[1] * (1 + move[1]), rows);
            LocalLevel down = new LocalLevel(variances[0] * (1 - move[0]), variances[1] * (1 - move[1]), rows);
            double[] shift = up.predicted(gaps);
            Matrices.add(shift, -1, down.predicted(gaps));
            for (int t = 1; t < rows.length; t++) {
                double width = 2 * STEP * variances[k];
                scores[k][2 * t] =
                        (up.errorVariance(t) - down.errorVariance(t)) / width / here.errorVariance(t) / Math.sqrt(2);
                scores[k][2 * t + 1] = shift[t] / width / Math.sqrt(here.errorVariance(t));
            }
        }
        double[][] inverse = Cholesky.of(Matrices.timesTransposed(scores))
                .map(Cholesky::inverse)
                .orElse(new double[][] {{Double.NaN, 0}, {0, Double.NaN}});
        return new double[] {Math.sqrt(inverse[0][0]), Math.sqrt(inverse[1][1])};
    }
}
