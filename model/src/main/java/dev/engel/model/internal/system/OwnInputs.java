package dev.engel.model.internal.system;

import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.tree.Closure;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a model's own equations take as given, and the derived series through which a change in it reaches them. */
public record OwnInputs(EquationSystem system) {

    /** The series that the equations outside the tree read and none determines, and then those behind any derived series. */
    public List<Variable> all() {
        Set<Variable> others = new HashSet<>(system.adjustments());
        system.solution(Closure.NOMINAL).forEach(one -> others.add(one.variable()));
        Set<Variable> read = new LinkedHashSet<>();
        Expr.sum(system.ownSolution(), Definition::formula)
                .find(LaggedVariable.class)
                .forEach(one -> read.add(one.variable()));
        system.columns().stream()
                .map(Variable::column)
                .filter(system.ownSeries()::makes)
                .forEach(read::add);
        List<Definition> followers = followers();
        for (int before = 0; before < read.size(); ) {
            before = read.size();
            followers.stream()
                    .filter(one -> read.contains(one.variable()))
                    .forEach(one ->
                            one.formula().find(LaggedVariable.class).forEach(behind -> read.add(behind.variable())));
        }
        return read.stream()
                .filter(one -> !others.contains(one)
                        && !one.isSeason()
                        && (one.role().isEmpty() || one.equals(Variable.OWN_TREND)))
                .toList();
    }

    /** Whether a series follows those that it is made from, when they are changed. */
    public boolean follows(Variable series) {
        return followers().stream().anyMatch(one -> one.variable().equals(series));
    }

    /** The derived series that must be solved for when some inputs are changed, as equations. */
    public List<Definition> following(Collection<Variable> changed) {
        Set<Variable> moved = new HashSet<>(changed);
        List<Definition> following = new ArrayList<>();
        List<Definition> followers = followers();
        for (int before = -1; before < following.size(); ) {
            before = following.size();
            followers.stream()
                    .filter(one -> one.formula().find(LaggedVariable.class).stream()
                            .anyMatch(read -> moved.contains(read.variable())))
                    .filter(one -> moved.add(one.variable()))
                    .forEach(following::add);
        }
        return following;
    }

    /** The user's derived series, but for those that an equation determines, or that only adjust a column. */
    private List<Definition> followers() {
        Set<String> declared =
                system.model().resolved().table("derived").entries().keySet();
        List<Variable> determined = system.ownEndogenous();
        return system.ownSeries().derived().stream()
                .filter(one -> declared.contains(one.variable().owner())
                        && !determined.contains(one.variable())
                        && !OwnSeries.replacesItself(one))
                .map(one -> new Definition(one.variable(), one.formula()))
                .toList();
    }
}
