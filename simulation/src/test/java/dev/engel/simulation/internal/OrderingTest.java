package dev.engel.simulation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Definition;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class OrderingTest {
    @Property(seed = "1", tries = 200)
    void everyEquationComesAfterWhatItNeedsOrGuesses(@ForAll long seed) {
        Random random = new Random(seed);
        List<Variable> variables =
                IntStream.range(0, 12).mapToObj(k -> Variable.column("v" + k)).toList();
        List<Definition> equations = variables.stream()
                .map(variable -> new Definition(
                        variable,
                        Expr.sum(
                                variables.stream()
                                        .filter(other -> random.nextInt(6) == 0)
                                        .toList(),
                                Variable::now)))
                .toList();
        Ordering ordering = Ordering.of(equations);
        assertThat(ordering.sequence()).containsExactlyInAnyOrderElementsOf(equations);
        Set<Variable> known = new HashSet<>(ordering.feedback());
        for (Definition equation : ordering.sequence()) {
            assertThat(equation.formula().find(LaggedVariable.class))
                    .allMatch(reading -> known.contains(reading.variable()));
            known.add(equation.variable());
        }
    }

    @Test
    void loopsThroughOneVariableNeedOneGuessAndLagsNone() {
        Variable hub = Variable.column("hub");
        Variable a = Variable.column("a");
        Variable b = Variable.column("b");
        assertThat(Ordering.of(List.of(
                                new Definition(a, hub.now()),
                                new Definition(b, hub.now()),
                                new Definition(hub, a.now().plus(b.now()))))
                        .feedback())
                .containsExactly(hub);
        assertThat(Ordering.of(List.of(
                                new Definition(a, b.now()),
                                new Definition(b, a.now().lagged(1))))
                        .feedback())
                .isEmpty();
    }
}
