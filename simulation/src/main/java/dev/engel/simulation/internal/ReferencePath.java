package dev.engel.simulation.internal;

import dev.engel.InputException;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Measurement;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.NumericSystem;
import dev.engel.model.internal.tree.BudgetTree;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The years after the sample with every input held, and with the add-factors that keep all volumes constant.
 *
 * @param span the periods to simulate; the frame also holds their lags
 */
public record ReferencePath(Frame frame, Span span) {
    /**
     * Repeats, for each season, the last of the given rows of a measured history. Under growth the first simulated year has
     * those levels, and its lags are scaled back.
     */
    public static ReferencePath holding(NumericSystem system, Frame history, int[] rows, ReferenceDesign baseline) {
        int years = Collections.max(baseline.horizons()) + 1;
        EquationSystem equations = system.equationSystem();
        int perYear = equations.frequency().periodsPerYear();

        int[] latest = new int[perYear];
        Arrays.fill(latest, -1);
        Arrays.stream(rows).forEach(row -> latest[history.span().get(row).season() - 1] = row);
        if (Arrays.stream(latest).anyMatch(row -> row < 0)) {
            throw new InputException(
                    "A reference path repeats the last year, so the sample needs every season at least once.");
        }
        ReferencePath path = after(equations, history.span().get(rows[rows.length - 1]), years * perYear);
        Frame frame = path.frame;
        int[] sources = frame.span().periods().stream()
                .mapToInt(period -> latest[period.season() - 1])
                .toArray();
        for (Variable variable : history.variables()) {
            double[] observed = history.column(variable);
            double[] held = frame.column(variable);
            for (int row = 0; row < held.length; row++) {
                held[row] = observed[sources[row]];
            }
        }
        Optional<String> population = equations.model().data().population();
        if (population.isEmpty() && baseline.populationGrowth() != 0) {
            throw new InputException(
                    "The population cannot grow, since the model has none. Set data.population, or use --growth alone.");
        }
        double people = 1 + baseline.populationGrowth() / 100;
        population.ifPresent(column -> path.grow(Variable.column(column), people));
        equations
                .tree()
                .leaves()
                .forEach(leaf -> path.grow(Variable.volume(leaf), people * (1 + baseline.growth() / 100)));
        equations.market().ifPresent(market -> {
            market.stocks()
                    .forEach(stock -> Arrays.fill(frame.column(stock), history.column(stock)[rows[rows.length - 1]]));
            market.steadyState().forEach(one -> one.measure(frame, system.coefficients(), 0));
        });
        path.settle(system);
        if (baseline.addFactors() == AddFactorChoice.ZERO) {
            equations.clearAddFactors(frame, 0);
        }
        return path;
    }

    private void grow(Variable variable, double yearlyFactor) {
        if (yearlyFactor == 1) {
            return;
        }
        double[] values = frame.column(variable);
        Arrays.setAll(
                values,
                row -> values[row]
                        * Math.pow(
                                yearlyFactor,
                                Math.floorDiv(row - start(), span.frequency().periodsPerYear())));
    }

    /** A steady state at the mean prices, budget shares and total spending of the given rows, free of seasons. */
    public static ReferencePath atMeans(NumericSystem system, Frame history, int[] rows, int periods) {
        EquationSystem equations = system.equationSystem();
        ReferencePath path = after(equations, history.span().get(rows[rows.length - 1]), periods);
        for (Variable variable : history.variables()) {
            Arrays.fill(
                    path.frame.column(variable),
                    Arrays.stream(history.values(variable, rows)).average().orElseThrow());
        }
        for (String root : equations.tree().roots()) {
            path.holdMeanShares(equations.tree(), root, history, rows);
        }
        return path.settle(system);
    }

    private void holdMeanShares(BudgetTree tree, String root, Frame history, int[] rows) {
        Variable total = Variable.value(root);
        for (String leaf : tree.leaves(root)) {
            double[] values = history.column(Variable.value(leaf));
            double share = Arrays.stream(rows)
                    .mapToDouble(row -> values[row] / history.column(total)[row])
                    .average()
                    .orElseThrow();
            Arrays.fill(frame.column(Variable.volume(leaf)), share * level(total) / level(Variable.price(leaf)));
        }
    }

    private static ReferencePath after(EquationSystem equations, Period last, int periods) {
        Span span = new Span(last.plus(1), last.plus(periods));
        int lags = Stream.<Measurement>concat(
                        equations.ownSolution().stream(), equations.ownSeries().derived().stream())
                .flatMap(one -> one.formula().find(LaggedVariable.class).stream())
                .mapToInt(LaggedVariable::lag)
                .reduce(equations.longestLag(), Math::max);
        return new ReferencePath(new Frame(new Span(last.plus(-lags), span.last())), span);
    }

    /** Measures all that follows from the inputs and leaf volumes, and the add-factors that sustain them. */
    private ReferencePath settle(NumericSystem system) {
        EquationSystem equations = system.equationSystem();
        equations.clearAddFactors(frame, 0);
        equations.measure(frame, system.coefficients(), 1, equations.unallocated());
        equations.fitAddFactors(frame, system.coefficients(), start());
        return this;
    }

    /** A variable's value in the first period to simulate. */
    public double level(Variable variable) {
        return frame.column(variable)[start()];
    }

    /** The row of the first period to simulate. */
    public int start() {
        return frame.span().indexOf(span.first());
    }
}
