package dev.engel.estimation.internal.bootstrap;

import dev.engel.datasets.Span;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.RandomWalk;
import dev.engel.model.internal.tree.NumericSystem;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.simulation.NegativeVolumes;
import dev.engel.simulation.internal.PathSolver;
import dev.engel.simulation.internal.Solver;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;

/** Makes new histories by simulating with a fit's centred residuals, drawn by whole periods. Safe to share. */
public final class Resampler {
    private final Solver solver;
    private final Map<Parameter, Double> estimates;
    private final Frame fitted;
    private final int[] rows;
    private final Map<String, Double> inflation;
    private final Map<Variable, double[]> residuals = new LinkedHashMap<>();

    /**
     * Takes a measured history. Periods that are left out of the fit keep their own residuals.
     *
     * @param inflation a factor on the residuals of each stage; 1 if it has none
     */
    public static Resampler of(NumericSystem system, Frame history, int[] rows, Map<String, Double> inflation) {
        return new Resampler(
                new Solver(system.equationSystem(), system.model().total()),
                system.coefficients(),
                history,
                rows,
                inflation);
    }

    private Resampler(
            Solver solver, Map<Parameter, Double> estimates, Frame history, int[] rows, Map<String, Double> inflation) {
        this.solver = solver;
        this.estimates = estimates;
        this.fitted = history.copy();
        this.rows = rows;
        this.inflation = inflation;
        solver.equationSystem().fitAddFactors(fitted, estimates, 0);
        for (WrittenStage stage : solver.equationSystem().stages()) {
            double factor = inflation.getOrDefault(stage.name(), 1.0);
            for (Behaviour behaviour : stage.equations().behaviours()) {
                double[] values = fitted.values(behaviour.addFactor(), rows);
                double mean = Arrays.stream(values).average().orElseThrow();
                residuals.put(
                        behaviour.addFactor(),
                        Arrays.stream(values)
                                .map(value -> factor * (value - mean))
                                .toArray());
            }
        }
    }

    /** The same for another fit of the same structure. */
    Resampler around(Map<Parameter, Double> otherEstimates, Frame history) {
        return new Resampler(solver, otherEstimates, history, rows, inflation);
    }

    Map<Parameter, Double> estimates() {
        return estimates;
    }

    /** A new history. */
    Frame draw(Map<Parameter, Double> coefficients, RandomGenerator random) {
        Frame frame = shocked(picker(rows.length, random));
        for (RandomWalk walk : solver.equationSystem().walks()) {
            // Walking back from the end keeps the last level, which is the parameter, as it is.
            double[] path = disturbances(walk, coefficients, rows[rows.length - 1] - rows[0] + 1, 0, random);
            walk.hold(frame, coefficients, 0);
            for (int back = 0; back < path.length; back++) {
                frame.column(walk.simulated().addFactor())[rows[rows.length - 1] - back] = path[back];
            }
        }
        return solve(frame, coefficients);
    }

    /** A random walk with its noise, from the given step on. Its smoothed residuals are too small to resample, so they are normal. */
    private static double[] disturbances(
            RandomWalk walk, Map<Parameter, Double> coefficients, int periods, int firstStep, RandomGenerator random) {
        double stride = Math.sqrt(walk.levelVariance().valueAt(coefficients));
        double noise = Math.sqrt(walk.noiseVariance().valueAt(coefficients));
        double[] path = new double[periods];
        double level = 0;
        for (int t = 0; t < periods; t++) {
            level += t + firstStep > 0 ? stride * random.nextGaussian() : 0;
            path[t] = level + noise * random.nextGaussian();
        }
        return path;
    }

    /** Residuals for so many periods, by add-factor. */
    Map<Variable, double[]> residuals(int periods, RandomGenerator random) {
        Map<Variable, double[]> drawn = new LinkedHashMap<>(residuals);
        UnaryOperator<double[]> picker = picker(periods, random);
        drawn.replaceAll((addFactor, pool) -> picker.apply(pool));
        solver.equationSystem()
                .walks()
                .forEach(walk ->
                        drawn.put(walk.simulated().addFactor(), disturbances(walk, estimates, periods, 1, random)));
        return drawn;
    }

    /** One period's residuals stay together across all equations and stages. */
    private UnaryOperator<double[]> picker(int periods, RandomGenerator random) {
        int[] picks = IntStream.generate(() -> random.nextInt(rows.length))
                .limit(periods)
                .toArray();
        return pool -> Arrays.stream(picks).mapToDouble(pick -> pool[pick]).toArray();
    }

    /** A history with each equation's residuals put through a function. */
    public Frame simulate(Map<Parameter, Double> coefficients, UnaryOperator<double[]> shocks) {
        return solve(shocked(shocks), coefficients);
    }

    private Frame shocked(UnaryOperator<double[]> shocks) {
        Frame frame = fitted.copy();
        residuals.forEach((addFactor, pool) -> {
            double[] drawn = shocks.apply(pool);
            double[] column = frame.column(addFactor);
            IntStream.range(0, rows.length).forEach(t -> column[rows[t]] = drawn[t]);
        });
        return frame;
    }

    private Frame solve(Frame frame, Map<Parameter, Double> coefficients) {
        // Dropping every draw in which a small share dips below zero would select on the outcome.
        new PathSolver(solver, coefficients, "The simulation", NegativeVolumes.ALLOW)
                .solve(
                        frame,
                        frame,
                        new Span(frame.span().get(rows[0]), frame.span().get(rows[rows.length - 1])));
        return frame;
    }
}
