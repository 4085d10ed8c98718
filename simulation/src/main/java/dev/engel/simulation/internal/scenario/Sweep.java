package dev.engel.simulation.internal.scenario;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.restriction.ParameterSpace;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.NumericSystem;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.simulation.internal.NegativeRule;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A scenario repeated over values of one parameter, to show how much its effect hangs on that.
 *
 * @param shown the series whose difference from the reference path is taken
 * @param benchmarks other effects to set beside it, by name
 */
public record Sweep(
        Parameter parameter, List<Double> values, Variable shown, Period period, Map<String, Double> benchmarks) {
    private static final int MAX_VALUES = 1000;

    /**
     * The two paths at one value.
     *
     * @param failure why there is no solution there, and the levels are NaN; otherwise empty
     */
    public record Point(double value, double reference, double alternative, String failure) {
        public double effect() {
            return alternative - reference;
        }
    }

    static Optional<Sweep> read(Section section, EquationSystem system, Span span) {
        section.require("parameter", "\"price_elasticity\"");
        section.require("show", "\"employment\"");
        Optional<Parameter> parameter = section.parsed("parameter", name -> parameter(name, system));
        Map<String, Variable> solved = new LinkedHashMap<>();
        system.outcomes().forEach(outcome -> solved.put(outcome.variable().toString(), outcome.variable()));
        Optional<Variable> shown = section.parsed(
                "show",
                name -> Optional.ofNullable(solved.get(name))
                        .orElseThrow(() -> new InputException("no equation determines " + Words.quote(name) + "."
                                + Spelling.hint(name, solved.keySet()))));
        double[] values = section.numbers("values");
        if (values.length < 2
                || values.length > MAX_VALUES
                || !Arrays.stream(values).allMatch(Double::isFinite)) {
            section.fault("values", "must list from 2 to " + MAX_VALUES + " finite numbers, as in [-0.2, -0.6, -1].");
        }
        Period period = section.parsed("period", Period::parse).orElse(span.last());
        if (!span.contains(period)) {
            section.fault("period", "must be one of the simulated periods, " + span + ".");
        }
        Section table = section.section("benchmarks");
        Map<String, Double> benchmarks = new LinkedHashMap<>();
        table.keys().forEach(name -> table.number(name).ifPresent(value -> benchmarks.put(name, value)));
        section.refuseOtherKeys();
        return parameter.flatMap(one -> shown.map(series -> new Sweep(
                one, Arrays.stream(values).sorted().distinct().boxed().toList(), series, period, benchmarks)));
    }

    /** A name that two equations use is told apart as {@code equation.name}. */
    private static Parameter parameter(String name, EquationSystem system) {
        List<Parameter> all = system.steps().stream()
                .flatMap(step -> step.parameters().stream())
                .toList();
        List<Parameter> found = all.stream()
                .filter(one -> name.equals(one.toString()) || name.equals(one.stage() + "." + one))
                .toList();
        if (found.size() == 1) {
            if (system.group(found.get(0).stage()) instanceof WrittenStage stage
                    && !stage.spec().form().fitsEachGood()
                    && stage.spec().form().refusalOfOverrides().isPresent()) {
                throw new InputException("the other figures of stage " + stage.name() + " cannot follow a change in "
                        + name + ". Restrict it in copies of the model.");
            }
            moved(system, found.get(0), 0, Map.of()); // Refuses a parameter that the restrictions fix.

            return found.get(0);
        }
        throw new InputException(
                found.isEmpty()
                        ? "the model has no parameter " + Words.quote(name) + "."
                                + Spelling.hint(
                                        name,
                                        all.stream().map(Parameter::toString).toList())
                        : "several equations have " + Words.quote(name) + ". Write "
                                + found.get(0).stage() + "." + name + ".");
    }

    /**
     * The coefficients with one changed. Those that the restrictions tie to it follow: adding up falls on the last good, as it
     * does in the fit. Values that are given or imposed one by one, and bounds, give way.
     */
    private static Map<Parameter, Double> moved(
            EquationSystem system, Parameter parameter, double value, Map<Parameter, Double> coefficients) {
        EquationGroup group = system.group(parameter.stage());
        Step step = group.equations().steps().stream()
                .filter(one -> one.parameters().contains(parameter))
                .findFirst()
                .orElseThrow();
        List<Restriction> ties = group.restrictions(step).stream()
                .filter(one -> !one.bound() && one.origin().kind() != Restriction.Kind.GIVEN)
                .filter(one -> !one.excess().find(Parameter.class).equals(Set.of(parameter)))
                .filter(one -> step.parameters().containsAll(one.excess().find(Parameter.class)))
                .toList();
        ParameterSpace tied = ParameterSpace.of(step.parameters(), ties);
        if (tied.inFree(parameter).find(Parameter.class).isEmpty()
                || tied.constraints().stream()
                        .anyMatch(one -> one.excess().find(Parameter.class).contains(parameter))) {
            throw new InputException("the restrictions fix " + parameter
                    + ", or tie it to others in a way that is not linear. Remove them first.");
        }
        Map<Parameter, Double> changed = new HashMap<>(coefficients);
        ParameterSpace.of(
                        step.parameters(),
                        Stream.concat(ties.stream(), Stream.of(Restriction.fixing(parameter, value)))
                                .toList())
                .forms()
                .forEach((one, form) -> changed.put(one, form.toExpr().valueAt(coefficients)));
        group.equations().derived().forEach((one, formula) -> changed.put(one, formula.valueAt(changed)));
        return changed;
    }

    public List<Point> run(Experiment experiment, NumericSystem system) {
        return values.stream()
                .map(value -> {
                    Map<Parameter, Double> changed =
                            moved(system.equationSystem(), parameter, value, system.coefficients());
                    try {
                        Experiment.Paths paths = experiment.run(changed, Map.of(), NegativeRule.ALLOW);
                        return new Point(
                                value,
                                paths.reference().series(shown).get(period),
                                paths.alternative().series(shown).get(period),
                                "");
                    } catch (NoSolutionException failure) {
                        return new Point(value, Double.NaN, Double.NaN, String.valueOf(failure.getMessage()));
                    }
                })
                .toList();
    }
}
