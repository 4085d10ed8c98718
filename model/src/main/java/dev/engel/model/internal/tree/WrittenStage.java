package dev.engel.model.internal.tree;

import dev.engel.datasets.Frequency;
import dev.engel.internal.Faults;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.restriction.ParameterSpace;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.restriction.RestrictionReader;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.FittedPeriods;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.Measurement;
import dev.engel.model.internal.step.RandomWalk;
import dev.engel.model.internal.step.Step;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** One stage with its equations written and its restrictions read. */
public record WrittenStage(
        StageDeclaration spec,
        Stage stage,
        GroupEquations equations,
        List<Restriction> restrictions,
        FixedCoefficients givens) {
    /** Writes a stage of a tree, and adds what is wrong with its restrictions to the faults. */
    public static WrittenStage of(ModelDefinition model, StageDeclaration spec, Frequency frequency, Faults faults) {
        GroupEquations equations = new GroupEquations();
        Accounting accounting = new Accounting(model.tree(), spec);
        Expr population = model.data()
                .population()
                .<Expr>map(name -> Variable.column(name).now())
                .orElse(Constant.ONE);
        Stage stage = new Stage(
                spec.name(),
                spec.goods(),
                spec.name().equals(model.tree().root()),
                frequency,
                accounting.open(equations),
                population,
                spec.residual(),
                new FittedPeriods(model.data().sample(), model.data().excluded()));
        if (spec.form().readsItsAggregate()) {
            accounting.close(equations);
        }
        spec.form().write(stage, equations);
        if (!spec.form().readsItsAggregate()) {
            accounting.close(equations);
        }
        if (spec.seasonal() && frequency == Frequency.ANNUAL) {
            faults.add(
                    spec.line(),
                    "stage " + spec.name() + " has seasonal = true, but the periods are years. Remove the key.");
        }

        List<Parameter> estimated = Stream.concat(
                        equations.steps().stream().flatMap(step -> step.parameters().stream()),
                        equations.idle().stream())
                .toList();
        RestrictionReader reader = new RestrictionReader(spec.name(), estimated, equations.derived());
        FixedCoefficients givens = FixedCoefficients.of(spec, equations, reader, faults);
        List<Restriction> restrictions = new ArrayList<>(givens.restrictions());
        spec.restrictions()
                .forEach(origin ->
                        faults.attempt(origin.line(), () -> reader.read(origin)).ifPresent(restrictions::addAll));
        restrictions.removeIf(
                one -> !Collections.disjoint(equations.idle(), one.excess().find(Parameter.class)));
        restrictions.stream()
                .filter(one -> spec.form().fitsEachGood() && equations.stepsOf(one.excess()).length > 1)
                .map(Restriction::origin)
                .distinct()
                .forEach(origin -> faults.add(
                        origin.line(),
                        "the restriction " + origin + " ties goods together, but stage " + spec.name()
                                + " fits each good alone. Restrict one good at a time, or use a system such as aids."));
        WrittenStage written = new WrittenStage(spec, stage, equations, restrictions, givens);
        for (Step step : equations.steps()) {
            // Those that name an earlier step's parameters cannot be checked before it is estimated.
            List<Restriction> own = written.restrictions(step).stream()
                    .filter(r -> step.parameters().containsAll(r.excess().find(Parameter.class)))
                    .toList();
            own.stream()
                    .filter(r -> r.origin().kind() != Restriction.Kind.THEORY)
                    .findFirst()
                    .ifPresent(first ->
                            faults.attempt(first.origin().line(), () -> ParameterSpace.of(step.parameters(), own)));
        }
        return written;
    }

    public String name() {
        return spec.name();
    }

    /** A step's theory restrictions, then the user's. One of the user's belongs to the last step that it names. */
    public List<Restriction> restrictions(Step step) {
        return Stream.concat(
                        step.theory().stream(),
                        restrictions.stream()
                                .filter(r -> lastStepOf(r.excess()).name().equals(step.name())))
                .toList();
    }

    /** What a step's own parameters leave of an equation: its residual, and any random walk. */
    public Expr unexplained(Behaviour behaviour) {
        RandomWalk walk = equations.walks().get(behaviour.good());
        return walk == null ? behaviour.equation().residual() : walk.gap();
    }

    /** The random walk in a step's equation, if it has one. */
    public Optional<RandomWalk> walk(Step step) {
        return Optional.ofNullable(equations.walks().get(step.equations().get(0).good()));
    }

    /** The parameters that are read from the data before a step, which is the stage's first. */
    public Map<Parameter, Expr> calibrated(Step step) {
        return isFirst(step) ? equations.calibrated() : Map.of();
    }

    public boolean isFirst(Step step) {
        return equations.steps().get(0).name().equals(step.name());
    }

    /** The derived parameters that are known once a step is estimated. */
    public Map<Parameter, Expr> derived(Step step) {
        Map<Parameter, Expr> derived = new LinkedHashMap<>(equations.derived());
        derived.values().removeIf(formula -> !lastStepOf(formula).name().equals(step.name()));
        return derived;
    }

    /** The step after which an expression of parameters is known. */
    Step lastStepOf(Expr expr) {
        int[] positions = equations.stepsOf(expr);
        return equations.steps().get(positions.length == 0 ? 0 : positions[positions.length - 1]);
    }

    /** Fills in the stage's variables from a row onwards, but for those that are held as they are. */
    public void measure(Frame frame, Map<Parameter, Double> coefficients, int from, Set<Variable> held) {
        for (Measurement measurement : equations.measurements()) {
            if (!held.contains(measurement.variable())) {
                measurement.measure(frame, coefficients, from);
            }
        }
    }

    /** Expressions with every variable that depends on these parameters replaced by its formula. */
    public List<Expr> spellOut(List<Expr> exprs, Collection<Parameter> parameters) {
        if (spec.form().fitsEachGood()) {
            return exprs; // No series of such a stage depends on a parameter, and there may be hundreds to look
            // through.
        }
        Set<Parameter> wanted = new HashSet<>(parameters);
        return inline(exprs, (variable, formula) -> !Collections.disjoint(wanted, formula.find(Parameter.class)));
    }

    /** Expressions with some of the stage's variables replaced by their formulas, chosen by variable and formula. */
    List<Expr> inline(List<Expr> exprs, BiPredicate<Variable, Expr> chosen) {
        Map<Variable, Expr> formulas = new HashMap<>();
        UnaryOperator<Expr> inline =
                leaf -> leaf instanceof LaggedVariable reading && formulas.containsKey(reading.variable())
                        ? formulas.get(reading.variable()).lagged(reading.lag())
                        : leaf;
        for (Measurement measurement : equations.measurements()) {
            Expr formula = measurement.formula().replace(inline);
            if (chosen.test(measurement.variable(), formula)) {
                formulas.put(measurement.variable(), formula);
            }
        }
        return exprs.stream().map(expr -> expr.replace(inline)).toList();
    }
}
