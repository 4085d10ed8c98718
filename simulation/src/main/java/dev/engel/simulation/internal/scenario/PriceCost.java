package dev.engel.simulation.internal.scenario;

import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.NumericSystem;
import dev.engel.model.internal.tree.Closure;
import dev.engel.numerics.internal.Matrices;
import dev.engel.simulation.internal.NegativeRule;
import dev.engel.simulation.internal.PathSolver;
import dev.engel.simulation.internal.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaIntegrator;

/**
 * What a scenario's prices cost households in each period: the extra spending that would leave them as well off as on the
 * reference path.
 */
public record PriceCost(Basis basis, Series cost, Series referenceSpending) {
    private static final int STEPS = 32;

    /** How the cost is found. */
    public enum Basis {
        COMPENSATING_VARIATION("This is the compensating variation, from the form's"
                + " expenditure function, with any habits as on the reference path."),
        TORNQVIST("The system has no expenditure function, so this is an approximation:"
                + " reference spending times the rise in a Törnqvist index" + " between the two paths' prices.");

        private final String explanation;

        Basis(String explanation) {
            this.explanation = explanation;
        }

        public String explanation() {
            return explanation;
        }
    }

    /** Nothing if no price differs between the paths. */
    public static Optional<PriceCost> of(Scenario scenario, NumericSystem system, Experiment.Paths paths) {
        EquationSystem equations = system.equationSystem();
        Span span = scenario.span();
        if (equations.tree().leaves().stream()
                .map(Variable::price)
                .allMatch(price -> Arrays.equals(
                        paths.reference().column(price), paths.alternative().column(price)))) {
            return Optional.empty();
        }
        int[] rows = span.periods().stream()
                .mapToInt(paths.reference().span()::indexOf)
                .toArray();
        double[] spending = Evaluator.series(equations.tree().spending(), paths.reference(), Map.of(), rows);
        boolean exact = equations.stages().size() == 1
                && equations.stages().get(0).spec().form().hasExpenditureFunction()
                && scenario.holds().isEmpty();
        double[] cost = exact
                ? compensated(equations.treeAlone(), system.coefficients(), paths, span, rows)
                : indexed(equations, paths, rows);
        Matrices.add(cost, -1, spending);
        return Optional.of(new PriceCost(
                exact ? Basis.COMPENSATING_VARIATION : Basis.TORNQVIST,
                Series.of("cost", span.first(), cost),
                Series.of("spending", span.first(), spending)));
    }

    private static double[] indexed(EquationSystem equations, Experiment.Paths paths, int[] rows) {
        ToDoubleBiFunction<Frame, Integer> total = (path, row) -> equations.tree().roots().stream()
                .mapToDouble(root -> path.column(Variable.value(root))[row])
                .sum();
        return Arrays.stream(rows)
                .mapToDouble(row -> total.applyAsDouble(paths.reference(), row)
                        * Math.exp(equations.tree().leaves().stream()
                                .mapToDouble(good -> {
                                    ToDoubleFunction<Frame> share = path ->
                                            path.column(Variable.value(good))[row] / total.applyAsDouble(path, row);
                                    return (share.applyAsDouble(paths.reference())
                                                    + share.applyAsDouble(paths.alternative()))
                                            / 2
                                            * logRise(paths, good, row);
                                })
                                .sum()))
                .toArray();
    }

    private static double logRise(Experiment.Paths paths, String good, int row) {
        return Math.log(paths.alternative().column(Variable.price(good))[row]
                / paths.reference().column(Variable.price(good))[row]);
    }

    /**
     * By Shephard's lemma, the log of compensated spending rises by each share times the rise in its log price. Integrating
     * that with the simulated demands, by the Runge-Kutta rule, gives the expenditure function without a second formula.
     */
    private static double[] compensated(
            EquationSystem equations,
            Map<Parameter, Double> coefficients,
            Experiment.Paths paths,
            Span span,
            int[] rows) {
        Solver solver = new Solver(equations, Closure.NOMINAL);
        Variable total = equations.given(Closure.NOMINAL);
        List<String> goods = equations.tree().leaves();
        Frame inputs = paths.reference().copy();
        Frame results = paths.reference().copy();
        BiFunction<Double, double[], double[]> derivative = (way, logSpending) -> {
            for (int t = 0; t < rows.length; t++) {
                int row = rows[t];
                inputs.column(total)[row] = Math.exp(logSpending[t]);
                goods.forEach(good -> inputs.column(Variable.price(good))[row] = paths.reference()
                                .column(Variable.price(good))[row]
                        * Math.exp(way * logRise(paths, good, row)));
            }
            new PathSolver(solver, coefficients, "Compensated demand", NegativeRule.ALLOW).solve(inputs, results, span);
            return Arrays.stream(rows)
                    .mapToDouble(row -> goods.stream()
                                    .mapToDouble(good ->
                                            results.column(Variable.value(good))[row] * logRise(paths, good, row))
                                    .sum()
                            / inputs.column(total)[row])
                    .toArray();
        };
        FirstOrderDifferentialEquations shephard = new FirstOrderDifferentialEquations() {
            @Override
            public int getDimension() {
                return rows.length;
            }

            @Override
            public void computeDerivatives(double way, double[] logSpending, double[] derivatives) {
                System.arraycopy(derivative.apply(way, logSpending), 0, derivatives, 0, derivatives.length);
            }
        };
        double[] logSpending = Arrays.stream(paths.reference().values(total, rows))
                .map(Math::log)
                .toArray();
        new ClassicalRungeKuttaIntegrator(1.0 / STEPS).integrate(shephard, 0, logSpending, 1, logSpending);
        return Arrays.stream(logSpending).map(Math::exp).toArray();
    }
}
