package dev.engel.simulation.internal.scenario;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.Span;
import dev.engel.model.Total;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.tree.EquationSystem;
import dev.engel.simulation.NegativeVolumes;
import dev.engel.simulation.internal.PathSolver;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a scenario is run on: a budget tree, or a model's own equations. */
public sealed interface Subject permits TreeSubject, EquationSubject {

    /** The history, with its series padded to the end of the scenario, and the equations that carry it on. Safe to share. */
    interface Prepared {
        /** A new frame, with everything that follows from the data, and with the residuals as add-factors. */
        Frame history(Map<Parameter, Double> coefficients);

        /** The fitted rows. */
        int[] rows();

        PathSolver run(Map<Parameter, Double> coefficients, String name, NegativeVolumes negativeVolumes);
    }

    Dataset data();

    Span sample();

    Optional<EquationSystem> tree();

    /** What a scenario may extend or shock, by the names that its file uses. The total is there for a tree. */
    Map<String, List<Variable>> inputs(Optional<Total> total);

    /** The inputs that must stay above zero. */
    List<Variable> positiveInputs(Optional<Total> total);

    List<Variable> addFactors();

    Prepared prepare(Scenario scenario, Dataset padded, Span history);
}
