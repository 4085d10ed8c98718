package dev.engel.estimation.internal.criterion;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.likelihood.CovarianceMatrix;
import dev.engel.estimation.internal.likelihood.Design;
import dev.engel.estimation.internal.likelihood.KroneckerCovariance;
import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.estimation.internal.likelihood.Objective;
import dev.engel.estimation.internal.likelihood.PartialledSystem;
import dev.engel.estimation.internal.likelihood.Residuals;
import dev.engel.estimation.internal.step.Criterion;
import dev.engel.estimation.internal.step.ExactFit;
import dev.engel.estimation.internal.step.FeasibleSet;
import dev.engel.estimation.internal.step.Identification;
import dev.engel.estimation.internal.step.MultiStart;
import dev.engel.estimation.internal.step.Optimum;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.step.Method;
import dev.engel.model.internal.step.Step;
import dev.engel.numerics.internal.Matrices;
import dev.engel.numerics.internal.Projection;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * The equations of a stage, with normal errors of free covariance.
 *
 * <p>OLS, NLS and ML maximise the concentrated likelihood {@code -T/2 (m (1 + ln 2π) + ln det(U'U/T))} of the residuals U of m
 * equations (Barten 1969). SUR minimises {@code tr(S^-1 U'U)} with S from least squares (Zellner 1962), and 2SLS and 3SLS do so after
 * projecting U on the instruments (Zellner and Theil 1962). The covariance of the estimates is the inverse of the Gauss-Newton
 * information.
 *
 * <p>The likelihood can have several maxima if the equations are not linear in their parameters, or if they are tied together and the
 * periods are few (Drton and Richardson 2004). The search is then repeated from the starts of an {@link Exploration}.
 */
public final class GaussianSystem implements Criterion {
    /** Periods are few below this many times the least that the likelihood needs. */
    private static final double FEW = 1.5;

    /** Below this many times, the residual covariance rests on next to nothing. */
    private static final double SCANT = 1.25;

    private final Step step;
    private final Design design;
    private final int maxIterations;

    /** Takes the design of the step's residuals. */
    public GaussianSystem(Step step, Design design, int maxIterations) {
        this.step = step;
        this.design = design;
        this.maxIterations = maxIterations;
    }

    Residuals residuals(FeasibleSet feasible, Sample sample) {
        return new Residuals(design, feasible.loadings(), sample.frame(), sample.rows(), sample.known());
    }

    /** A form with an exact price index needs what its linear approximation needs, which is fitted first and says so. */
    @Override
    public int periodsNeeded(FeasibleSet feasible, Sample sample) {
        return hasApproximation() ? 0 : exactNeed(feasible, sample);
    }

    private boolean hasApproximation() {
        return !step.preliminaries().isEmpty() && step.part() != Step.Part.JOINT;
    }

    /** Whether the step's form expects a single maximum, as those do that are linear in some parameters. */
    boolean hasOneStart() {
        return step.starts().isEmpty() && !hasApproximation();
    }

    private int exactNeed(FeasibleSet feasible, Sample sample) {
        return feasible.space().free().isEmpty()
                ? 0
                : feasible.loadings().periodsNeeded(design, sample.frame(), sample.known());
    }

    void requirePeriods(FeasibleSet feasible, Sample sample) {
        int needed = periodsNeeded(feasible, sample);
        if (sample.rows().length < needed) {
            throw new InputException(tooFewPeriods(step, needed, sample.rows().length));
        }
    }

    /** The refusal of a sample that is too short. */
    public static String tooFewPeriods(Step step, int needed, int periods) {
        return "Step " + step.name() + " has too few periods: its likelihood has no maximum with fewer than " + needed
                + ", and the sample has " + periods
                + ". Lengthen the sample, merge goods, drop terms, or write priors = \"standard\" at the top of the model file.";
    }

    @Override
    public Optimum optimise(FeasibleSet feasible, Sample sample, Supplier<List<double[]>> starts) {
        Residuals residuals = residuals(feasible, sample);
        ToDoubleFunction<double[]> logLikelihood =
                point -> -residuals.likelihood().value(point);
        int periods = sample.rows().length;
        if (feasible.space().free().isEmpty() && !feasible.isConstrained()) {
            // Nothing is estimated, so one period will do, though it has no likelihood.
            return Optimum.at(
                    new double[0],
                    new double[0][],
                    List.of(),
                    0,
                    periods > design.equations() ? logLikelihood : point -> Double.NaN);
        }
        requirePeriods(feasible, sample);
        Optimum optimum =
                partialled(feasible, residuals, sample).orElseGet(() -> search(feasible, residuals, sample, starts));
        return withDoubts(optimum, feasible, sample);
    }

    /**
     * The short cut for a linear system with one start and no constraint. It gives nothing if anything is amiss, so that the general
     * search can name the cause.
     */
    private Optional<Optimum> partialled(FeasibleSet feasible, Residuals residuals, Sample sample) {
        if (feasible.isConstrained() || !step.instruments().isEmpty()) {
            return Optional.empty();
        }
        return residuals
                .partialled()
                .flatMap(system -> start(system, feasible, sample)
                        .map(start -> Newton.minimise(system.likelihood(), start, maxIterations))
                        .filter(Newton.Result::converged)
                        .flatMap(best -> conclude(system, best, sample)));
    }

    /** Minimum distance, in a draw too: its true values are further off, and may lead to another maximum than the estimator would find. */
    private Optional<double[]> start(PartialledSystem system, FeasibleSet feasible, Sample sample) {
        double[] zero = system.tied(new double[feasible.space().free().size()]);
        if (zero.length == 0) {
            return Optional.of(zero);
        }
        return !step.method().maximisesLikelihood()
                        || !sample.hints().isEmpty()
                        || (!sample.isDraw() && mayHaveOtherMaxima(feasible, sample))
                ? Optional.empty()
                : Newton.step(
                        system.sumOfSquares(system.unrestrictedWeights(Identification.COLLINEAR))
                                .expand(zero),
                        0);
    }

    private Optional<Optimum> conclude(PartialledSystem system, Newton.Result best, Sample sample) {
        double[][] ofResiduals = system.residualCovariance(best.point());
        Supplier<Optional<KroneckerCovariance>> covariance =
                () -> system.covariance(ofResiduals, Identification.COLLINEAR);
        // The draws of a likelihood ratio never ask for it.
        Optional<? extends CovarianceMatrix> matrix =
                sample.isDraw() && system.independence() > Identification.COLLINEAR
                        ? Optional.of(new CovarianceMatrix.Deferred(() -> covariance
                                .get()
                                .orElseThrow(() -> new NoSolutionException(
                                        "In step " + step.name() + ", some parameters are not identified."))))
                        : covariance.get().map(KroneckerCovariance::asKept);
        return matrix.map(found -> {
            ExactFit.factor(ofResiduals, step);
            return Optimum.at(
                    system.completed(best.point()),
                    found,
                    List.of(),
                    Math.max(1, best.iterations()),
                    point -> -system.likelihood().value(system.tied(point)));
        });
    }

    private Optimum withDoubts(Optimum optimum, FeasibleSet feasible, Sample sample) {
        int needed = exactNeed(feasible, sample);
        int periods = sample.rows().length;
        if (periods < needed) {
            return optimum.warning("In step " + step.name()
                    + ", the estimates are the local maximum next to those of the Stone index. With fewer than "
                    + needed + " periods the likelihood may be unbounded elsewhere, and the sample has " + periods
                    + ".");
        }
        return design.equations() > 1 && !hasApproximation() && periods < SCANT * needed
                ? optimum.warning("Step " + step.name() + " has " + periods + " periods, where " + needed
                        + " is the bare minimum. With so few periods the"
                        + " estimates are erratic and the standard errors far too small. Lengthen the"
                        + " sample, or write priors = \"standard\" at the top of the model file.")
                : optimum;
    }

    List<double[]> starts(Residuals residuals, List<Parameter> free, Supplier<List<double[]>> given) {
        return design.isLinear() ? List.of(leastSquares(residuals, free, step)) : given.get();
    }

    private Optimum search(FeasibleSet feasible, Residuals residuals, Sample sample, Supplier<List<double[]>> given) {
        List<Parameter> free = feasible.space().free();
        Residuals projected = step.instruments().isEmpty()
                ? residuals
                : residuals.transformed(new Projection(
                        step.instruments().stream().map(sample::series).toList())::fitted);
        List<double[]> starts = starts(projected, free, given);
        Objective objective = step.method().maximisesLikelihood()
                ? residuals.likelihood()
                : projected.sumOfSquares(
                        ExactFit.covariance(residuals.at(starts.get(0)), step).inverse());
        MultiStart<MultiStart.Constrained> searches =
                MultiStart.newton(objective, feasible, sample, starts, maxIterations);
        ExactFit.covariance(residuals.at(searches.best().result().point()), step);
        Optimum first = conclude(searches, residuals, feasible);
        List<double[]> further = new ArrayList<>(sample.hints().stream()
                .map(hint -> free.stream()
                        .mapToDouble(p -> hint.getOrDefault(p, 0.0))
                        .toArray())
                .toList());
        if (!sample.isDraw() && mayHaveOtherMaxima(feasible, sample)) {
            further.addAll(
                    hasApproximation()
                            ? Exploration.around(
                                    first.point(), first.covariance().toArray())
                            : Exploration.byMixes(residuals, first.point()));
        }
        if (further.isEmpty() || !step.method().maximisesLikelihood()) {
            return first;
        }
        try {
            return conclude(
                    searches.and(MultiStart.newton(
                            objective, feasible, sample, further, Math.min(maxIterations, Exploration.MAX_ITERATIONS))),
                    residuals,
                    feasible);
        } catch (NoSolutionException degenerate) {
            return first.localIf(true, step);
        }
    }

    /** A form with starts of its own has been searched from those. An error-correction step is linear in other parameters. */
    private boolean mayHaveOtherMaxima(FeasibleSet feasible, Sample sample) {
        int needed = exactNeed(feasible, sample);
        int periods = sample.rows().length;
        return step.method() == Method.ML
                && !feasible.space().free().isEmpty()
                && periods >= needed
                && (hasApproximation() || (design.equations() > 1 && periods < FEW * needed));
    }

    /** The best of some searches, if it is a proper optimum. */
    Optimum conclude(MultiStart<MultiStart.Constrained> searches, Residuals residuals, FeasibleSet feasible) {
        List<Parameter> free = feasible.space().free();
        Newton.Result best = searches.best().result();
        if (!Double.isFinite(best.value())) {
            ExactFit.covariance(residuals.at(best.point()), step);
        }
        double[][] information = searches.best().expansion().information();
        double[][] inverse = free.isEmpty()
                ? information
                : Identification.require(information, free, step).inverse();
        Identification.requireConverged(best, information, free, step, searches.starts());
        return Optimum.at(
                        best.point(),
                        inverse,
                        searches.best().bindings(),
                        best.iterations(),
                        point -> -residuals.likelihood().value(point))
                .beside(searches.others())
                .localIf(searches.isSurpassed() && !feasible.isConstrained(), step);
    }

    /** Least squares under the linear restrictions: the start for a step that is linear in its parameters. */
    public static double[] leastSquares(Residuals residuals, List<Parameter> free, Step step) {
        double[] point = new double[free.size()];
        Objective squares = residuals.sumOfSquares(Matrices.identity(residuals.equations()));
        // The second round removes the rounding error of the normal equations, which SUR and 3SLS would inherit.
        for (int round = 0; !free.isEmpty() && round < (step.method().maximisesLikelihood() ? 1 : 2); round++) {
            Objective.Expansion here = squares.expand(point);
            Matrices.add(
                    point,
                    -1,
                    Identification.require(here.information(), free, step).solve(here.gradient()));
        }
        return point;
    }
}
