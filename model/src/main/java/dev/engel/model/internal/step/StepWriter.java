package dev.engel.model.internal.step;

import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Equation;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.Restriction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers the parts of a step as a form writes them. A parameter belongs to the step that declares it. */
public final class StepWriter {
    private static final String ADDING_UP = "adding up";

    private final ParameterScope scope;
    private final List<Behaviour> equations = new ArrayList<>();
    private final List<Behaviour> implied = new ArrayList<>();
    private final Set<Parameter> parameters = new LinkedHashSet<>();
    private final List<Restriction> theory = new ArrayList<>();
    private final List<Map<Parameter, Expr>> starts = new ArrayList<>();
    private final List<Expr> instruments = new ArrayList<>();
    private final List<String> notation = new ArrayList<>();

    public StepWriter(ParameterScope scope) {
        this.scope = scope;
    }

    public Parameter declare(String family, String... indices) {
        Parameter parameter = scope.parameter(family, indices);
        parameters.add(parameter);
        return parameter;
    }

    /** Declares {@code family[good]} for every good, adding up to a total. */
    public void declareAddingUpTo(double total, String family) {
        impose(ADDING_UP, Expr.sum(scope.goods(), good -> declare(family, good)).minus(Expr.of(total)));
    }

    /** Declares {@code family[good,column]} for every good and column, adding up to zero in each column. */
    public void declareTable(String family, List<String> columns) {
        scope.goods().forEach(good -> columns.forEach(column -> declare(family, good, column)));
        columns.forEach(column ->
                impose(ADDING_UP, Expr.sum(scope.goods(), good -> scope.parameter(family, good, column))));
    }

    /** Adds to the instruments, among which the exogenous regressors must be too. */
    @SafeVarargs
    public final void instrument(Collection<Expr>... groups) {
        for (Collection<Expr> group : groups) {
            instruments.addAll(group);
        }
    }

    public void impose(String theoryName, Expr zero) {
        if (!zero.equals(Constant.ZERO)) {
            theory.add(Restriction.theory(theoryName, zero));
        }
    }

    public Behaviour explain(String good, String quantity, Expr left, Expr right) {
        Behaviour behaviour = new Behaviour(good, quantity, new Equation(left, right));
        (good.equals(scope.dropped()) ? implied : equations).add(behaviour);
        return behaviour;
    }

    /** Adds an equation of a form that drops none. */
    public void explain(Behaviour behaviour) {
        equations.add(behaviour);
    }

    public void start(Map<Parameter, Expr> values) {
        starts.add(values);
    }

    public void describe(String line) {
        notation.add(line);
    }

    public Step finish(Step.Part part, Method method) {
        return new Step(
                scope.name(),
                scope.goods(),
                part,
                method,
                List.copyOf(equations),
                List.copyOf(implied),
                List.copyOf(parameters),
                List.copyOf(theory),
                List.copyOf(starts),
                List.of(),
                List.copyOf(instruments),
                List.copyOf(notation));
    }
}
