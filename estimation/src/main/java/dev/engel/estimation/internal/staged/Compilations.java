package dev.engel.estimation.internal.staged;

import dev.engel.estimation.internal.likelihood.Design;
import dev.engel.estimation.internal.likelihood.PriorPenalty;
import dev.engel.estimation.internal.step.FeasibleSet;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.Prior;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.tree.Closure;
import dev.engel.simulation.internal.Solver;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * What several procedures have compiled, by the expressions that it was compiled from. The origins of a backtest write the same
 * equations again and again, and the versions of a stage that its tests compare differ only in their restrictions. Safe to share.
 */
public final class Compilations {
    private final Map<List<Object>, Object> compiled = new ConcurrentHashMap<>();

    Design design(List<Expr> residuals, List<Parameter> parameters) {
        return once(Design.class, () -> new Design(residuals, parameters), residuals, parameters);
    }

    PriorPenalty penalty(List<Prior> priors, List<Parameter> parameters) {
        return once(PriorPenalty.class, () -> new PriorPenalty(priors, parameters), priors, parameters);
    }

    FeasibleSet feasible(Step step, List<Restriction> restrictions, Optional<FeasibleSet.Concavity> concavity) {
        return concavity.isPresent()
                ? new FeasibleSet(step, restrictions, concavity)
                : once(
                        FeasibleSet.class,
                        () -> new FeasibleSet(step, restrictions, concavity),
                        restrictions,
                        step.parameters());
    }

    public Solver solver(EquationSystem system, Closure closure) {
        List<Definition> equations = system.solution(closure);
        return once(
                        Solver.class,
                        () -> new Solver(system, closure, equations),
                        equations.stream().map(Definition::formula).toList(),
                        List.of(
                                closure,
                                equations.stream().map(Definition::variable).toList()))
                .on(system);
    }

    private <T> T once(Class<T> kind, Supplier<T> work, List<?> formulas, List<?> unknowns) {
        return kind.cast(compiled.computeIfAbsent(List.of(kind, formulas, unknowns), key -> work.get()));
    }
}
