package dev.engel.estimation.internal.criterion;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.estimation.internal.likelihood.Objective;
import dev.engel.estimation.internal.likelihood.Penalty;
import dev.engel.estimation.internal.likelihood.Residuals;
import dev.engel.estimation.internal.squares.LeastSquaresProblem;
import dev.engel.estimation.internal.squares.Marquardt;
import dev.engel.estimation.internal.squares.NormalEquations;
import dev.engel.estimation.internal.step.Criterion;
import dev.engel.estimation.internal.step.FeasibleSet;
import dev.engel.estimation.internal.step.Identification;
import dev.engel.estimation.internal.step.MultiStart;
import dev.engel.estimation.internal.step.Optimum;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.step.Method;
import dev.engel.model.internal.step.Step;
import dev.engel.numerics.internal.Decompositions;
import dev.engel.numerics.internal.Matrices;
import dev.engel.numerics.internal.Projection;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The user's equations by least squares, linear or not: the minimum of {@code u'u}, or with instruments of {@code u'Pu}, where
 * P projects on them (nonlinear 2SLS, Amemiya 1974). 3SLS then weighs the equations by the inverse covariance of the 2SLS
 * residuals (Gallant 1977). The covariance of the estimates is {@code s² (J'PJ)^-1}, with J the Jacobian of the residuals.
 */
public record LeastSquares(Step step, int maxIterations) implements Criterion {

    private static final int ORDINARY_STARTS = 4;

    @Override
    public Optimum optimise(FeasibleSet feasible, Sample sample, Supplier<List<double[]>> given) {
        UserEquations equations = UserEquations.of(step, feasible, sample);
        LeastSquaresProblem squares = equations.squares();
        List<double[]> starts = equations.usable(given.get());
        List<Newton.Result> searches = fromAfar(equations, starts);
        Newton.Result lowest = searches.get(0);
        Newton.Result result = lowest;
        List<Penalty.Binding> bindings = List.of();
        if (feasible.isConstrained()) {
            Objective objective =
                    squares.objective(step.method().isSingleEquation() ? variance(squares, lowest.point()) : 1);
            MultiStart.Constrained best = MultiStart.newton(
                            objective, feasible, sample, List.of(lowest.point()), maxIterations)
                    .best();
            if (!best.result().converged()) {
                best = MultiStart.newton(objective, feasible, sample, starts, maxIterations)
                        .best();
            }
            result = best.result().converged()
                    ? best.result()
                    : new Newton.Result(lowest.point(), Double.NaN, maxIterations, false);
            bindings = best.bindings();
        }
        NormalEquations last = squares.at(result.point());
        double[][] inverse = last.inverse()
                .orElseThrow(() -> isIdentifiedSomewhere(equations)
                        ? new NoSolutionException("The search for " + step.name()
                                + " ended in a flat region, where some parameters have no effect. The data can tell"
                                + " them apart elsewhere, so try other starting values, under parameters or starts.")
                        : Identification.failure(last.information(), equations.free(), step));
        Identification.requireConverged(result, last.information(), equations.free(), step, 1);
        double variance = variance(squares, result.point());
        double logLikelihood = step.instruments().isEmpty()
                ? -sample.rows().length / 2.0 * (1 + Math.log(2 * Math.PI * variance))
                : Double.NaN;
        return Optimum.at(
                        result.point(),
                        inverse,
                        bindings,
                        equations.free().isEmpty() ? 0 : result.iterations(),
                        point -> logLikelihood)
                .withResidualVariance(variance)
                .localIf(
                        !feasible.isConstrained()
                                && searches.stream().anyMatch(other -> Marquardt.isLower(other, lowest, squares)),
                        step);
    }

    /**
     * A poor start can leave a search where the equation is flat. It is then repeated from ordinary values, and kept
     * if that is no worse.
     */
    private List<Newton.Result> fromAfar(UserEquations equations, List<double[]> starts) {
        List<Newton.Result> first = unconstrained(equations, starts);
        if (!step.instruments().isEmpty()
                || equations.squares().at(first.get(0).point()).inverse().isPresent()
                || !isIdentifiedSomewhere(equations)) {
            return first;
        }
        List<Newton.Result> second = unconstrained(equations, ordinary(equations));
        return second.get(0).converged()
                        && second.get(0).value() <= first.get(0).value()
                ? second
                : first;
    }

    private static List<double[]> ordinary(UserEquations equations) {
        Random random = new Random(1);
        return Stream.generate(
                        () -> random.doubles(equations.free().size(), 0.1, 0.9).toArray())
                .limit(ORDINARY_STARTS)
                .filter(start -> equations.squares().undefinedRow(start).isEmpty())
                .toList();
    }

    private static boolean isIdentifiedSomewhere(UserEquations equations) {
        return !equations.squares().isLinear()
                && ordinary(equations).stream()
                        .anyMatch(
                                point -> equations.squares().at(point).inverse().isPresent());
    }

    /** The searches of the last round, the best first. The problem is left weighted as it was in that round. */
    private List<Newton.Result> unconstrained(UserEquations equations, List<double[]> starts) {
        LeastSquaresProblem squares = equations.squares();
        if (step.instruments().isEmpty()) {
            return Marquardt.minimise(squares, starts, maxIterations);
        }
        Projection instruments = new Projection(step.instruments().stream()
                .map(formula -> instrument(formula, equations.sample()))
                .toList());
        if (instruments.rank() * step.equations().size() < equations.free().size()) {
            throw new InputException("Equation " + step.name() + " has "
                    + Words.count(equations.free().size(), "free parameter") + " but only "
                    + Words.count(instruments.rank(), "independent instrument")
                    + ", the constant included. List the exogenous regressors too.");
        }
        UnaryOperator<double[][]> project =
                table -> Arrays.stream(table).map(instruments::fitted).toArray(double[][]::new);
        squares.weigh(project);
        List<Newton.Result> twoStage = Marquardt.minimise(squares, starts, maxIterations);
        if (step.method() != Method.THREE_STAGE) {
            return twoStage;
        }
        double[][] root = Decompositions.squareRoot(
                equations.covariance(twoStage.get(0).point()).inverse());
        squares.weigh(
                table -> Matrices.timesTransposed(Matrices.transpose(root), Matrices.transpose(project.apply(table))));
        return Marquardt.minimise(squares, List.of(twoStage.get(0).point()), maxIterations);
    }

    private double[] instrument(Expr formula, Sample sample) {
        double[] values = sample.series(formula);
        for (int t = 0; t < values.length; t++) {
            if (!Double.isFinite(values[t])) {
                throw new InputException(
                        "In equation " + step.name() + ", the instrument " + formula + " cannot be computed in "
                                + sample.frame().rows().label(sample.rows()[t]) + ". Change it, or the sample.");
            }
        }
        return values;
    }

    private static double variance(LeastSquaresProblem squares, double[] point) {
        return Residuals.covariance(squares.unweighted(point))[0][0];
    }
}
