package dev.engel.estimation.internal.bootstrap;

import static java.util.Objects.requireNonNull;

import dev.engel.datasets.Span;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.tree.Closure;
import dev.engel.simulation.internal.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Consecutive periods in which the same groups of equations are fitted. A draw solves those, and leaves the others' series as
 * they were observed.
 *
 * @param targets the rows in it that get new residuals: all that the model does not leave out
 * @param pool the rows from which they come: all in which each of these groups has one
 */
record Stretch(Solver solver, Span span, int[] targets, int[] pool) {

    /** Takes the rows of each group. */
    static List<Stretch> all(EquationSystem system, Closure closure, Frame history, Map<String, int[]> rows) {
        List<IntPredicate> holds = system.identities().stream()
                .map(one -> Solver.hasInputs(system, List.of(one), history))
                .toList();
        IntFunction<Active> active = row -> new Active(
                rows.keySet().stream()
                        .filter(group -> covers(requireNonNull(rows.get(group)), row))
                        .toList(),
                IntStream.range(0, holds.size())
                        .filter(k -> holds.get(k).test(row))
                        .mapToObj(system.identities()::get)
                        .toList());
        List<Stretch> stretches = new ArrayList<>();
        for (int first = 0, end = 1; first < history.length(); first = end++) {
            Active now = active.apply(first);
            while (end < history.length() && active.apply(end).equals(now)) {
                end++;
            }
            if (!now.groups.isEmpty()) {
                int[] pool = common(now.groups.stream().map(rows::get).toList());
                Span span = new Span(history.span().get(first), history.span().get(end - 1));
                stretches.add(new Stretch(
                        now.solver(system, closure),
                        span,
                        Arrays.stream(pool)
                                .filter(row -> span.contains(history.span().get(row)))
                                .toArray(),
                        pool));
            }
        }
        return stretches;
    }

    private static boolean covers(int[] rows, int row) {
        return rows[0] <= row && row <= rows[rows.length - 1];
    }

    /** The rows that are in each of some ascending lists. */
    static int[] common(Collection<int[]> all) {
        return all.stream()
                .reduce((one, other) -> Arrays.stream(one)
                        .filter(row -> Arrays.binarySearch(other, row) >= 0)
                        .toArray())
                .orElse(new int[0]);
    }

    private record Active(List<String> groups, List<Definition> identities) {
        Solver solver(EquationSystem system, Closure closure) {
            List<Definition> own = Stream.concat(
                            system.blocks().stream()
                                    .filter(block -> groups.contains(block.name()))
                                    .flatMap(block -> block.equations().solution().stream()),
                            identities.stream())
                    .toList();
            boolean withTree = system.stages().stream().anyMatch(stage -> groups.contains(stage.name()));
            return new Solver(system, closure, withTree ? system.solution(closure, own) : own);
        }
    }
}
