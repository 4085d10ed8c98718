package dev.engel.simulation;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Span;
import dev.engel.internal.document.Keyword;
import dev.engel.model.DemandSystem;
import dev.engel.model.Total;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.observation.Observations;
import dev.engel.model.internal.tree.NumericSystem;
import dev.engel.simulation.internal.ElasticityTable;
import dev.engel.simulation.internal.PathSolver;
import dev.engel.simulation.internal.SimulatedHistory;
import dev.engel.simulation.internal.Solver;
import java.util.Optional;

/**
 * Solves a demand system period by period, given leaf prices, population and one total. Immutable.
 *
 * <p>Each run throws {@link InputException} if the data lack something, and {@link NoSolutionException}, naming the good
 * and the period, if a volume turns negative, a path explodes or a period has no solution.
 */
public final class Simulator {
    private final NumericSystem system;
    private final Solver solver;
    private final AddFactors addFactors;
    private final NegativeVolumes negativeVolumes;

    private Simulator(NumericSystem system, Solver solver, AddFactors addFactors, NegativeVolumes negativeVolumes) {
        this.system = system;
        this.solver = solver;
        this.addFactors = addFactors;
        this.negativeVolumes = negativeVolumes;
    }

    /** With the total that the model file names, add-factors at zero, and negative volumes refused. */
    public static Simulator of(DemandSystem system) {
        NumericSystem numeric = NumericSystem.of(system);
        return new Simulator(
                numeric,
                new Solver(numeric.equationSystem(), numeric.model().total()),
                AddFactors.ZERO,
                NegativeVolumes.REFUSE);
    }

    public Simulator with(Total total) {
        return new Simulator(system, new Solver(system.equationSystem(), total), addFactors, negativeVolumes);
    }

    /** Sets the add-factors of static and dynamic runs. */
    public Simulator with(AddFactors choice) {
        return new Simulator(system, solver, choice, negativeVolumes);
    }

    public Simulator with(NegativeVolumes choice) {
        return new Simulator(system, solver, addFactors, choice);
    }

    /** Simulates with lags from the simulation itself, once it has them. */
    public Simulation dynamic(Dataset data, Span span) {
        return run(Simulation.Kind.DYNAMIC, data, span);
    }

    /** Simulates each period with lags from the data. */
    public Simulation staticRun(Dataset data, Span span) {
        return run(Simulation.Kind.STATIC, data, span);
    }

    /**
     * Elasticities at 0, 3 and 20 years. The reference path repeats the last year of the span, with the add-factors that
     * keep all volumes constant.
     */
    public Elasticities elasticities(Dataset data, Span span) {
        return elasticities(data, span, Baseline.stationary());
    }

    /** Elasticities on another reference path, or at other horizons. */
    public Elasticities elasticities(Dataset data, Span span, Baseline baseline) {
        Observations observations = Observations.of(system.equationSystem(), data, Optional.of(span));
        return ElasticityTable.simulate(
                solver, system, system.history(observations), observations.rows(), baseline, negativeVolumes);
    }

    private Simulation run(Simulation.Kind kind, Dataset data, Span span) {
        Observations observations = Observations.of(system.equationSystem(), data, Optional.of(span));
        Frame history = system.history(observations);
        Frame inputs = history.copy();
        int first = history.span().indexOf(observations.sample().first());
        if (addFactors == AddFactors.RESIDUALS) {
            system.equationSystem().fitAddFactors(inputs, system.coefficients(), first);
        } else {
            system.equationSystem().clearAddFactors(inputs, first);
        }
        Frame results = kind == Simulation.Kind.DYNAMIC ? inputs : inputs.copy();
        PathSolver run = new PathSolver(
                solver, system.coefficients(), "The " + Keyword.of(kind) + " simulation", negativeVolumes);
        run.solve(inputs, results, observations.sample());
        return new SimulatedHistory(
                kind,
                system.equationSystem().tree(),
                observations.sample(),
                observations.rows(),
                history,
                results,
                run.warnings());
    }
}
