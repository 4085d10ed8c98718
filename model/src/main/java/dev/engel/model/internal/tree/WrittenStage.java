package dev.engel.model.internal.tree;

import dev.engel.datasets.Frequency;
import dev.engel.internal.Faults;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.restriction.ParameterSpace;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.restriction.RestrictionReader;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.step.FittedPeriods;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.Measurement;
import dev.engel.model.internal.step.Step;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A stage once the frequency of the data is known: its declaration, with its equations written and its restrictions read. */
public record WrittenStage(
        StageDeclaration spec,
        Stage stage,
        GroupEquations equations,
        List<Restriction> restrictions,
        FixedCoefficients fixed)
        implements EquationGroup {
    /** Writes a stage of a tree, and adds what is wrong with its restrictions to the faults. */
    public static WrittenStage of(
            BudgetTree tree, DataSpec data, StageDeclaration spec, Frequency frequency, Faults faults) {
        GroupEquations equations = new GroupEquations();
        Accounting accounting = new Accounting(tree, spec);
        Expr population =
                data.population().<Expr>map(name -> Variable.column(name).now()).orElse(Constant.ONE);
        Stage stage = new Stage(
                spec.name(),
                spec.goods(),
                tree.isRoot(spec.name()),
                frequency,
                accounting.open(equations),
                population,
                spec.residual(),
                new FittedPeriods(data.sample(), data.excluded()));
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
        FixedCoefficients fixed = FixedCoefficients.of(spec, equations, reader, faults);
        List<Restriction> restrictions = new ArrayList<>(fixed.restrictions());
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
        WrittenStage written = new WrittenStage(spec, stage, equations, restrictions, fixed);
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

    @Override
    public String description() {
        return spec.form().description();
    }

    @Override
    public String name() {
        return spec.name();
    }

    @Override
    public List<Expr> spellOut(List<Expr> exprs, Collection<Parameter> parameters) {
        if (spec.form().fitsEachGood()) {
            // No series of such a stage depends on a parameter, and there may be hundreds to look through.
            return exprs;
        }
        Set<Parameter> wanted = new HashSet<>(parameters);
        return inline(exprs, (variable, formula) -> !Collections.disjoint(wanted, formula.find(Parameter.class)));
    }

    /** Whether any of the stage's equations reads a variable. */
    boolean reads(Variable variable) {
        return Stream.concat(
                        equations.measurements().stream().map(Measurement::formula),
                        equations.steps().stream()
                                .flatMap(step -> Stream.concat(
                                        step.instruments().stream(),
                                        step.equations().stream()
                                                .map(one -> one.equation().residual()))))
                .flatMap(expr -> expr.find(LaggedVariable.class).stream())
                .anyMatch(read -> read.variable().equals(variable));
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
