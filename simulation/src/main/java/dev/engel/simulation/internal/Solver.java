package dev.engel.simulation.internal;

import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.tree.Closure;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** A system's equations, ready to solve. It holds no coefficients, so one solver serves every draw and every thread. */
public final class Solver {
    private final EquationSystem system;
    private final Closure closure;
    private final List<Definition> equations;
    private final CompiledEquations compiled;
    private final PathWatch.Watched watched;

    public Solver(EquationSystem system, Closure closure) {
        this(system, closure, system.solution(closure));
    }

    /** For a system with some equations changed, added or left out. */
    public Solver(EquationSystem system, Closure closure, List<Definition> equations) {
        this(system, closure, equations, new CompiledEquations(equations));
    }

    private Solver(EquationSystem system, Closure closure, List<Definition> equations, CompiledEquations compiled) {
        this.system = system;
        this.closure = closure;
        this.equations = equations;
        this.compiled = compiled;
        this.watched = PathWatch.Watched.of(system, compiled.variables());
    }

    /** For another system whose solution has the same equations, which need not be compiled again. */
    public Solver on(EquationSystem other) {
        return new Solver(other, closure, equations, compiled);
    }

    public EquationSystem system() {
        return system;
    }

    public Closure closure() {
        return closure;
    }

    public List<Definition> equations() {
        return equations;
    }

    CompiledEquations compiled() {
        return compiled;
    }

    /** Tells for each row of a measured frame whether it has all that some equations of a system take from the data. */
    public static IntPredicate hasInputs(EquationSystem system, List<Definition> equations, Frame history) {
        List<LaggedVariable> inputs = inputs(system, equations);
        return row -> inputs.stream().allMatch(input -> history.isDefined(input, row));
    }

    static List<LaggedVariable> inputs(EquationSystem system, List<Definition> equations) {
        Set<Variable> solved = equations.stream().map(Definition::variable).collect(Collectors.toSet());
        Set<Variable> adjustments = Set.copyOf(system.adjustments());
        return equations.stream()
                .flatMap(one -> one.formula().find(LaggedVariable.class).stream())
                .filter(read ->
                        !adjustments.contains(read.variable()) && (read.lag() > 0 || !solved.contains(read.variable())))
                .distinct()
                .toList();
    }

    PathWatch.Watched watched() {
        return watched;
    }
}
