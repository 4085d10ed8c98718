package dev.engel.simulation.internal;

import static java.util.Objects.requireNonNull;

import dev.engel.model.internal.expression.Derivatives;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Program;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Definition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Equations compiled for Newton's method on their feedback variables.
 *
 * <p>The program's outputs are every variable in order of evaluation, then the residual of each feedback variable's equation
 * at its guess, then those derivatives of the residuals that are not always zero.
 */
final class CompiledEquations {
    private final List<Variable> variables;
    private final List<Variable> feedback;
    private final Program program;
    private final int[][] derivativeCells;
    private final int[] places;

    CompiledEquations(List<Definition> equations) {
        Ordering ordering = Ordering.of(equations);
        variables = ordering.sequence().stream().map(Definition::variable).toList();
        feedback = ordering.feedback();
        Set<Expr> guesses = new LinkedHashSet<>();
        feedback.forEach(variable -> guesses.add(variable.now()));

        Map<Expr, Expr> inGuesses = new LinkedHashMap<>();
        for (Definition definition : ordering.sequence()) {
            inGuesses.put(
                    definition.variable().now(),
                    definition
                            .formula()
                            .replace(leaf -> guesses.contains(leaf) ? leaf : inGuesses.getOrDefault(leaf, leaf)));
        }
        List<Expr> outputs = new ArrayList<>(inGuesses.values());
        List<Expr> residuals = guesses.stream()
                .map(guess -> requireNonNull(inGuesses.get(guess)).minus(guess))
                .toList();
        outputs.addAll(residuals);
        int leading = outputs.size();
        Derivatives derivatives = new Derivatives(guesses::contains);
        List<int[]> entries = new ArrayList<>();
        for (int i = 0; i < residuals.size(); i++) {
            Map<Expr, Expr> gradient = derivatives.gradient(residuals.get(i));
            for (int j = 0; j < feedback.size(); j++) {
                Expr derivative = gradient.get(feedback.get(j).now());
                if (derivative != null) {
                    entries.add(new int[] {i, j});
                    outputs.add(derivative);
                }
            }
        }
        program = new Program(outputs, guesses, leading);
        int[] degrees = new int[feedback.size()];
        entries.forEach(entry -> Arrays.stream(entry).forEach(index -> degrees[index]++));
        List<Integer> busiestFirst = IntStream.range(0, degrees.length)
                .boxed()
                .sorted(Comparator.comparingInt(k -> -degrees[k]))
                .toList();
        places = new int[degrees.length];
        IntStream.range(0, places.length).forEach(place -> places[busiestFirst.get(place)] = place);
        derivativeCells = entries.toArray(int[][]::new);
    }

    List<Variable> variables() {
        return variables;
    }

    List<Variable> feedback() {
        return feedback;
    }

    /** The row and column in the Jacobian of each derivative. */
    int[][] derivativeCells() {
        return derivativeCells;
    }

    /** Where each feedback variable stands in a Newton step. Those in the most equations come first, which keeps it sparse. */
    int[] places() {
        return places;
    }

    Program program() {
        return program;
    }
}
