package dev.engel.estimation.internal.criterion;

import dev.engel.InputException;
import dev.engel.estimation.internal.likelihood.CommonRegressors;
import dev.engel.estimation.internal.likelihood.Design;
import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.estimation.internal.likelihood.Objective;
import dev.engel.estimation.internal.likelihood.Residuals;
import dev.engel.estimation.internal.step.Criterion;
import dev.engel.estimation.internal.step.ExactFit;
import dev.engel.estimation.internal.step.FeasibleSet;
import dev.engel.estimation.internal.step.Identification;
import dev.engel.estimation.internal.step.MultiStart;
import dev.engel.estimation.internal.step.Optimum;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.step.Step;
import dev.engel.numerics.internal.Matrices;
import dev.engel.numerics.internal.Projection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * The equations of a stage, with normal errors of free covariance. OLS, NLS and ML maximise the concentrated likelihood
 * {@code -T/2 (m (1 + ln 2π) + ln det(U'U/T))} of the residuals U of m equations (Barten 1969). SUR minimises
 * {@code tr(S^-1 U'U)} with S from least squares (Zellner 1962), and 2SLS and 3SLS do so after projecting U on the instruments
 * (Zellner and Theil 1962). The covariance of the estimates is the inverse of the Gauss-Newton information.
 */
public final class GaussianSystem implements Criterion {
    private final Step step;
    private final Design design;
    private final int maxIterations;

    /** Takes the residual of each equation, written out in the step's parameters. */
    public GaussianSystem(Step step, List<Expr> residuals, int maxIterations) {
        this.step = step;
        this.design = new Design(residuals, step.parameters());
        this.maxIterations = maxIterations;
    }

    @Override
    public Optimum optimise(FeasibleSet feasible, Sample sample, Supplier<List<double[]>> starts) {
        Residuals residuals = new Residuals(design, feasible.loadings(), sample.frame(), sample.rows(), sample.known());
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
        if (!residuals.isAmple() && periods < residuals.periodsNeeded()) {
            throw new InputException("Step " + step.name()
                    + " has too few periods: its likelihood has no maximum with fewer than " + residuals.periodsNeeded()
                    + ", and the sample has " + periods + ". Lengthen the sample, merge goods, or drop terms.");
        }
        Optional<CommonRegressors> common =
                feasible.isConstrained() || !step.instruments().isEmpty()
                        ? Optional.empty()
                        : residuals
                                .commonRegressors()
                                .filter(regressors -> regressors.independence() > Identification.COLLINEAR);
        if (common.isPresent()) {
            double[] point = common.get().estimates();
            ExactFit.covariance(residuals.at(point), step);
            return Optimum.at(
                    point,
                    common.get().covariance(Residuals.covariance(residuals.at(point))),
                    List.of(),
                    1,
                    logLikelihood);
        }
        return search(feasible, residuals, sample, starts);
    }

    private Optimum search(FeasibleSet feasible, Residuals residuals, Sample sample, Supplier<List<double[]>> given) {
        List<Parameter> free = feasible.space().free();
        Residuals projected = step.instruments().isEmpty()
                ? residuals
                : residuals.transformed(new Projection(
                        step.instruments().stream().map(sample::series).toList())::fitted);
        List<double[]> starts = design.isLinear() ? List.of(leastSquares(projected, free, step)) : given.get();
        Objective objective = step.method().maximisesLikelihood()
                ? residuals.likelihood()
                : projected.sumOfSquares(
                        ExactFit.covariance(residuals.at(starts.get(0)), step).inverse());
        MultiStart<MultiStart.Constrained> searches =
                MultiStart.newton(objective, feasible, sample, starts, maxIterations);
        Newton.Result best = searches.best().result();
        ExactFit.covariance(residuals.at(best.point()), step);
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
                .localIf(searches.isSurpassed() && !feasible.isConstrained(), step);
    }

    /** Least squares under the linear restrictions: the start for a step that is linear in its parameters. */
    static double[] leastSquares(Residuals residuals, List<Parameter> free, Step step) {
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
