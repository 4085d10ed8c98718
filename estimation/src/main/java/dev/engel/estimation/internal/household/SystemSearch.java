package dev.engel.estimation.internal.household;

import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.criterion.Exploration;
import dev.engel.estimation.internal.criterion.GaussianSystem;
import dev.engel.estimation.internal.likelihood.Design;
import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.estimation.internal.likelihood.Objective;
import dev.engel.estimation.internal.likelihood.Residuals;
import dev.engel.estimation.internal.likelihood.RowGradient;
import dev.engel.estimation.internal.likelihood.RowLikelihood;
import dev.engel.estimation.internal.step.ExactFit;
import dev.engel.estimation.internal.step.FeasibleSet;
import dev.engel.estimation.internal.step.Identification;
import dev.engel.estimation.internal.step.MultiStart;
import dev.engel.estimation.internal.step.Optimum;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Program;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.household.HouseholdSystem;
import dev.engel.model.internal.household.Households;
import dev.engel.model.internal.stage.Shares;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.Step;
import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.Chunks;
import dev.engel.numerics.internal.Matrices;
import dev.engel.numerics.internal.Projection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the estimates of a household system, given any earlier steps. A linear one has its cross-products formed once. One with an
 * iterated regressor is fitted by iterated three-stage least squares. Any other is searched row by row, from several starts.
 */
final class SystemSearch {
    static final Variable ROOT_WEIGHT = new Variable(Households.NAME, "root_weight");

    /** So many rows show where the maxima are well enough; and so many for each parameter, if that is more. */
    private static final int FEW_ROWS = 1200;

    private static final int FEW_ROWS_PER_PARAMETER = 20;
    private static final int FEWER_FOR_CURVATURE = 3;

    /** The squared length, in standard errors, of the last round's move. */
    private static final double SETTLED = 1e-10;

    private final HouseholdSystem system;
    private final Step step;
    private final int maxIterations;
    private final List<Expr> residuals;
    private final Optional<Design> design;

    /**
     * A search that has converged.
     *
     * @param covariance that of the residuals
     * @param residuals those of a household, times the root of its weight
     * @param regressors the derivatives that the residuals are orthogonal to
     */
    record Found(Optimum optimum, double[][] covariance, IntFunction<double[]> residuals, RowGradient regressors) {}

    SystemSearch(HouseholdSystem system, int maxIterations) {
        this.system = system;
        this.step = system.step();
        this.maxIterations = maxIterations;
        residuals = step.equations().stream()
                .map(one -> ROOT_WEIGHT.now().times(one.equation().residual()))
                .toList();
        design = system.isLinear() ? Optional.of(new Design(residuals, step.parameters())) : Optional.empty();
    }

    List<Expr> residuals() {
        return residuals;
    }

    Found run(FeasibleSet feasible, Sample sample, Supplier<List<double[]>> starts) {
        return design.isEmpty()
                ? nonlinear(feasible, sample, starts)
                : system.formulas().iterated().isPresent() ? iterated(feasible, sample) : linear(feasible, sample);
    }

    private Residuals residuals(FeasibleSet feasible, Sample sample) {
        return new Residuals(design.orElseThrow(), feasible.loadings(), sample.frame(), sample.rows(), sample.known());
    }

    private Optimum concluded(
            MultiStart<MultiStart.Constrained> searches,
            double[][] information,
            FeasibleSet feasible,
            ToDoubleFunction<double[]> logLikelihood) {
        List<Parameter> free = feasible.space().free();
        Newton.Result best = searches.best().result();
        double[][] inverse = free.isEmpty()
                ? information
                : Identification.require(information, free, step).inverse();
        Identification.requireConverged(best, information, free, step, searches.starts());
        return Optimum.at(best.point(), inverse, searches.best().bindings(), best.iterations(), logLikelihood);
    }

    private static Found found(Optimum optimum, Residuals plain, Residuals regressors) {
        double[][] byEquation = plain.at(optimum.point());
        double[][] byHousehold = Matrices.transpose(byEquation);
        return new Found(optimum, Residuals.covariance(byEquation), row -> byHousehold[row], regressors.rowGradient());
    }

    private Found linear(FeasibleSet feasible, Sample sample) {
        Residuals plain = residuals(feasible, sample);
        double[] start = GaussianSystem.leastSquares(plain, feasible.space().free(), step);
        ExactFit.covariance(plain.at(start), step);
        MultiStart<MultiStart.Constrained> search =
                MultiStart.newton(plain.likelihood(), feasible, sample, List.of(start), maxIterations);
        return found(
                concluded(
                        search,
                        search.best().expansion().information(),
                        feasible,
                        point -> -plain.likelihood().value(point)),
                plain,
                plain);
    }

    /**
     * Each round works out the regressor from the last estimates, and its instrument from the same formula at the mean shares. It then
     * takes a step of three-stage least squares, with the last round's residual covariance (Lewbel and Pendakur 2009).
     */
    private Found iterated(FeasibleSet feasible, Sample sample) {
        Definition regressor = system.formulas().iterated().orElseThrow();
        Frame frame = sample.frame();
        double[] roots = frame.column(ROOT_WEIGHT);
        Map<Expr, Expr> means = new HashMap<>();
        system.goods()
                .forEach(good -> means.put(
                        Shares.of(good).now(),
                        Expr.of(IntStream.range(0, roots.length)
                                .mapToDouble(h -> roots[h] * roots[h] * frame.column(Shares.of(good))[h])
                                .average()
                                .orElseThrow())));
        Definition instrument = new Definition(
                regressor.variable(), regressor.formula().replace(leaf -> means.getOrDefault(leaf, leaf)));
        List<Parameter> free = feasible.space().free();
        double[] point = free.stream()
                .mapToDouble(parameter -> sample.guess().getOrDefault(parameter, 0.0))
                .toArray();
        for (int round = 1; round <= maxIterations; round++) {
            Map<Parameter, Double> values = values(feasible, point);
            instrument.measure(frame, values, 0);
            Projection projection = new Projection(residuals(feasible, sample).regressors());
            regressor.measure(frame, values, 0);
            Residuals plain = residuals(feasible, sample);
            Residuals projected = plain.transformed(projection::fitted);
            Objective squares = projected.sumOfSquares(
                    round == 1 && !sample.isDraw()
                            ? Matrices.identity(residuals.size())
                            : ExactFit.covariance(plain.at(point), step).inverse());
            double[][] information = squares.expand(point).information();
            Identification.require(information, free, step);
            MultiStart<MultiStart.Constrained> search =
                    MultiStart.newton(squares, feasible, sample, List.of(point), maxIterations);
            double[] move = search.best().result().point().clone();
            Matrices.add(move, -1, point);
            point = search.best().result().point();
            if (round > 1 && Matrices.quadraticForm(information, move) < SETTLED) {
                Optimum last = concluded(search, information, feasible, any -> Double.NaN);
                return found(
                        Optimum.at(point, last.covariance(), last.bindings(), round, last.logLikelihood()),
                        plain,
                        projected);
            }
        }
        throw new NoSolutionException(
                "Step " + step.name() + " has not settled after " + Words.count(maxIterations, "round")
                        + " of three-stage least squares. Allow more with --max-iterations.");
    }

    Map<Parameter, Double> values(FeasibleSet feasible, double[] point) {
        double[] all = feasible.loadings().expand(point);
        Map<Parameter, Double> values = new HashMap<>();
        IntStream.range(0, all.length).forEach(a -> values.put(step.parameters().get(a), all[a]));
        return values;
    }

    private Found nonlinear(FeasibleSet feasible, Sample sample, Supplier<List<double[]>> given) {
        List<Parameter> free = feasible.space().free();
        Program program =
                Program.of(residuals.stream().map(feasible.space()::inFree).toList(), new LinkedHashSet<>(free));
        int few = Math.max(FEW_ROWS, FEW_ROWS_PER_PARAMETER * free.size());
        Function<int[], RowLikelihood> likelihood = rows -> new RowLikelihood(
                program, residuals.size(), sample.frame(), rows, sample.known(), few / FEWER_FOR_CURVATURE);
        Search search = (rows, starts, most) -> MultiStart.of(
                starts,
                start -> MultiStart.newton(likelihood.apply(rows), feasible, sample, List.of(start), most)
                        .best(),
                0);
        Map<String, Double> stated = system.keys().system().orElseThrow().start();
        boolean fresh = !sample.guess().keySet().containsAll(free);
        List<double[]> starts =
                fresh && !stated.isEmpty() ? List.of(nearest(given.get().get(0), stated, feasible)) : given.get();
        if (fresh && stated.isEmpty()) {
            starts = maxima(starts, Chunks.thinned(sample.rows(), few), search, likelihood);
        }
        MultiStart<MultiStart.Constrained> searches = search.from(sample.rows(), starts, maxIterations);
        Newton.Result best = searches.best().result();
        if (!Double.isFinite(best.value())) {
            throw new NoSolutionException("Step " + step.name()
                    + " has no likelihood where its search starts: the shares are fitted exactly, or a restriction"
                    + " makes some household's equivalence scale negative.");
        }
        RowLikelihood whole = likelihood.apply(sample.rows());
        RowLikelihood.At at = whole.at(best.point());
        Optimum optimum = concluded(searches, whole.information(best.point()), feasible, point -> -whole.value(point))
                .beside(searches.others())
                .localIf(searches.isSurpassed() && !feasible.isConstrained(), step);
        return new Found(optimum, whole.covariance(best.point()), at::residuals, at);
    }

    private interface Search {
        MultiStart<MultiStart.Constrained> from(int[] rows, List<double[]> starts, int maxIterations);
    }

    /** The maxima that the starts and an {@link Exploration} find in some of the rows; the starts themselves if there is none. */
    private List<double[]> maxima(
            List<double[]> starts, int[] rows, Search search, Function<int[], RowLikelihood> likelihood) {
        int most = Math.min(maxIterations, Exploration.MAX_ITERATIONS);
        MultiStart<MultiStart.Constrained> first = search.from(rows, starts, most);
        double[] point = first.best().result().point();
        if (!first.best().result().converged()) {
            return starts;
        }
        List<double[]> further = Cholesky.of(likelihood.apply(rows).information(point))
                .filter(factor -> point.length > 0)
                .map(factor -> Exploration.around(point, factor.inverse()))
                .orElse(List.of());
        MultiStart<MultiStart.Constrained> all =
                further.isEmpty() ? first : first.and(search.from(rows, further, most));
        return Stream.concat(
                        Stream.of(all.best().result().point()),
                        all.others().stream().limit(2).map(Optimum.Other::point))
                .toList();
    }

    /** The point that comes closest to some stated values, and otherwise stays where another is. */
    private double[] nearest(double[] usual, Map<String, Double> stated, FeasibleSet feasible) {
        double[][] normal = Matrices.scaled(Matrices.identity(usual.length), 1e-9);
        double[] gaps = new double[usual.length];
        Map<Parameter, Double> there = values(feasible, usual);
        feasible.space().forms().forEach((parameter, form) -> {
            Double value = stated.get(parameter.toString());
            if (value != null) {
                double[] loadings = feasible.space().free().stream()
                        .mapToDouble(one -> form.weights().getOrDefault(one, 0.0))
                        .toArray();
                Matrices.addOuter(normal, 1, loadings, loadings);
                Matrices.add(gaps, value - parameter.valueAt(there), loadings);
            }
        });
        double[] point = Cholesky.of(normal).orElseThrow().solve(gaps);
        Matrices.add(point, 1, usual);
        return point;
    }
}
