package dev.engel.model.internal.tree;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import dev.engel.internal.Faults;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Component;
import dev.engel.model.internal.step.SystemDraft;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Stages that nest in one another. They have one top stage, or one for each good of the durables above them. */
public final class BudgetTree implements Component {
    /** That of a model without stages. */
    public static final BudgetTree NONE = new BudgetTree(List.of(), List.of(), new Faults(""));

    private static final int DEEPEST = 50;

    private final Map<String, StageDeclaration> stages = new LinkedHashMap<>();
    private final List<String> roots;

    /**
     * Joins stages by name.
     * @param goodsAbove the goods of a demand system above the tree, each of which may be a top stage
     * @throws InputException with all the faults so far, if the stages do not form a tree
     */
    public BudgetTree(List<StageDeclaration> specs, List<String> goodsAbove, Faults faults) {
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
        roots = tops.stream().map(StageDeclaration::name).toList();
        for (StageDeclaration top : tops.stream()
                .skip(goodsAbove.containsAll(roots) ? tops.size() : 1)
                .toList()) {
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
        if (faults.count() > before || (tops.isEmpty() && !specs.isEmpty())) {
            faults.throwIfAny();
        }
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

    @Override
    public void write(SystemDraft draft) {
        List<WrittenStage> written = leavesUp().stream()
                .map(stage ->
                        WrittenStage.of(this, draft.data(), stage, draft.shape().frequency(), draft.faults()))
                .toList();
        written.forEach(draft::add);
        if (Stream.of("derived", "identities", "equation", "durables").anyMatch(draft.keys()::has)) {
            Stream.concat(roots.stream(), goods().stream())
                    .flatMap(good -> Stream.of(Variable.price(good), Variable.volume(good), Variable.value(good)))
                    .forEach(variable -> draft.name(variable.toString(), variable));
            if (written.stream().anyMatch(stage -> stage.reads(Variable.TREND))) {
                draft.name(Variable.TREND.owner(), Variable.OWN_TREND);
            }
        }
    }

    public boolean isEmpty() {
        return roots.isEmpty();
    }

    /** The top stages. */
    public List<String> roots() {
        return roots;
    }

    public boolean isRoot(String stage) {
        return roots.contains(stage);
    }

    /** The top stage, or the first of several. */
    public String root() {
        return roots.get(0);
    }

    /** What is spent on all the goods. */
    public Expr spending() {
        return Expr.sum(roots, root -> Variable.value(root).now());
    }

    /** This tree with another declaration of one of its stages. */
    public BudgetTree with(StageDeclaration changed) {
        return new BudgetTree(
                leavesUp().stream()
                        .map(one -> one.name().equals(changed.name()) ? changed : one)
                        .toList(),
                roots,
                new Faults(""));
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
        roots.forEach(root -> addLeavesUp(root, order));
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
        return goods().stream().filter(good -> !isNest(good)).toList();
    }

    /** Every good and nest but the top. */
    public List<String> goods() {
        return roots.stream().flatMap(root -> below(root).stream()).toList();
    }
}
