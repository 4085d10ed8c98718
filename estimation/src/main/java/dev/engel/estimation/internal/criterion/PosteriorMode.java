package dev.engel.estimation.internal.criterion;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.estimation.internal.likelihood.Objective;
import dev.engel.estimation.internal.likelihood.PriorPenalty;
import dev.engel.estimation.internal.likelihood.Residuals;
import dev.engel.estimation.internal.step.Criterion;
import dev.engel.estimation.internal.step.FeasibleSet;
import dev.engel.estimation.internal.step.MultiStart;
import dev.engel.estimation.internal.step.Optimum;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.step.StandardPriors;
import dev.engel.model.internal.step.Step;
import dev.engel.numerics.internal.Cholesky;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The equations of a stage with priors. The estimate minimises minus the log-likelihood plus the {@link PriorPenalty}, and its
 * covariance is the inverse of the two Gauss-Newton informations together: the normal approximation to the posterior.
 *
 * <p>The standard priors also bring a {@link CovariancePrior}, so a fit exists however few the periods. If demand is not regular at
 * the estimates, some of them have their sd halved and the step is fitted again. Their means are regular, so this ends, unless
 * the user's restrictions or priors stand in the way.
 *
 * <p>Under the standard priors, a form with no rival maxima is searched from a hint first. The priors' means are the start only
 * if that search fails.
 */
public final class PosteriorMode implements Criterion {
    private static final int MAX_HALVINGS = 8;

    /** A start is far from the priors if their penalty there is above this. */
    private static final double FAR = 10;

    private final Step step;
    private final GaussianSystem plain;
    private final Optional<StandardPriors> standard;
    private final PriorPenalty penalty;
    private final int maxIterations;

    public PosteriorMode(
            EquationGroup group, Step step, GaussianSystem plain, PriorPenalty penalty, int maxIterations) {
        this.step = step;
        this.plain = plain;
        this.standard = group.equations().priors(step);
        this.penalty = penalty;
        this.maxIterations = maxIterations;
    }

    @Override
    public int periodsNeeded(FeasibleSet feasible, Sample sample) {
        return standard.isPresent() ? 0 : plain.periodsNeeded(feasible, sample);
    }

    /** The point at which the standard priors have their means, as far as the restrictions allow. */
    public static double[] start(StandardPriors standard, List<Parameter> free, Sample sample) {
        return free.stream()
                .mapToDouble(parameter -> sample.mean(standard.start().getOrDefault(parameter, Constant.ZERO)))
                .toArray();
    }

    @Override
    public Optimum optimise(FeasibleSet feasible, Sample sample, Supplier<List<double[]>> given) {
        List<Parameter> free = feasible.space().free();
        if (free.isEmpty()) {
            return plain.optimise(feasible, sample, given);
        }
        Residuals residuals = plain.residuals(feasible, sample);
        if (standard.isEmpty()) {
            plain.requirePeriods(feasible, sample);
            return search(residuals, residuals.likelihood(), feasible, sample, plain.starts(residuals, free, given), 1);
        }
        StandardPriors.Noise noise = standard.get().residuals();
        double[][] centre = CovariancePrior.centre(noise, sample);
        if (Cholesky.of(centre).isEmpty()) {
            throw new InputException("Step " + step.name()
                    + " has too few periods: what it explains never changes in them. Lengthen the sample.");
        }
        Objective likelihood = residuals.likelihood(
                centre,
                CovariancePrior.YEARS * sample.frame().span().frequency().periodsPerYear(),
                1.0 / noise.overlap());
        List<double[]> starts = List.of(start(standard.get(), free, sample));
        Optimum first = search(residuals, likelihood, feasible, sample, starts, 1);
        Optimum latest = first;
        for (int halvings = 1; !isRegular(latest, feasible, sample); halvings++) {
            if (halvings > MAX_HALVINGS) {
                return first.warning("In step " + step.name()
                        + ", no tightening of the standard priors makes demand regular in the last"
                        + " year. Look for a restriction or a prior of yours that rules it out.");
            }
            latest = search(residuals, likelihood, feasible, sample, starts, Math.pow(0.5, halvings));
        }
        return latest;
    }

    private Optimum search(
            Residuals residuals,
            Objective likelihood,
            FeasibleSet feasible,
            Sample sample,
            List<double[]> starts,
            double scale) {
        Objective prior = penalty.on(sample.frame(), sample.known(), feasible.loadings(), starts.get(0), scale);
        List<double[]> usable = starts.stream()
                .filter(start -> Double.isFinite(prior.value(start)))
                .toList();
        if (usable.isEmpty()) {
            throw new NoSolutionException(
                    "In step " + step.name() + ", the quantity of a prior has no value where the search starts."
                            + " Put the prior on the parameter itself, and not on its logarithm or a ratio.");
        }
        for (Map<Parameter, Double> hint : standard.isPresent() && scale == 1 && plain.hasOneStart()
                ? sample.hints()
                : List.<Map<Parameter, Double>>of()) {
            double[] near = feasible.space().free().stream()
                    .mapToDouble(parameter -> parameter.valueAt(hint))
                    .toArray();
            MultiStart<MultiStart.Constrained> warm =
                    MultiStart.newton(likelihood.plus(prior), feasible, sample, List.of(near), maxIterations);
            if (warm.best().result().converged()) {
                return plain.conclude(warm, residuals, feasible).completedBy((fit, inference) -> fit.withPriors(scale));
            }
        }
        List<double[]> eased =
                usable.stream().map(start -> eased(likelihood, prior, start)).toList();
        return plain.conclude(
                        MultiStart.newton(likelihood.plus(prior), feasible, sample, eased, maxIterations),
                        residuals,
                        feasible)
                .completedBy((fit, inference) -> fit.withPriors(scale));
    }

    /**
     * A start that a tight prior rejects is brought to it by continuation: the prior's weight rises tenfold at a
     * time. In one go, a prior on
     * a ratio such as sigma would draw the search to where that is 0/0.
     */
    private double[] eased(Objective likelihood, Objective prior, double[] start) {
        double[] point = start;
        double first = prior.value(start);
        for (double weight = 1 / first; first > FAR && weight < 1; weight *= 10) {
            Newton.Result result = Newton.minimise(likelihood.plus(prior.times(weight)), point, maxIterations);
            point = result.converged() ? result.point() : point;
        }
        return point;
    }

    private boolean isRegular(Optimum optimum, FeasibleSet feasible, Sample sample) {
        Map<Parameter, Double> values = new HashMap<>(sample.known());
        double[] all = feasible.loadings().expand(optimum.point());
        IntStream.range(0, all.length).forEach(a -> values.put(step.parameters().get(a), all[a]));
        return standard.orElseThrow().regular().stream()
                .allMatch(matrix -> Cholesky.of(matrix.stream()
                                .map(row -> row.stream()
                                        .mapToDouble(entry -> -entry.valueAt(values))
                                        .toArray())
                                .toArray(double[][]::new))
                        .isPresent());
    }
}
