package dev.engel.model.internal.tree;

import dev.engel.datasets.Frequency;
import dev.engel.internal.Faults;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.restriction.ParameterSpace;
import dev.engel.model.internal.restriction.Prior;
import dev.engel.model.internal.restriction.PriorReader;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.restriction.RestrictionReader;
import dev.engel.model.internal.stage.LastYear;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.stage.StageElasticities;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.step.FittedPeriods;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.Measurement;
import dev.engel.model.internal.step.Step;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A stage once the frequency of the data is known: its declaration, with its equations written and its restrictions read. */
public record WrittenStage(
        StageDeclaration spec,
        Stage stage,
        GroupEquations equations,
        List<Restriction> restrictions,
        FixedCoefficients fixed,
        List<Prior> priors)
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
                new FittedPeriods(data.closedSample(), data.excluded()),
                spec.priors().standard() && spec.form().refusalOfPriors().isEmpty());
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

        FixedCoefficients fixed = FixedCoefficients.of(spec, equations, names(spec, equations, Map.of()), faults);
        RestrictionReader reader = names(spec, equations, namedElasticities(spec, LastYear.of(stage, equations)));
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
        WrittenStage written =
                new WrittenStage(spec, stage, equations, restrictions, fixed, priors(spec, reader, faults));
        for (Step step : equations.steps()) {
            // Those that name an earlier step's parameters cannot be checked before it is estimated.
            Set<Parameter> parameters = new HashSet<>(step.parameters());
            List<Restriction> own = restrictions.isEmpty()
                    ? List.of()
                    : written.restrictions(step).stream()
                            .filter(r -> parameters.containsAll(r.excess().find(Parameter.class)))
                            .toList();
            own.stream()
                    .filter(r -> r.origin().kind() != Restriction.Kind.THEORY)
                    .findFirst()
                    .ifPresent(first ->
                            faults.attempt(first.origin().line(), () -> ParameterSpace.of(step.parameters(), own)));
        }
        return written;
    }

    private static RestrictionReader names(
            StageDeclaration spec, GroupEquations equations, Map<Parameter, Expr> elasticities) {
        return new RestrictionReader(
                spec.name(),
                Stream.concat(
                                equations.steps().stream().flatMap(step -> step.parameters().stream()),
                                equations.idle().stream())
                        .toList(),
                equations.derived(),
                elasticities);
    }

    /** None unless the user names some, since they add figures of the last year to the fit. */
    private static Map<Parameter, Expr> namedElasticities(StageDeclaration spec, LastYear last) {
        String texts = Stream.concat(spec.restrictions().stream(), spec.priors().own().stream())
                .map(Restriction.Origin::text)
                .collect(Collectors.joining(" "));
        return Stream.of(StageElasticities.ENGEL, StageElasticities.OWN_PRICE, StageElasticities.CROSS_PRICE)
                        .anyMatch(texts::contains)
                ? StageElasticities.of(spec.form(), last, texts.contains(StageElasticities.CROSS_PRICE))
                : Map.of();
    }

    private static List<Prior> priors(StageDeclaration spec, RestrictionReader reader, Faults faults) {
        if (!spec.priors().own().isEmpty()
                || (spec.priors().standard() && !spec.form().fitsEachGood())) {
            spec.form().refusalOfPriors().ifPresent(why -> faults.add(spec.line(), "stage " + spec.name() + " " + why));
        }
        Map<Expr, Prior> priors = new LinkedHashMap<>();
        // A later prior on a quantity replaces an earlier one, so that one good can differ from own_price[*].
        spec.priors()
                .own()
                .forEach(origin -> faults.attempt(origin.line(), () -> PriorReader.read(origin, spec.name(), reader))
                        .ifPresent(some -> some.forEach(prior -> priors.put(prior.named(), prior))));
        return List.copyOf(priors.values());
    }

    @Override
    public String description() {
        return spec.form().description();
    }

    /** The formulas of the long-run elasticities, by name. The function is told of each figure of the last year that they hold. */
    public Map<Parameter, Expr> elasticities(BiConsumer<Parameter, Expr> figures, boolean withCrossPrices) {
        return StageElasticities.of(spec.form(), new LastYear(stage, equations, figures), withCrossPrices);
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
        return equations.inline(
                exprs, (variable, formula) -> !Collections.disjoint(wanted, formula.find(Parameter.class)));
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
}
