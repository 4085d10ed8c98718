package dev.engel.model.internal.tree;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import dev.engel.internal.Faults;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Stages that nest in one another under a single top stage. */
public final class BudgetTree {
    private static final int DEEPEST = 50;

    private final Map<String, StageDeclaration> stages = new LinkedHashMap<>();
    private final String root;

    /**
     * Joins stages by name.
     *
     * @throws InputException with all the faults so far, if the stages do not form a tree
     */
    public BudgetTree(List<StageDeclaration> specs, Faults faults) {
        specs.forEach(stage -> stages.put(stage.name(), stage));
        int before = faults.count();
        Map<String, String> parents = new HashMap<>();
        for (StageDeclaration stage : specs) {
            for (String good : stage.goods()) {
                String other = parents.putIfAbsent(good, stage.name());
                if (other != null) {
                    faults.add(
                            stage.line(),
                            "the good " + Words.quote(good)
                                    + (other.equals(stage.name())
                                            ? " is listed twice in stage " + other
                                            : " is in two stages, " + other + " and " + stage.name())
                                    + ". A good has one place in the budget tree.");
                }
            }
        }
        specs.forEach(stage -> checkAncestors(stage, parents, faults));
        List<StageDeclaration> tops = specs.stream()
                .filter(stage -> !parents.containsKey(stage.name()))
                .toList();
        for (StageDeclaration top : tops.subList(Math.min(1, tops.size()), tops.size())) {
            List<String> leaves = parents.keySet().stream()
                    .filter(good -> !stages.containsKey(good))
                    .sorted()
                    .toList();
            faults.add(
                    top.line(),
                    "neither " + tops.get(0).name() + " nor " + top.name()
                            + " is a good of another stage, but a tree has one top."
                            + Spelling.nearest(top.name(), leaves)
                                    .map(good -> " Should the stage be named " + Words.quote(good) + "?")
                                    .orElse(" List one among the goods of the other."));
        }
        if (faults.count() > before || tops.isEmpty()) {
            faults.throwIfAny();
        }
        root = tops.get(0).name();
    }

    private static void checkAncestors(StageDeclaration stage, Map<String, String> parents, Faults faults) {
        List<String> path = new ArrayList<>(List.of(stage.name()));
        String above = parents.get(stage.name());
        while (above != null && !path.contains(above) && path.size() <= DEEPEST) {
            path.add(above);
            above = parents.get(above);
        }
        if (path.size() > DEEPEST) {
            faults.add("the budget tree is deeper than the limit of " + DEEPEST + " stages.");
        } else if (stage.name().equals(above) && stage.name().equals(Collections.min(path))) {
            faults.add(
                    stage.line(),
                    "the stages form a cycle: " + String.join(" is in ", path) + " is in " + above
                            + ". Remove one of these from its goods list.");
        }
    }

    public String root() {
        return root;
    }

    public boolean isNest(String good) {
        return stages.containsKey(good);
    }

    public StageDeclaration stage(String name) {
        return requireNonNull(stages.get(name), name);
    }

    /** How many stages stand above a good: 0 for the top stage. */
    public int depth(String good) {
        return stages.values().stream()
                .filter(stage -> stage.goods().contains(good))
                .findFirst()
                .map(parent -> 1 + depth(parent.name()))
                .orElse(0);
    }

    /** The stages in the order of estimation: each after the nests within it. */
    public List<StageDeclaration> leavesUp() {
        List<StageDeclaration> order = new ArrayList<>();
        addLeavesUp(root, order);
        return order;
    }

    private void addLeavesUp(String name, List<StageDeclaration> order) {
        stage(name).goods().stream().filter(this::isNest).forEach(nest -> addLeavesUp(nest, order));
        order.add(stage(name));
    }

    /** Every good and nest under a stage, each nest before its goods. */
    public List<String> below(String name) {
        return isNest(name)
                ? stage(name).goods().stream()
                        .flatMap(good -> Stream.concat(Stream.of(good), below(good).stream()))
                        .toList()
                : List.of();
    }

    public List<String> leaves(String name) {
        return below(name).stream().filter(good -> !isNest(good)).toList();
    }

    public List<String> leaves() {
        return leaves(root);
    }

    /** Every good and nest but the top. */
    public List<String> goods() {
        return below(root);
    }
}
