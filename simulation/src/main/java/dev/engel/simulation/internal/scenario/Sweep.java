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
import dev.engel.simulation.NegativeVolumes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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

    static Optional<Sweep> read(Section section, EquationSubject subject, Span span) {
        section.require("parameter", "\"price_elasticity\"");
        section.require("show", "\"employment\"");
        Optional<Parameter> parameter = section.parsed("parameter", name -> parameter(name, subject.parameters()));
        Map<String, Variable> solved = new LinkedHashMap<>();
        subject.model().endogenous().forEach(variable -> solved.put(variable.toString(), variable));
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
    private static Parameter parameter(String name, List<Parameter> all) {
        List<Parameter> found = all.stream()
                .filter(one -> name.equals(one.toString()) || name.equals(one.stage() + "." + one))
                .toList();
        if (found.size() == 1) {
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

    /** The other coefficients stay as they are. */
    public List<Point> run(Experiment experiment, Map<Parameter, Double> coefficients) {
        return values.stream()
                .map(value -> {
                    Map<Parameter, Double> changed = new HashMap<>(coefficients);
                    changed.put(parameter, value);
                    try {
                        Experiment.Paths paths = experiment.run(changed, Map.of(), NegativeVolumes.ALLOW);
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
