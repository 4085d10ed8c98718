package dev.engel.reports.internal.export;

import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The equations of a stage, or of another part of the model, under a heading. */
record Chapter(String heading, List<Entry> entries) {
    /** An equation, with what it says in words. */
    record Entry(Definition equation, String comment, boolean behavioural) {}

    /** Sorts equations by the parts of their system, in an order that does not depend on the coefficients. */
    static List<Chapter> of(EquationSystem system, List<Definition> equations) {
        Map<Variable, String> headings = new HashMap<>();
        for (EquationGroup group : system.groups()) {
            group.equations()
                    .solution()
                    .forEach(one -> headings.put(
                            one.variable(),
                            group instanceof WrittenStage stage
                                    ? "Stage " + stage.name() + ". " + stage.description()
                                    : "Equations of " + group.name()));
        }
        system.ownSeries().derived().forEach(one -> headings.putIfAbsent(one.variable(), "Derived series"));
        Map<Variable, Behaviour> behaviours = new HashMap<>();
        system.behaviours().forEach(one -> behaviours.put(one.addFactor(), one));
        Map<String, List<Entry>> chapters = new LinkedHashMap<>();
        for (Definition equation : equations) {
            Variable variable = equation.variable();
            Optional<Behaviour> behaviour = equation.formula().find(LaggedVariable.class).stream()
                    .map(read -> behaviours.get(read.variable()))
                    .filter(Objects::nonNull)
                    .findFirst();
            chapters.computeIfAbsent(headings.getOrDefault(variable, "Identities"), heading -> new ArrayList<>())
                    .add(new Entry(
                            equation,
                            behaviour
                                    .map(one -> one.good() + ", " + one.quantity() + ", behavioural")
                                    .orElse(variable.owner()
                                            + (variable.role().isEmpty() ? "" : ", " + variable.role())),
                            behaviour.isPresent()));
        }
        return chapters.entrySet().stream()
                .map(one -> new Chapter(one.getKey(), one.getValue()))
                .toList();
    }
}
