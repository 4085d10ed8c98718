package dev.engel.model.internal.file;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.internal.source.Recipe;
import dev.engel.internal.Faults;
import dev.engel.internal.Words;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.block.BlockReader;
import dev.engel.model.internal.block.EquationModel;
import dev.engel.model.internal.block.Formulas;
import dev.engel.model.internal.durables.DurableSystem;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.Measurement;
import dev.engel.model.internal.tree.ModelDefinition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the keys of a model file that has equations outside any budget tree. */
public final class EquationFile {
    static final List<String> KEYS = List.of("equation", "identities", "derived", "durables");
    private static final int MAX_ENTRIES = 1000;

    private EquationFile() {}

    public static boolean hasEquations(Node.Table document) {
        return KEYS.stream().anyMatch(document.entries()::containsKey);
    }

    /** Until the data are read, months stand in for the frequency: they have every season. */
    public static EquationModel read(Node.Table document, Path file) {
        return read(document, file, Frequency.MONTHLY);
    }

    /** A model file's keys with another value under {@code [data]}. It overrules the same key in any block. */
    public static Node.Table withDataKey(Node.Table document, String key, String value) {
        Function<Node, Node> without = block -> block instanceof Node.Table table ? table.without(key) : block;
        Map<String, Node> changed = new LinkedHashMap<>(document.entries());
        changed.computeIfPresent("durables", (name, block) -> without.apply(block));
        if (changed.get("equation") instanceof Node.Table all) {
            Map<String, Node> blocks = new LinkedHashMap<>(all.entries());
            blocks.replaceAll((name, block) -> without.apply(block));
            changed.put("equation", new Node.Table(blocks, all.line()));
        }
        Node.Table data = changed.get("data") instanceof Node.Table own ? own : new Node.Table(Map.of(), 0);
        return new Node.Table(changed, document.line()).with("data", data.with(key, new Node.Text(value, 0)));
    }

    public static EquationModel read(Node.Table document, Path file, Frequency frequency) {
        Optional<ModelDefinition> tree = document.entries().containsKey("stage")
                ? Optional.of(ModelFile.read(document, file))
                : Optional.empty();
        Faults faults = new Faults(file.toString());
        Section top = new Section(document, faults);
        String title = ModelFile.title(top, file);
        Section dataKeys = top.section("data");
        DataSpec data = ModelFile.data(dataKeys, top.section("dummies"), file);
        Recipe recipe = Recipe.read(top, dataKeys, good -> false, name -> ModelFile.beside(file, name));
        boolean dated = dataKeys.flag("periods", true);
        Map<String, Variable> ofTree = new HashMap<>();
        tree.ifPresent(spec -> Stream.concat(Stream.of(spec.tree().root()), spec.tree().goods().stream())
                .flatMap(good -> Stream.of(Variable.price(good), Variable.volume(good), Variable.value(good)))
                .forEach(variable -> ofTree.put(variable.toString(), variable)));
        Formulas formulas = new Formulas(name -> ofTree.getOrDefault(name, Variable.column(name)), frequency);
        List<Measurement> derived = new ArrayList<>(definitions(top.section("derived"), formulas, faults));
        List<Definition> identities = new ArrayList<>(definitions(top.section("identities"), formulas, faults));
        List<Block> blocks = new ArrayList<>();
        Section durables = top.section("durables");
        if (top.has("durables") && tree.isPresent()) {
            durables.faultHere("is a demand system of its own, and cannot share a file with stages.");
        } else if (top.has("durables")) {
            DurableSystem.read(durables, formulas, faults).ifPresent(system -> {
                derived.addAll(system.derived());
                identities.addAll(system.identities());
                blocks.add(system.block());
            });
        }
        Section all = bounded(top.section("equation"), faults);
        for (String name : all.keys()) {
            if (tree.filter(spec -> spec.tree().isNest(name)).isPresent()
                    || (top.has("durables") && name.equals("durables"))) {
                all.fault(name, "has the name of a demand system. Choose another.");
            }
            BlockReader.read(name, all.section(name), formulas, faults).ifPresent(blocks::add);
        }
        if (tree.isEmpty()) {
            refuseKeysOfTrees(top, dataKeys);
        }
        EquationModel model =
                new EquationModel(file, document, title, data, recipe, dated, tree, derived, identities, blocks);
        check(model, faults);
        faults.throwIfAny();
        return model;
    }

    private static void refuseKeysOfTrees(Section top, Section data) {
        Stream.of("population", "base", "index", "blank_is_zero", "remove_visitors")
                .forEach(key -> data.refuse(key, "has a meaning only for a budget tree."));
        top.refuse("goods", "has a meaning only for a budget tree. Build a series under [derived].");
        data.refuseOtherKeys();
        top.refuseOtherKeys();
    }

    private static Section bounded(Section table, Faults faults) {
        if (table.keys().size() > MAX_ENTRIES) {
            throw faults.fatal(table.line(), "this table has more than the limit of " + MAX_ENTRIES + " entries.");
        }
        return table;
    }

    private static List<Definition> definitions(Section table, Formulas formulas, Faults faults) {
        return bounded(table, faults).keys().stream()
                .flatMap(
                        name -> formulas
                                .expression(table, name)
                                .map(formula -> new Definition(formulas.variable(name), formula))
                                .stream())
                .toList();
    }

    private static void check(EquationModel model, Faults faults) {
        if (faults.count() == 0 && model.endogenous().isEmpty()) {
            faults.add("the model has no equation. Add a table such as [equation.consumption].");
        }
        if (model.recipe().annual()) {
            faults.add(
                    "data.annual cannot tell whether to sum or to average the series of an equation. Give annual data.");
        }
        if (!model.dated()
                && (model.data().sample().isPresent()
                        || !model.data().excluded().isEmpty()
                        || !model.data().dummies().isEmpty()
                        || model.blocks().stream()
                                .anyMatch(block -> block.terms().sample().isPresent()))) {
            faults.add("data.periods is false, so there can be no sample,"
                    + " exclude or dummies. Select the rows in the data file.");
        }
        repeated(model.endogenous())
                .forEach(variable -> faults.add(variable
                        + " is determined by two equations. Remove one, or name another series in its explains."));
        repeated(model.derived().stream().map(Measurement::variable).toList())
                .forEach(variable ->
                        faults.add(variable + " is made by [durables], so it cannot be under [derived] too."));
        model.derived().stream()
                .map(Measurement::variable)
                .filter(variable -> !variable.role().isEmpty())
                .forEach(variable ->
                        faults.add(variable + " belongs to the budget tree, so it cannot be under [derived]."));
        model.tree().map(ModelDefinition::tree).ifPresent(tree -> {
            List<Variable> totals = List.of(Variable.value(tree.root()), Variable.volume(tree.root()));
            model.endogenous().stream()
                    .filter(variable -> !variable.role().isEmpty()
                            && !totals.contains(variable)
                            && !tree.leaves().stream()
                                    .map(Variable::price)
                                    .toList()
                                    .contains(variable))
                    .forEach(variable -> faults.add(variable + " is determined by the budget tree. An equation may set "
                            + totals.get(0) + ", " + totals.get(1) + " or the price of a good."));
            if (model.endogenous().containsAll(totals)) {
                faults.add(
                        "equations set both " + Words.list(totals) + ", but the budget tree gives one from the other.");
            }
        });
    }

    private static Stream<Variable> repeated(List<Variable> variables) {
        return variables.stream()
                .filter(variable -> Collections.frequency(variables, variable) > 1)
                .distinct();
    }
}
