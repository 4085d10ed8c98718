package dev.engel.estimation.internal.staged;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.likelihood.ConstrainedSearch;
import dev.engel.estimation.internal.likelihood.Design;
import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.estimation.internal.likelihood.Objective;
import dev.engel.estimation.internal.likelihood.Penalty;
import dev.engel.estimation.internal.likelihood.Residuals;
import dev.engel.estimation.internal.likelihood.Simultaneity;
import dev.engel.estimation.internal.squares.LeastSquaresProblem;
import dev.engel.estimation.internal.squares.Marquardt;
import dev.engel.estimation.internal.squares.NormalEquations;
import dev.engel.internal.Words;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.Method;
import dev.engel.model.internal.step.Step;
import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.Decompositions;
import dev.engel.numerics.internal.Matrices;
import dev.engel.numerics.internal.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One fit of a block of a model's own equations, under one set of restrictions. */
public final class BlockEstimator {
    private static final int WARM_UP = 30;
    private static final double SAME_MAXIMUM = 1e-4;

    private final Step step;
    private final Sample sample;
    private final int maxIterations;
    private final FeasibleSet allowed;
    private final List<Parameter> free;
    private final List<Expr> residuals;
    private final LeastSquaresProblem squares;
    private final List<String> warnings = new ArrayList<>();

    /** Where a search ended, with what its covariance needs. */
    private record Optimum(
            Newton.Result result,
            double[][] inverse,
            double variance,
            List<Penalty.Binding> bindings,
            double logLikelihood) {}

    public BlockEstimator(Step step, List<Restriction> restrictions, Sample sample, int maxIterations) {
        this.step = step;
        this.sample = sample;
        this.maxIterations = maxIterations;
        allowed = new FeasibleSet(step, restrictions);
        free = allowed.space().free();
        residuals =
                step.equations().stream().map(one -> one.equation().residual()).toList();
        squares = new LeastSquaresProblem(
                residuals.stream().map(allowed.space()::inFree).toList(), free, sample.frame(), sample.rows());
    }

    /**
     * Searches from the step's own starts and from some more.
     *
     * @param identities those of the model, which may make the equations simultaneous
     * @throws NoSolutionException if no search converges, or the data do not identify a parameter
     */
    public StepFit fit(Block block, List<Definition> identities, List<Map<Parameter, Double>> guesses) {
        int periods = sample.rows().length;
        if (!free.isEmpty() && periods * residuals.size() < free.size() + residuals.size() * residuals.size()) {
            throw new InputException("Equation " + step.name() + " has " + Words.count(free.size(), "free parameter")
                    + " and only " + Words.count(periods, "observation") + ". Lengthen the sample, or drop terms.");
        }
        List<double[]> starts = starts(guesses);
        Optimum optimum = step.method() == Method.ML
                ? maximumLikelihood(
                        starts,
                        Simultaneity.jacobian(residuals, block.explained().subList(0, residuals.size()), identities))
                : leastSquares(starts);
        Inference inference = new Inference(
                Covariance.of(allowed.space(), optimum.inverse), optimum.result.point(), optimum.bindings);
        double factor = step.method().isSingleEquation()
                ? optimum.variance * periods / (periods - inference.freeParameters())
                : 1;
        return new StepFit(
                step,
                periods,
                inference.freeParameters(),
                inference.bindingBounds(),
                optimum.logLikelihood,
                free.isEmpty() ? 0 : optimum.result.iterations(),
                inference.estimates(step.parameters(), block.derived(), allowed.loadings(), Map.of(), factor),
                inference.covariance(factor),
                warnings);
    }

    private List<double[]> starts(List<Map<Parameter, Double>> guesses) {
        List<double[]> starts = new ArrayList<>();
        step.starts()
                .forEach(start -> starts.add(free.stream()
                        .mapToDouble(p -> sample.mean(start.getOrDefault(p, Constant.ZERO)))
                        .toArray()));
        guesses.forEach(guess -> starts.add(
                free.stream().mapToDouble(p -> guess.getOrDefault(p, 0.0)).toArray()));
        OptionalInt undefined = squares.undefinedRow(starts.get(0));
        starts.removeIf(start -> squares.undefinedRow(start).isPresent());
        if (starts.isEmpty()) {
            throw new NoSolutionException("Equation " + step.name() + " cannot be computed in "
                    + sample.frame().span().get(undefined.orElseThrow())
                    + ". Look for a division by zero or the log of a number that is not positive"
                    + (squares.isLinear() ? "." : ", and give starting values, as in parameters = { b = 0.5 }."));
        }
        return starts;
    }

    private Optimum leastSquares(List<double[]> starts) {
        Newton.Result result;
        if (step.instruments().isEmpty()) {
            result = lowest(starts);
        } else {
            Projection instruments = new Projection(
                    step.instruments().stream().map(this::instrument).toList());
            if (instruments.rank() * residuals.size() < free.size()) {
                throw new InputException(
                        "Equation " + step.name() + " has " + Words.count(free.size(), "free parameter") + " but only "
                                + Words.count(instruments.rank(), "independent instrument")
                                + ", the constant included. List the exogenous regressors too.");
            }
            UnaryOperator<double[][]> project =
                    table -> Arrays.stream(table).map(instruments::fitted).toArray(double[][]::new);
            squares.weigh(project);
            result = lowest(starts);
            if (step.method() == Method.THREE_STAGE) {
                double[][] root =
                        Decompositions.squareRoot(covariance(result.point()).inverse());
                squares.weigh(table ->
                        Matrices.timesTransposed(Matrices.transpose(root), Matrices.transpose(project.apply(table))));
                result = lowest(List.of(result.point()));
            }
        }
        List<Penalty.Binding> bindings = List.of();
        if (allowed.isConstrained()) {
            ConstrainedSearch search =
                    search(squares.objective(step.method().isSingleEquation() ? variance(result.point()) : 1));
            result = Stream.concat(Stream.of(result.point()), starts.stream())
                    .map(start -> search.minimise(start, maxIterations))
                    .filter(Newton.Result::converged)
                    .findFirst()
                    .orElse(new Newton.Result(result.point(), Double.NaN, maxIterations, false));
            bindings = search.bindings(result.point());
        }
        NormalEquations last = squares.at(result.point());
        double[][] inverse = last.inverse().orElseThrow(() -> Identification.failure(last.information(), free, step));
        Identification.requireConverged(result, last.information(), free, step, 1);
        double variance = variance(result.point());
        return new Optimum(
                result,
                inverse,
                variance,
                bindings,
                step.instruments().isEmpty()
                        ? -sample.rows().length / 2.0 * (1 + Math.log(2 * Math.PI * variance))
                        : Double.NaN);
    }

    private double[] instrument(Expr formula) {
        double[] values = sample.series(formula);
        IntStream.range(0, values.length)
                .filter(t -> !Double.isFinite(values[t]))
                .findFirst()
                .ifPresent(t -> {
                    throw new InputException(
                            "In equation " + step.name() + ", the instrument " + formula + " cannot be computed in "
                                    + sample.frame().span().get(sample.rows()[t]) + ". Change it, or the sample.");
                });
        return values;
    }

    private Newton.Result lowest(List<double[]> starts) {
        List<Newton.Result> results = Marquardt.minimise(squares, starts, maxIterations);
        Newton.Result best = results.get(0);
        if (best.converged()
                && !allowed.isConstrained()
                && results.stream().anyMatch(other -> Marquardt.isLower(other, best, squares))) {
            warnOfLocalOptimum();
        }
        return best;
    }

    private void warnOfLocalOptimum() {
        warnings.add("In equation " + step.name()
                + ", a search that did not converge reached a better fit. These estimates are a local optimum only.");
    }

    private Optimum maximumLikelihood(List<double[]> starts, List<List<Expr>> jacobian) {
        Objective plain = new Residuals(
                        new Design(residuals, step.parameters()),
                        allowed.loadings(),
                        sample.frame(),
                        sample.rows(),
                        Map.of())
                .likelihood();
        Objective likelihood = jacobian.isEmpty()
                ? plain
                : new Simultaneity(
                        plain,
                        jacobian.stream()
                                .map(row -> row.stream()
                                        .map(allowed.space()::inFree)
                                        .toList())
                                .toList(),
                        free,
                        sample.frame(),
                        sample.rows());
        if (free.isEmpty()) {
            return new Optimum(
                    new Newton.Result(new double[0], 0, 0, true),
                    new double[0][],
                    1,
                    List.of(),
                    -likelihood.value(new double[0]));
        }
        record Attempt(ConstrainedSearch search, Newton.Result result) {}
        List<Attempt> attempts = starts.stream()
                .flatMap(start -> Stream.of(start, warmedUp(start)))
                .map(start -> {
                    ConstrainedSearch search = search(likelihood);
                    return new Attempt(search, search.minimise(start, maxIterations));
                })
                .sorted(Comparator.comparingDouble(attempt -> attempt.result.value()))
                .toList();
        Attempt best = attempts.stream()
                .filter(attempt -> attempt.result.converged())
                .findFirst()
                .orElse(attempts.get(0));
        if (!allowed.isConstrained() && attempts.get(0).result.value() < best.result.value() - SAME_MAXIMUM) {
            warnOfLocalOptimum();
        }
        double[] point = best.result.point();
        covariance(point);
        Objective.Expansion last = best.search.expand(point);
        Identification.require(last.information(), free, step);
        Identification.requireConverged(best.result, last.information(), free, step, attempts.size());
        // With regressors that the equations determine, the Gauss-Newton part alone overstates the information.
        double[][] inverse = Identification.require(
                        jacobian.isEmpty() ? last.information() : last.hessian(), free, step)
                .inverse();
        return new Optimum(best.result, inverse, 1, best.search.bindings(point), -best.result.value());
    }

    /** A few least squares steps, with each equation in units of its left side, since the likelihood is rough far from its top. */
    private double[] warmedUp(double[] start) {
        double[] units = step.equations().stream()
                .map(one -> sample.series(one.equation().left().with(valuesAt(start))))
                .mapToDouble(left -> Math.sqrt(Matrices.dot(left, left)))
                .map(size -> size > 0 ? size : 1)
                .toArray();
        squares.weigh(table -> IntStream.range(0, table.length)
                .mapToObj(i -> Arrays.stream(table[i]).map(x -> x / units[i]).toArray())
                .toArray(double[][]::new));
        return Marquardt.search(squares, start, WARM_UP).point();
    }

    private Map<Parameter, Double> valuesAt(double[] point) {
        double[] all = allowed.loadings().expand(point);
        return IntStream.range(0, all.length).boxed().collect(Collectors.toMap(step.parameters()::get, a -> all[a]));
    }

    private ConstrainedSearch search(Objective objective) {
        return new ConstrainedSearch(objective, allowed.penalties(sample.frame(), Map.of()));
    }

    private double variance(double[] point) {
        return Residuals.covariance(squares.unweighted(point))[0][0];
    }

    private Cholesky covariance(double[] point) {
        return Cholesky.of(Residuals.covariance(squares.unweighted(point)))
                .filter(factor -> factor.independence() > Identification.COLLINEAR)
                .orElseThrow(
                        () -> new NoSolutionException(
                                "In " + step.name()
                                        + ", an equation or a mix of equations fits the data exactly, so the likelihood has no"
                                        + " maximum. Move an equation that holds by definition to [identities], or lengthen the sample."));
    }
}
