package dev.engel.reports.internal.export;

import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.HostNames;
import dev.engel.simulation.internal.Ordering;
import dev.engel.simulation.internal.SimulatedHistory;
import dev.engel.workflow.internal.JobOutput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A dynamic simulation as any program must see it.
 *
 * @param coefficients the values of the parameters that the equations and the history name
 * @param keptAsData the derived series that have no equation
 * @param runs the spans to solve: the sample, less any left-out periods that lack data
 * @param data the given series, and the history of the others as lags and starting values
 * @param solution what Engel found
 */
record Problem(
        String title,
        HostNames host,
        Ordering ordering,
        List<Chapter> chapters,
        Map<Parameter, Double> coefficients,
        History history,
        List<Definition> keptAsData,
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

    static Problem of(JobOutput.Solved solved, Format format) {
        SimulatedHistory simulation = solved.simulation();
        EquationSystem system = simulation.system();
        Map<Parameter, Double> values = solved.fit().system().coefficients();
        Set<Variable> addFactors =
                system.behaviours().stream().map(Behaviour::addFactor).collect(Collectors.toSet());
        List<Span> runs = runs(simulation, system.model().data().excluded());
        UnaryOperator<Expr> tidy = format == Format.LATEX ? expr -> expr.with(values) : tidy(solved.fit());
        UnaryOperator<List<Definition>> tidied = some -> some.stream()
                .map(one -> new Definition(one.variable(), tidy.apply(one.formula())))
                .toList();
        List<Definition> own = tidied.apply(simulation.solver().equations());
        DerivedSeries derived = DerivedSeries.of(
                simulation,
                own,
                values,
                runs.stream().flatMap(run -> run.periods().stream()).toList(),
                format.hasTrigonometry());
        List<Definition> equations = Stream.concat(tidied.apply(derived.equations()).stream(), own.stream())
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
        History history = History.of(
                solved.fit(),
                Stream.concat(equations.stream().map(Definition::variable), exogenous.stream())
                        .toList(),
                tidy);
        Map<Parameter, Double> coefficients = new LinkedHashMap<>();
        Stream.concat(
                        equations.stream().map(Definition::formula),
                        history.steps().stream().map(History.Step::formula))
                .flatMap(formula -> formula.find(Parameter.class).stream())
                .forEach(parameter -> coefficients.put(parameter, parameter.valueAt(values)));
        return new Problem(
                system.model().title(),
                system.model().hostNames(),
                Ordering.of(equations),
                Chapter.of(system, equations),
                coefficients,
                history,
                derived.given(),
                exogenous,
                addFactors,
                runs,
                data,
                solution);
    }

    /**
     * Leaves out the terms that the model sets to zero. A formula in which coefficients alone have no finite value gets numbers for them.
     */
    private static UnaryOperator<Expr> tidy(FitResult fit) {
        Map<Parameter, Double> values = fit.system().coefficients();
        Map<Parameter, Double> zeros = new HashMap<>();
        StepFit.estimates(fit.steps()).forEach((parameter, one) -> {
            if (one.value() == 0 && one.status() == Estimate.Status.IMPOSED) {
                zeros.put(parameter, 0.0);
            }
        });
        return formula -> formula.with(isFinite(formula, values) ? zeros : values);
    }

    private static boolean isFinite(Expr expr, Map<Parameter, Double> values) {
        return expr.find(LaggedVariable.class).isEmpty()
                ? Double.isFinite(expr.valueAt(values))
                : expr.operands().stream().allMatch(operand -> isFinite(operand, values));
    }

    private static Stream<LaggedVariable> readings(List<Definition> equations) {
        return equations.stream().flatMap(one -> one.formula().find(LaggedVariable.class).stream());
    }

    private static List<Span> runs(SimulatedHistory simulation, List<Span> excluded) {
        Set<Variable> solved = simulation.solver().equations().stream()
                .map(Definition::variable)
                .collect(Collectors.toSet());
        List<LaggedVariable> inputs = readings(simulation.solver().equations())
                .filter(reading -> reading.lag() > 0 || !solved.contains(reading.variable()))
                .toList();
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

    /** The coefficients of some formulas, in the order of all. */
    Map<Parameter, Double> coefficientsOf(Stream<Expr> formulas) {
        Map<Parameter, Double> some = new LinkedHashMap<>(coefficients);
        some.keySet()
                .retainAll(formulas.flatMap(formula -> formula.find(Parameter.class).stream())
                        .collect(Collectors.toSet()));
        return some;
    }

    Map<Parameter, Double> ofEquations() {
        return coefficientsOf(equations().stream().map(Definition::formula));
    }

    Map<Parameter, Double> ofHistory() {
        return coefficientsOf(history.steps().stream().map(History.Step::formula));
    }

    /** Those that have equations, in the order of the chapters. */
    List<Variable> explained() {
        return chapters.stream()
                .flatMap(chapter -> chapter.entries().stream())
                .map(entry -> entry.equation().variable())
                .toList();
    }
}
