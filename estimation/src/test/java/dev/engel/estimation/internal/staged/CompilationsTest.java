package dev.engel.estimation.internal.staged;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.simulation.internal.Solver;
import dev.engel.testing.Models;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class CompilationsTest {
    private static FitResult fit(String dynamics) {
        return Models.fit("[stage.s]\nform = 'ces'\ngoods = ['housing', 'food']\ndynamics = '" + dynamics + "'\n")
                .result();
    }

    @Test
    void onlySystemsWithTheSameEquationsShareASolver() {
        Compilations compiled = new Compilations();
        Function<FitResult, Solver> solver = fit -> compiled.solver(fit.equationSystem(), fit.closure());
        FitResult again = fit("static");

        Solver first = solver.apply(fit("static"));

        assertThat(solver.apply(again).equations()).isSameAs(first.equations());
        assertThat(solver.apply(again).system()).isSameAs(again.equationSystem());
        assertThat(solver.apply(fit("partial-adjustment")).equations()).isNotSameAs(first.equations());
    }
}
