package dev.engel.model.internal.household;

import dev.engel.InputException;
import dev.engel.internal.Faults;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.restriction.ParameterSpace;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.restriction.RestrictionReader;
import dev.engel.model.internal.stage.DemandForm;
import dev.engel.model.internal.stage.Shares;
import dev.engel.model.internal.stage.Theory;
import dev.engel.model.internal.step.DataShape;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.Step;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A demand system on rows of households, in one step.
 *
 * @param theories the restrictions of its form that can be tested
 */
public record HouseholdSystem(
        Households keys,
        DemandForm form,
        DataShape shape,
        GroupEquations equations,
        List<Restriction> restrictions,
        Formulas formulas,
        List<Theory> theories)
        implements SurveyGroup {
    public static final String FIRST_STAGE = "first_stage";

    /** What the first stage leaves of log spending. */
    public static final Variable CONTROL = new Variable(Households.NAME, "control");

    /**
     * The shares in the order of the step's goods, and the regressions that come before the system, each as its regressors by coefficient.
     *
     * @param latent the form's shares
     * @param expected the same with the chance of buying nothing
     * @param iterated a regressor of the step's equations that depends on the estimates
     */
    public record Formulas(
            List<Expr> latent,
            List<Expr> expected,
            Map<Parameter, Expr> firstStage,
            Map<String, Map<Parameter, Expr>> probits,
            Optional<Definition> iterated) {}

    /** What a share responds to. */
    public enum Response {
        ENGEL,
        MARSHALLIAN,
        HICKSIAN,
        /** The relative change in volume for one more unit of a characteristic. */
        DEMOGRAPHIC;

        /** The name under which a fit holds this elasticity at the means. */
        public Parameter of(String... goodAndCause) {
            return new Parameter(Households.NAME, Keyword.of(this), List.of(goodAndCause));
        }
    }

    static HouseholdSystem write(Households keys, DataShape shape, Section table, Faults faults) {
        SystemKeys system = keys.system().orElseThrow();
        HouseholdSystem free;
        try {
            free = new SystemWriter(keys, system.form(), shape).write();
        } catch (InputException refused) {
            throw faults.fatal(table.line("price_index"), String.valueOf(refused.getMessage()));
        }
        List<String> names =
                free.step().parameters().stream().map(Parameter::toString).toList();
        system.start().keySet().stream()
                .filter(name -> !names.contains(name))
                .forEach(name -> faults.add(
                        table.line("start"),
                        "households.start has " + Words.quote(name) + ", which is no parameter."
                                + Spelling.hint(name, names)));
        HouseholdSystem restricted = free.with(
                new RestrictionReader(Households.NAME, free.step().parameters(), Map.of()).readList(table, faults));
        if (faults.count() == 0 && !restricted.restrictions.isEmpty()) {
            faults.attempt(
                    table.line("restrict"),
                    () -> ParameterSpace.of(free.step().parameters(), restricted.restrictions(free.step())));
        }
        return restricted;
    }

    /** A regression's fitted value. */
    public static Expr index(Map<Parameter, Expr> regressors) {
        return Expr.sum(regressors.entrySet(), term -> term.getKey().times(term.getValue()));
    }

    public Step step() {
        return equations.steps().get(0);
    }

    /** With the good that is dropped from the fit last. */
    public List<String> goods() {
        return step().goods();
    }

    private HouseholdSystem with(List<Restriction> others) {
        return new HouseholdSystem(keys, form, shape, equations, others, formulas, theories);
    }

    /** The same system in another form, and without the user's restrictions. */
    public HouseholdSystem in(DemandForm other) {
        return new SystemWriter(keys, other, shape).write();
    }

    /** Whether a first stage or probits come before it. */
    public boolean hasEarlierSteps() {
        return !furtherParameters(step()).isEmpty();
    }

    /** Whether the step's equations are linear in its parameters, given any iterated regressor. */
    public boolean isLinear() {
        return step().starts().isEmpty() && step().preliminaries().isEmpty();
    }

    @Override
    public List<String> characteristics() {
        return shape.characteristics();
    }

    @Override
    public String description() {
        return form.description();
    }

    /** Weights, clusters and earlier steps all leave a likelihood ratio without its chi-square distribution. */
    @Override
    public boolean hasLikelihood(Step step) {
        return step.method().maximisesLikelihood()
                && keys.weight().isEmpty()
                && !keys.hasDesign()
                && !hasEarlierSteps();
    }

    @Override
    public List<Parameter> furtherParameters(Step step) {
        return Stream.concat(Stream.of(formulas.firstStage), formulas.probits.values().stream())
                .flatMap(terms -> terms.keySet().stream())
                .toList();
    }

    /** For each good in the order of the step, its Engel elasticity, the Marshallian ones, the demographic ones and the Hicksian ones. */
    @Override
    public List<Parameter> quantities(Step step) {
        return goods().stream()
                .flatMap(good -> Stream.of(
                                Stream.of(Response.ENGEL.of(good)),
                                goods().stream().map(other -> Response.MARSHALLIAN.of(good, other)),
                                characteristics().stream().map(name -> Response.DEMOGRAPHIC.of(good, name)),
                                goods().stream().map(other -> Response.HICKSIAN.of(good, other)))
                        .flatMap(some -> some))
                .toList();
    }

    /** What the shares depend on: spending, the prices and the characteristics, then any other columns, and last the observed shares. */
    public List<Variable> inputs() {
        return Stream.of(
                        Stream.of(Survey.total(0)),
                        goods().stream().map(Variable::price),
                        characteristics().stream().map(Survey::characteristic),
                        keys.system().orElseThrow().selection().stream().map(SurveyExtras::selection),
                        Stream.of(CONTROL).filter(control -> !formulas.firstStage.isEmpty()),
                        goods().stream().map(Shares::of))
                .flatMap(some -> some)
                .toList();
    }

    @Override
    public void measure(Frame frame, Map<Parameter, Double> coefficients, int from, Set<Variable> held) {
        if (!formulas.firstStage.isEmpty()) {
            new Definition(CONTROL, Survey.total(0).now().log().minus(index(formulas.firstStage)))
                    .measure(frame, coefficients, from);
        }
    }

    @Override
    public HouseholdSystem without(Collection<Restriction.Origin> lifted) {
        return with(restrictions.stream()
                .filter(one -> !lifted.contains(one.origin()))
                .toList());
    }
}
