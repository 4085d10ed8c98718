package dev.engel.estimation.internal.bootstrap;

import static java.util.Objects.requireNonNull;

import dev.engel.estimation.internal.staged.RowChoice;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.step.RandomWalk;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.NumericSystem;
import dev.engel.model.internal.tree.Closure;
import dev.engel.simulation.internal.NegativeRule;
import dev.engel.simulation.internal.PathSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;

/** Makes new histories by simulating with a fit's centred residuals, drawn by whole periods. Safe to share. */
public final class Resampler {
    private final EquationSystem system;
    private final List<Stretch> stretches;
    private final Map<String, int[]> rows;
    private final Map<String, Double> inflation;
    private final Map<Parameter, Double> estimates;
    private final Frame fitted;
    private final List<Pool> pools = new ArrayList<>();

    /** The residuals of one equation, by row of the frame, and the rows that have one. */
    private record Pool(Variable addFactor, int[] rows, double[] residuals) {}

    /**
     * Takes a measured history. Periods that are left out of the fit keep their own residuals.
     *
     * @param inflation a factor on the residuals of each group; 1 if it has none
     */
    public static Resampler of(
            NumericSystem numeric, Closure closure, Frame history, RowChoice choice, Map<String, Double> inflation) {
        EquationSystem system = numeric.equationSystem();
        Map<String, int[]> rows = new LinkedHashMap<>();
        system.groups().forEach(group -> rows.put(group.name(), choice.of(group, history)));
        return new Resampler(
                system, Stretch.all(system, closure, history, rows), rows, inflation, numeric.coefficients(), history);
    }

    private Resampler(
            EquationSystem system,
            List<Stretch> stretches,
            Map<String, int[]> rows,
            Map<String, Double> inflation,
            Map<Parameter, Double> estimates,
            Frame history) {
        this.system = system;
        this.stretches = stretches;
        this.rows = rows;
        this.inflation = inflation;
        this.estimates = estimates;
        this.fitted = history.copy();
        system.fitAddFactors(fitted, estimates, 0);
        for (EquationGroup group : system.groups()) {
            double factor = inflation.getOrDefault(group.name(), 1.0);
            int[] own = requireNonNull(rows.get(group.name()));
            for (Behaviour behaviour : group.equations().behaviours()) {
                double mean = Arrays.stream(fitted.values(behaviour.addFactor(), own))
                        .average()
                        .orElseThrow();
                pools.add(new Pool(
                        behaviour.addFactor(),
                        own,
                        Arrays.stream(fitted.column(behaviour.addFactor()))
                                .map(value -> factor * (value - mean))
                                .toArray()));
            }
        }
    }

    /** The same for another fit of the same system. */
    Resampler around(Map<Parameter, Double> otherEstimates, Frame history) {
        return new Resampler(system, stretches, rows, inflation, otherEstimates, history);
    }

    Map<Parameter, Double> estimates() {
        return estimates;
    }

    /** A new history. One period's residuals stay together across all the equations. */
    Frame draw(Map<Parameter, Double> coefficients, RandomGenerator random) {
        int[] sources = new int[fitted.length()];
        for (Stretch stretch : stretches) {
            for (int row : stretch.targets()) {
                sources[row] = stretch.pool()[random.nextInt(stretch.pool().length)];
            }
        }
        Frame frame = shocked(pool -> Arrays.stream(pool.rows)
                .mapToDouble(row -> pool.residuals[sources[row]])
                .toArray());
        for (RandomWalk walk : system.walks()) {
            int[] own = requireNonNull(rows.get(walk.last().stage()));
            // Walking back from the end keeps the last level, which is the parameter, as it is.
            double[] path = disturbances(walk, coefficients, own[own.length - 1] - own[0] + 1, 0, random);
            walk.hold(frame, coefficients, 0);
            for (int back = 0; back < path.length; back++) {
                frame.column(walk.simulated().addFactor())[own[own.length - 1] - back] = path[back];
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

    /** Residuals for so many periods, by add-factor. Groups whose samples have no period in common are drawn apart. */
    Map<Variable, double[]> residuals(int periods, RandomGenerator random) {
        int[] common = Stretch.common(rows.values());
        IdentityHashMap<int[], int[]> picks = new IdentityHashMap<>();
        Map<Variable, double[]> drawn = new LinkedHashMap<>();
        for (Pool pool : pools) {
            int[] sources = picks.computeIfAbsent(
                    common.length > 0 ? common : pool.rows,
                    from -> IntStream.generate(() -> from[random.nextInt(from.length)])
                            .limit(periods)
                            .toArray());
            drawn.put(
                    pool.addFactor,
                    Arrays.stream(sources)
                            .mapToDouble(row -> pool.residuals[row])
                            .toArray());
        }
        system.walks()
                .forEach(walk ->
                        drawn.put(walk.simulated().addFactor(), disturbances(walk, estimates, periods, 1, random)));
        return drawn;
    }

    /** A history with each equation's residuals put through a function. */
    public Frame simulate(Map<Parameter, Double> coefficients, UnaryOperator<double[]> shocks) {
        return solve(
                shocked(pool -> shocks.apply(Arrays.stream(pool.rows)
                        .mapToDouble(row -> pool.residuals[row])
                        .toArray())),
                coefficients);
    }

    private Frame shocked(Function<Pool, double[]> shocks) {
        Frame frame = fitted.copy();
        for (Pool pool : pools) {
            double[] drawn = shocks.apply(pool);
            double[] column = frame.column(pool.addFactor);
            IntStream.range(0, drawn.length).forEach(t -> column[pool.rows[t]] = drawn[t]);
        }
        return frame;
    }

    private Frame solve(Frame frame, Map<Parameter, Double> coefficients) {
        // Dropping every draw in which a small share dips below zero would select on the outcome.
        stretches.forEach(
                stretch -> new PathSolver(stretch.solver(), coefficients, "The simulation", NegativeRule.ALLOW)
                        .solve(frame, frame, stretch.span()));
        return frame;
    }
}
