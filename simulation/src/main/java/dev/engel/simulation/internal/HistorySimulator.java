package dev.engel.simulation.internal;

import dev.engel.NoSolutionException;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.system.EquationSystem;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * Solves a system over observed periods.
 *
 * @param history the observed series with everything that follows from them; it is not changed
 * @param within the periods to solve, as far as the data allow
 */
public record HistorySimulator(Solver solver, Map<Parameter, Double> coefficients, Frame history, Span within) {

    /**
     * Solves every period that has its inputs.
     *
     * @throws NoSolutionException naming the first series and period that fail
     */
    public SimulatedHistory run(SimulationMode mode, AddFactorChoice addFactors, NegativeRule negative) {
        return run("The " + Keyword.of(mode) + " simulation", mode, addFactors, negative);
    }

    /** The name opens any message. */
    public SimulatedHistory run(String name, SimulationMode mode, AddFactorChoice addFactors, NegativeRule negative) {
        EquationSystem system = solver.system();
        Span span = solvable();
        Frame inputs = history.copy();
        int first = history.span().indexOf(span.first());
        if (addFactors == AddFactorChoice.RESIDUALS) {
            system.fitAddFactors(inputs, coefficients, first);
        } else {
            system.clearAddFactors(inputs, first);
        }
        Frame results = mode == SimulationMode.DYNAMIC ? inputs : inputs.copy();
        PathSolver path = new PathSolver(solver, coefficients, name, negative);
        path.solve(inputs, results, span);
        return new SimulatedHistory(
                mode,
                solver,
                span,
                system.model().data().rows(history.span(), span),
                history,
                results,
                path.warnings());
    }

    /** The data of stages have been checked over their sample, but other equations may have shorter series. */
    private Span solvable() {
        if (!solver.system().hasOwnEquations()) {
            return within;
        }
        IntPredicate hasInputs = Solver.hasInputs(solver.system(), solver.equations(), history);
        List<Period> complete = within.periods().stream()
                .filter(period -> history.span().contains(period)
                        && hasInputs.test(history.span().indexOf(period)))
                .toList();
        if (complete.isEmpty()) {
            int last = history.span().indexOf(within.last());
            throw new NoSolutionException("The equations cannot be simulated: no period of " + within
                    + " has all their inputs. The last one lacks "
                    + Words.list(Solver.inputs(solver.system(), solver.equations()).stream()
                            .filter(input -> last >= history.length() || !history.isDefined(input, last))
                            .map(LaggedVariable::variable)
                            .distinct()
                            .toList())
                    + ". Add a history for these to the data.");
        }
        return new Span(complete.get(0), complete.get(complete.size() - 1));
    }
}
