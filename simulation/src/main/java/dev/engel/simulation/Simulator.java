package dev.engel.simulation;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Span;
import dev.engel.model.DemandSystem;
import dev.engel.model.Total;
import dev.engel.model.internal.observation.Observations;
import dev.engel.model.internal.system.NumericSystem;
import dev.engel.simulation.internal.ElasticityExperiment;
import dev.engel.simulation.internal.HistorySimulator;
import dev.engel.simulation.internal.SimulationMode;
import dev.engel.simulation.internal.Solver;
import java.util.Optional;

/**
 * Solves all the equations of a model period by period. A budget tree is given its prices, the population and one total, unless
 * another equation sets them. Immutable.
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
        NumericSystem numeric = system.numeric();
        if (!numeric.model().data().dated()) {
            throw new InputException(numeric.model().source()
                    + ": the rows of its data are not periods, so there is nothing to simulate.");
        }
        return new Simulator(
                numeric,
                new Solver(numeric.equationSystem(), numeric.model().closure()),
                AddFactors.ZERO,
                NegativeVolumes.REFUSE);
    }

    public Simulator with(Total total) {
        return new Simulator(system, new Solver(system.equationSystem(), total.closure()), addFactors, negativeVolumes);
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
        return run(SimulationMode.DYNAMIC, data, span);
    }

    /** Simulates each period with lags from the data. */
    public Simulation staticRun(Dataset data, Span span) {
        return run(SimulationMode.STATIC, data, span);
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
        return Elasticities.of(new ElasticityExperiment(solver, baseline.design())
                .simulate(
                        system.coefficients(),
                        system.measure(observations.frame()),
                        observations.rows(),
                        negativeVolumes.rule()));
    }

    private Simulation run(SimulationMode mode, Dataset data, Span span) {
        Observations observations = Observations.of(system.equationSystem(), data, Optional.of(span));
        return Simulation.of(new HistorySimulator(
                        solver, system.coefficients(), system.measure(observations.frame()), observations.sample())
                .run(mode, addFactors.choice(), negativeVolumes.rule()));
    }
}
