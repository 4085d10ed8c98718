package dev.engel.reports.internal.export;

import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.simulation.internal.Ordering;
import dev.engel.simulation.internal.SimulatedHistory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A dynamic simulation as any program must see it.
 *
 * @param ordering the equations with numbers in place of parameters
 * @param runs the spans to solve: the sample, less any left-out periods that lack data
 * @param data the given series, and the history of the others as lags and starting values
 * @param solution what Engel found
 */
record Problem(
        String title,
        Ordering ordering,
        List<Variable> exogenous,
        Set<Variable> addFactors,
        List<Span> runs,
        Frame data,
        Frame solution) {

    /** What a variable is to the solver. */
    enum Kind {
        ENDOGENOUS,
        EXOGENOUS,
        ADD_FACTOR
    }

    static Problem of(SimulatedHistory simulation, Map<Parameter, Double> coefficients) {
        EquationSystem system = simulation.system();
        List<Definition> symbolic = simulation.solver().equations();
        Set<Variable> addFactors =
                system.behaviours().stream().map(Behaviour::addFactor).collect(Collectors.toSet());
        List<Definition> equations = symbolic.stream()
                .map(one -> new Definition(one.variable(), one.formula().with(coefficients)))
                .toList();
        Set<Variable> endogenous = equations.stream().map(Definition::variable).collect(Collectors.toSet());
        List<Variable> exogenous = readings(equations)
                .map(LaggedVariable::variable)
                .filter(variable -> !endogenous.contains(variable))
                .distinct()
                .toList();
        // Even a static model gets one earlier row, where solvers look for starting values.
        int lags = Math.max(
                1, readings(equations).mapToInt(LaggedVariable::lag).max().orElse(0));
        Span span = new Span(
                simulation.span().first().plus(-lags), simulation.span().last());
        Frame solution = simulation.simulated().over(span);
        Frame data = solution.copy();
        Frame observed = simulation.observed().over(span);
        for (Variable variable : endogenous) {
            double[] history = observed.column(variable);
            double[] column = data.column(variable);
            Arrays.setAll(column, row -> Double.isFinite(history[row]) ? history[row] : column[row]);
        }

        // Nothing reads them before the sample, but bimets warns of gaps there.
        addFactors.forEach(addFactor -> Arrays.fill(data.column(addFactor), 0, lags, 0));
        List<LaggedVariable> inputs = readings(symbolic)
                .filter(reading -> reading.lag() > 0 || !endogenous.contains(reading.variable()))
                .toList();
        return new Problem(
                system.model().title(),
                Ordering.of(equations),
                exogenous,
                addFactors,
                runs(simulation, inputs, system.model().data().excluded()),
                data,
                solution);
    }

    private static Stream<LaggedVariable> readings(List<Definition> equations) {
        return equations.stream().flatMap(one -> one.formula().find(LaggedVariable.class).stream());
    }

    private static List<Span> runs(SimulatedHistory simulation, List<LaggedVariable> inputs, List<Span> excluded) {
        Frame frame = simulation.simulated();
        List<Span> runs = new ArrayList<>();
        for (Period period : simulation.span().periods()) {
            int row = frame.span().indexOf(period);
            if (DataSpec.covers(excluded, period)
                    && inputs.stream()
                            .anyMatch(input -> row < input.lag()
                                    || Double.isNaN(frame.column(input.variable())[row - input.lag()]))) {
                continue;
            }
            int last = runs.size() - 1;
            if (last >= 0 && period.since(runs.get(last).last()) == 1) {
                runs.set(last, new Span(runs.get(last).first(), period));
            } else {
                runs.add(new Span(period, period));
            }
        }
        return runs;
    }

    /** In order of evaluation. */
    List<Definition> equations() {
        return ordering.sequence();
    }

    List<Variable> endogenous() {
        return equations().stream().map(Definition::variable).toList();
    }

    List<Variable> variables() {
        return Stream.concat(endogenous().stream(), exogenous.stream()).toList();
    }

    Kind kind(Variable variable) {
        return addFactors.contains(variable)
                ? Kind.ADD_FACTOR
                : exogenous.contains(variable) ? Kind.EXOGENOUS : Kind.ENDOGENOUS;
    }

    /** The periods that are solved. */
    List<Period> periods() {
        return runs.stream().flatMap(run -> run.periods().stream()).toList();
    }
}
