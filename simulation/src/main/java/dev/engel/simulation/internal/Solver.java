package dev.engel.simulation.internal;

import dev.engel.model.Total;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.tree.EquationSystem;
import java.util.List;
import java.util.Optional;

/** A structure's equations, ready to solve. It holds no coefficients, so one solver serves every draw and every thread. */
public final class Solver {
    private final EquationSystem structure;
    private final Total total;
    private final CompiledEquations equations;

    public Solver(EquationSystem structure, Total total) {
        this(structure, total, structure.solution(total));
    }

    public Solver(EquationSystem structure, Total total, List<Definition> equations) {
        this.structure = structure;
        this.total = total;
        this.equations = new CompiledEquations(equations, Optional.of(structure));
    }

    public EquationSystem equationSystem() {
        return structure;
    }

    public Total total() {
        return total;
    }

    CompiledEquations equations() {
        return equations;
    }
}
