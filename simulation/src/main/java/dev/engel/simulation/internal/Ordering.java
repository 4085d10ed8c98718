package dev.engel.simulation.internal;

import static java.util.Objects.requireNonNull;

import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Definition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * An order in which equations can be evaluated once a few feedback variables are guessed: a topological order of the dependency graph
 * without a feedback vertex set. Only that set needs iteration: three of about eighty variables in a three-stage system.
 */
public record Ordering(List<Definition> sequence, List<Variable> feedback) {
    private static final int MANY_LOOPS = 20;

    public static Ordering of(List<Definition> definitions) {
        Map<Variable, Definition> waiting = new LinkedHashMap<>();
        definitions.forEach(definition -> waiting.put(definition.variable(), definition));
        Map<Variable, Set<Variable>> needs = new LinkedHashMap<>();
        for (Definition definition : definitions) {
            needs.put(
                    definition.variable(),
                    definition.formula().find(LaggedVariable.class).stream()
                            .filter(input -> input.lag() == 0 && waiting.containsKey(input.variable()))
                            .map(LaggedVariable::variable)
                            .collect(Collectors.toCollection(LinkedHashSet::new)));
        }
        List<Variable> feedback = cutCycles(needs);
        Set<Variable> known = new HashSet<>(feedback);
        List<Definition> sequence = new ArrayList<>();
        while (!waiting.isEmpty()) {
            for (Definition definition : List.copyOf(waiting.values())) {
                if (known.containsAll(requireNonNull(needs.get(definition.variable())))) {
                    sequence.add(definition);
                    known.add(definition.variable());
                    waiting.remove(definition.variable());
                }
            }
        }
        return new Ordering(sequence, feedback);
    }

    /**
     * A small feedback vertex set, by the contractions of Levy and Low (1988). A vertex with at most one edge in or out is bypassed, and
     * one with an edge to itself must be cut. When neither is left, the one with the largest product of its degrees is cut, which is a
     * heuristic: finding the smallest set is NP-hard.
     */
    private static List<Variable> cutCycles(Map<Variable, Set<Variable>> needs) {
        Map<Variable, Vertex> graph = new LinkedHashMap<>();
        needs.keySet().forEach(variable -> graph.put(variable, new Vertex(variable)));
        needs.forEach((variable, inputs) -> inputs.forEach(
                input -> requireNonNull(graph.get(input)).connectTo(requireNonNull(graph.get(variable)))));
        Set<Vertex> left = new LinkedHashSet<>(graph.values());
        List<Variable> cut = new ArrayList<>();
        while (!left.isEmpty()) {
            Optional<Vertex> simple = left.stream()
                    .filter(v -> !v.in.contains(v) && Math.min(v.in.size(), v.out.size()) <= 1)
                    .findFirst();
            Vertex vertex = simple.or(() -> nextLoop(left))
                    .orElseGet(() -> Collections.max(left, Comparator.comparingInt(v -> v.in.size() * v.out.size())));
            if (simple.isPresent()) {
                vertex.in.forEach(from -> vertex.out.forEach(from::connectTo));
            } else {
                cut.add(vertex.variable);
            }
            vertex.disconnect();
            left.remove(vertex);
        }
        return cut;
    }

    /**
     * The next vertex to cut while some have an edge to themselves. If many have, a hub such as total spending is cut first. Bypassing it
     * later would join every good to every other, and make the Jacobian dense. This rule is Engel's own.
     */
    private static Optional<Vertex> nextLoop(Set<Vertex> left) {
        List<Vertex> loops = left.stream().filter(v -> v.in.contains(v)).toList();
        return left.stream()
                .filter(v -> loops.size() > MANY_LOOPS && Math.min(v.in.size(), v.out.size()) > MANY_LOOPS)
                .max(Comparator.comparingInt(v -> v.in.size() * v.out.size()))
                .or(() -> loops.stream().findFirst());
    }

    private static final class Vertex {
        final Variable variable;
        final Set<Vertex> in = new LinkedHashSet<>();
        final Set<Vertex> out = new LinkedHashSet<>();

        Vertex(Variable variable) {
            this.variable = variable;
        }

        void connectTo(Vertex user) {
            out.add(user);
            user.in.add(this);
        }

        void disconnect() {
            List.copyOf(in).forEach(from -> from.out.remove(this));
            List.copyOf(out).forEach(to -> to.in.remove(this));
        }
    }
}
