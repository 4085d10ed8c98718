package dev.engel.model.internal.block;

import dev.engel.internal.Faults;
import dev.engel.internal.Spelling;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Derivatives;
import dev.engel.model.internal.expression.Equation;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.Method;
import dev.engel.model.internal.step.Step;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads one {@code [equation.NAME]} table. */
public final class BlockReader {
    private static final int MAX_PARAMETERS = 500;
    private static final int MAX_FORMULAS = 60;
    private static final int MAX_STARTS = 100;

    private final String name;
    private final Section section;
    private final Faults faults;
    private final Map<String, Parameter> declared = new LinkedHashMap<>();
    private final Map<String, Almon> polynomials = new LinkedHashMap<>();

    private BlockReader(String name, Section section, Faults faults) {
        this.name = name;
        this.section = section;
        this.faults = faults;
    }

    /** Nothing if the table has faults. */
    public static Optional<Block> read(String name, Section section, Formulas formulas, Faults faults) {
        return new BlockReader(name, section, faults).block(formulas);
    }

    /** The further sets of starting values that a block's table gives. */
    public static List<Section> starts(Section section, Faults faults) {
        List<Section> starts = section.sections("starts");
        if (starts.size() > MAX_STARTS) {
            throw faults.fatal(section.line("starts"), "there are more than the limit of " + MAX_STARTS + " starts.");
        }
        return starts;
    }

    private Optional<Block> block(Formulas plain) {
        int before = faults.count();
        List<Map<Parameter, Expr>> starts = declare();
        List<Parameter> parameters = Stream.concat(
                        declared.values().stream(),
                        polynomials.values().stream().flatMap(one -> one.weights().stream()))
                .toList();
        section.require("formula", "\"c = a + b * y\"");
        List<String> texts = section.texts("formula").stream()
                .map(text -> text.value().strip().replaceAll("\\s+", " "))
                .toList();
        if (parameters.size() > MAX_PARAMETERS || texts.size() > MAX_FORMULAS) {
            throw faults.fatal(
                    section.line(),
                    "equation " + name + " has more than the limit of " + MAX_PARAMETERS + " parameters or "
                            + MAX_FORMULAS + " formulas.");
        }
        if (texts.isEmpty() && faults.count() == before) {
            section.fault("formula", "is empty.");
        }
        List<Equation> equations = section.parsedList("formula", plain.with(declared, polynomials)::equation);
        List<Expr> instruments = section.parsedList("instruments", plain::expression);
        if (faults.count() > before) {
            return Optional.empty();
        }
        checkUse(parameters, equations);
        List<Variable> explained = explained(equations, plain);
        if (faults.count() > before) {
            return Optional.empty();
        }
        List<Behaviour> behaviours = IntStream.range(0, equations.size())
                .mapToObj(k -> new Behaviour(explained.get(k).toString(), "left side", equations.get(k)))
                .toList();
        Step step = new Step(
                name,
                behaviours.stream().map(Behaviour::good).toList(),
                Step.Part.WHOLE,
                method(equations, !instruments.isEmpty()),
                behaviours,
                List.of(),
                parameters,
                polynomials.values().stream()
                        .flatMap(one -> one.restrictions().stream())
                        .toList(),
                starts,
                List.of(),
                instruments.isEmpty()
                        ? instruments
                        : Stream.concat(Stream.of(Constant.ONE), instruments.stream())
                                .toList(),
                texts);
        Map<Parameter, Expr> derived = new LinkedHashMap<>();
        polynomials.values().forEach(one -> derived.put(one.total(), Expr.sum(one.weights())));
        Terms terms = Terms.read(section, step, derived, faults);
        section.refuseOtherKeys();
        return Optional.of(new Block(
                equations.size() > 1 ? "A system of equations" : "One equation",
                Block.equations(step, explained, derived),
                explained,
                terms,
                Optional.empty(),
                Optional.empty()));
    }

    /** Declares the parameters, and gives the sets of starting values. */
    private List<Map<Parameter, Expr>> declare() {
        Map<Parameter, Expr> start = new LinkedHashMap<>();
        if (section.isTable("parameters")) {
            Section table = section.section("parameters");
            table.keys()
                    .forEach(key ->
                            start.put(declare(key), Expr.of(table.number(key).orElse(0.0))));
        } else {
            section.parsedList("parameters", String::strip).forEach(this::declare);
        }
        Section almon = section.section("almon");
        almon.keys().forEach(key -> polynomials.put(key, Almon.read(name, key, almon.section(key))));
        polynomials.keySet().stream()
                .filter(key -> declared.containsKey(key) || declared.containsKey("sum_" + key))
                .forEach(key -> almon.fault(
                        key, "takes the names " + key + " and sum_" + key + ", so no parameter may have them."));
        List<Map<Parameter, Expr>> starts = new ArrayList<>(List.of(start));
        for (Section other : starts(section, faults)) {
            Map<Parameter, Expr> changed = new LinkedHashMap<>(start);
            declared.forEach(
                    (key, parameter) -> other.number(key).ifPresent(value -> changed.put(parameter, Expr.of(value))));
            other.refuseOtherKeys();
            starts.add(changed);
        }
        return starts;
    }

    private Parameter declare(String key) {
        return declared.computeIfAbsent(key, family -> new Parameter(name, family, List.of()));
    }

    private void checkUse(List<Parameter> parameters, List<Equation> equations) {
        Expr all = Expr.sum(equations, Equation::residual);
        Set<Parameter> used = all.find(Parameter.class);
        List<String> series = all.find(LaggedVariable.class).stream()
                .map(reading -> reading.variable().toString())
                .distinct()
                .toList();
        parameters.stream()
                .filter(parameter -> !used.contains(parameter))
                .map(Parameter::family)
                .distinct()
                .forEach(unused -> section.faultHere("declares " + unused + ", which no formula uses."
                        + Spelling.nearest(unused, series)
                                .map(near -> " Is " + near + " a misspelling?")
                                .orElse(" Remove it.")));
        if (parameters.isEmpty()) {
            section.fault(
                    "parameters",
                    "is missing. List them, as in parameters = [\"a\", \"b\"];"
                            + " an equation without any belongs under [identities].");
        }
    }

    /** The first current series on each left side, unless the key says otherwise. */
    private List<Variable> explained(List<Equation> equations, Formulas formulas) {
        List<Variable> named = section.parsedList("explains", text -> formulas.variable(text.strip()));
        if (!named.isEmpty() && named.size() != equations.size()) {
            section.fault("explains", "must name one series for each formula.");
            return named;
        }
        List<Variable> explained = new ArrayList<>();
        for (int k = 0; k < equations.size(); k++) {
            Equation equation = equations.get(k);
            Optional<Variable> found = named.isEmpty()
                    ? equation.left().find(LaggedVariable.class).stream()
                            .filter(reading ->
                                    reading.lag() == 0 && !reading.variable().isSeason())
                            .map(LaggedVariable::variable)
                            .findFirst()
                    : Optional.of(named.get(k))
                            .filter(variable -> equation.residual()
                                    .find(LaggedVariable.class)
                                    .contains(variable.now()));
            if (found.isEmpty() || explained.contains(found.get())) {
                section.faultHere("does not say which series formula " + (k + 1)
                        + " determines. Name a different one for each formula, in explains = [...].");
            }
            found.ifPresent(explained::add);
        }
        return explained;
    }

    private Method method(List<Equation> equations, boolean instrumented) {
        Derivatives derivatives = new Derivatives(Parameter.class::isInstance);
        boolean linear = derivatives.gradient(equations.get(0).residual()).values().stream()
                .allMatch(slope -> slope.find(Parameter.class).isEmpty());
        List<Method> possible = instrumented
                ? (equations.size() > 1 ? List.of(Method.THREE_STAGE) : List.of(Method.TWO_STAGE))
                : equations.size() > 1
                        ? List.of(Method.ML)
                        : linear ? List.of(Method.OLS, Method.NLS, Method.ML) : List.of(Method.NLS, Method.ML);
        Method chosen = section.keyword("method", Method.values()).orElse(possible.get(0));
        if (!possible.contains(chosen)) {
            section.fault(
                    "method",
                    "cannot be " + chosen.keyword() + " for "
                            + (equations.size() > 1 ? "a system" : linear ? "one equation" : "one nonlinear equation")
                            + (instrumented ? " with" : " without") + " instruments. Use "
                            + possible.get(0).keyword() + ".");
        }
        return chosen;
    }
}
