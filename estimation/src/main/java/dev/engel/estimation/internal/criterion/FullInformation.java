package dev.engel.estimation.internal.criterion;

import dev.engel.estimation.internal.likelihood.Design;
import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.estimation.internal.likelihood.Objective;
import dev.engel.estimation.internal.likelihood.Residuals;
import dev.engel.estimation.internal.likelihood.Simultaneity;
import dev.engel.estimation.internal.squares.Marquardt;
import dev.engel.estimation.internal.step.Criterion;
import dev.engel.estimation.internal.step.FeasibleSet;
import dev.engel.estimation.internal.step.Identification;
import dev.engel.estimation.internal.step.MultiStart;
import dev.engel.estimation.internal.step.Optimum;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.Step;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The user's equations by full-information maximum likelihood (Amemiya 1977): the likelihood of {@link GaussianSystem}, plus
 * {@code Σt ln |det J(t)|}, where J(t) holds the derivatives of the residuals by the variables that the equations determine.
 */
public final class FullInformation implements Criterion {
    private static final int WARM_UP = 30;

    private final Step step;
    private final Design design;
    private final List<List<Expr>> jacobian;
    private final int maxIterations;

    /** Takes the model's identities, which may make the equations simultaneous. */
    public FullInformation(Block block, List<Definition> identities, int maxIterations) {
        this.step = block.step();
        this.maxIterations = maxIterations;
        List<Expr> residuals = UserEquations.residuals(step);
        design = new Design(residuals, step.parameters());
        jacobian = Simultaneity.jacobian(residuals, block.explained().subList(0, residuals.size()), identities);
    }

    @Override
    public Optimum optimise(FeasibleSet feasible, Sample sample, Supplier<List<double[]>> given) {
        UserEquations equations = UserEquations.of(step, feasible, sample);
        List<double[]> starts = equations.usable(given.get());
        List<Parameter> free = equations.free();
        Objective plain =
                new Residuals(design, feasible.loadings(), sample.frame(), sample.rows(), Map.of()).likelihood();
        Objective likelihood = jacobian.isEmpty()
                ? plain
                : new Simultaneity(
                        plain,
                        jacobian.stream()
                                .map(row -> row.stream()
                                        .map(feasible.space()::inFree)
                                        .toList())
                                .toList(),
                        free,
                        sample.frame(),
                        sample.rows());
        if (free.isEmpty()) {
            return Optimum.at(new double[0], new double[0][], List.of(), 0, point -> -likelihood.value(point));
        }
        MultiStart<MultiStart.Constrained> searches = MultiStart.newton(
                likelihood,
                feasible,
                sample,
                starts.stream()
                        .flatMap(start -> Stream.of(start, warmedUp(equations, feasible, start)))
                        .toList(),
                maxIterations);
        Newton.Result best = searches.best().result();
        equations.covariance(best.point());
        Objective.Expansion last = searches.best().expansion();
        Identification.require(last.information(), free, step);
        Identification.requireConverged(best, last.information(), free, step, searches.starts());
        // With regressors that the equations determine, the Gauss-Newton part alone overstates the information.
        double[][] inverse = Identification.require(
                        jacobian.isEmpty() ? last.information() : last.hessian(), free, step)
                .inverse();
        return Optimum.at(best.point(), inverse, searches.best().bindings(), best.iterations(), point -> -best.value())
                .localIf(searches.isSurpassed() && !feasible.isConstrained(), step);
    }

    /** A few least squares steps, with each equation in units of its left side, since the likelihood is rough far from its top. */
    private double[] warmedUp(UserEquations equations, FeasibleSet feasible, double[] start) {
        double[] all = feasible.loadings().expand(start);
        Map<Parameter, Double> values =
                IntStream.range(0, all.length).boxed().collect(Collectors.toMap(step.parameters()::get, a -> all[a]));
        double[] units = step.equations().stream()
                .map(one -> equations.sample().series(one.equation().left().with(values)))
                .mapToDouble(left -> Math.sqrt(Matrices.dot(left, left)))
                .map(size -> size > 0 ? size : 1)
                .toArray();
        equations
                .squares()
                .weigh(table -> IntStream.range(0, table.length)
                        .mapToObj(i ->
                                Arrays.stream(table[i]).map(x -> x / units[i]).toArray())
                        .toArray(double[][]::new));
        return Marquardt.search(equations.squares(), start, WARM_UP).point();
    }
}
