package dev.engel.estimation.internal.stored;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.file.ModelFile;
import dev.engel.model.internal.household.Households;
import dev.engel.model.internal.household.Quantity;
import dev.engel.model.internal.observation.SampleChoice;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.ModelDefinition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns a stored fit of format version 1 into version 2. Version 1 kept the user's equations and their data apart from the
 * steps and data of the budget tree, and had a layout of its own for a survey.
 */
record FromVersion1(Node.Table document, Path file, StoredValues values) {
    private static final String BLOCKS = "equations";
    private static final String BLOCK_DATA = "equation_data";

    Node.Table migrate() {
        Section top = new Section(document, values.faults());
        if (top.has(BLOCKS)) {
            return withBlocks(top, ModelFile.read(document.table("model"), file));
        }
        return top.has("survey") ? ofSurvey(top, ModelFile.read(document.table("model"), file)) : document;
    }

    private Node.Table withBlocks(Section top, ModelDefinition model) {
        if (!model.data().dated()) {
            return document.with("steps", new Node.Items(items(BLOCKS), 0)).with("data", document.table(BLOCK_DATA));
        }
        Dataset data = values.series(top.section(BLOCK_DATA));
        Node.Table keys = document.table("model");
        if (!model.tree().isEmpty()) {
            Dataset ofTree = values.series(top.section("data"));
            if (ofTree.span().frequency() != data.span().frequency()) {
                throw values.damaged(top, BLOCK_DATA);
            }
            for (String name : data.names()) {
                ofTree = ofTree.contains(name) ? ofTree : ofTree.with(data.get(name));
            }
            data = ofTree;
            keys = withNamesApart(keys, EquationSystem.of(model, data.span().frequency()), data);
        }
        List<Node> steps = new ArrayList<>(items("steps"));
        Span span = data.span();
        List<Section> blocks = top.sections(BLOCKS);
        for (int k = 0; k < blocks.size(); k++) {
            Section block = blocks.get(k);
            int shift = block.parsed("history_from", Period::parse)
                    .filter(first -> first.frequency() == span.frequency())
                    .map(span::indexOf)
                    .orElseThrow(() -> values.damaged(block, "history_from"));
            steps.add(((Node.Table) items(BLOCKS).get(k))
                    .with(
                            "rows",
                            new Node.Numbers(
                                    Arrays.stream(block.numbers("rows"))
                                            .map(row -> row + shift)
                                            .toArray(),
                                    0)));
        }
        return document.with("model", keys)
                .with("steps", new Node.Items(steps, 0))
                .with("data", FitWriter.data(data));
    }

    /**
     * In version 1 a formula read the trend of the stages if they had one, and no stage read a derived series. The formulas are
     * rewritten to say so, since the stored coefficients rest on it.
     */
    private static Node.Table withNamesApart(Node.Table keys, EquationSystem system, Dataset data) {
        Node.Table changed = keys;
        String trend = Variable.TREND.owner();
        if (system.columns().contains(trend)
                && !data.contains(trend)
                && !system.model().data().dummies().containsKey(trend)) {
            double origin = (double) data.span()
                            .indexOf(SampleChoice.inFrequency(
                                            system.model().data().sample().orElse(data.span()),
                                            data.span().frequency())
                                    .first())
                    / data.span().frequency().periodsPerYear();
            changed = inFormulas(
                    changed, text -> text.replaceAll(word(trend) + "(\\s*\\([^()]*\\))?", "($0 - " + origin + ")"));
        }
        for (String name : system.columns()) {
            Node definition = changed.table("derived").entries().get(name);
            if (definition != null) {
                changed = inFormulas(
                        changed, text -> text.replaceAll(word(name), Matcher.quoteReplacement(name + "_derived")));
                changed = changed.with(
                        "derived", changed.table("derived").without(name).with(name + "_derived", definition));
            }
        }
        return changed;
    }

    private static String word(String name) {
        return "(?<![\\p{L}\\p{N}_])" + Pattern.quote(name) + "(?![\\p{L}\\p{N}_])";
    }

    private static Node.Table inFormulas(Node.Table keys, UnaryOperator<String> change) {
        Node.Table changed = keys;
        for (String table : List.of("derived", "identities")) {
            changed = changed.with(table, inTexts(keys.table(table), change));
        }
        Node.Table blocks = keys.table("equation");
        for (String name : blocks.entries().keySet()) {
            for (String key : List.of("formula", "instruments", "explains")) {
                Node formula = blocks.table(name).entries().get(key);
                Node declared = blocks.table(name).entries().getOrDefault("parameters", new Node.Items(List.of(), 0));
                // A parameter hides a series of the same name.
                boolean isParameter = declared instanceof Node.Table table
                        ? table.entries().keySet().stream()
                                .anyMatch(one -> !change.apply(one).equals(one))
                        : !inTexts(declared, change).equals(declared);
                blocks = formula == null || isParameter
                        ? blocks
                        : blocks.with(name, blocks.table(name).with(key, inTexts(formula, change)));
            }
        }
        return changed.with("equation", blocks);
    }

    private static Node inTexts(Node node, UnaryOperator<String> change) {
        if (node instanceof Node.Items items) {
            return new Node.Items(
                    items.values().stream().map(item -> inTexts(item, change)).toList(), node.line());
        }
        if (node instanceof Node.Table table) {
            Map<String, Node> entries = new LinkedHashMap<>(table.entries());
            entries.replaceAll((key, value) -> inTexts(value, change));
            return new Node.Table(entries, node.line());
        }
        return node instanceof Node.Text text ? new Node.Text(change.apply(text.value()), node.line()) : node;
    }

    /** Version 1 had no covariances for a survey, and no restrictions. */
    private Node.Table ofSurvey(Section top, ModelDefinition model) {
        Households keys = model.households().orElseThrow(() -> values.damaged(top, "survey"));
        EquationSystem system = EquationSystem.of(model, SurveyEntries.shape(top.section("survey")));
        if (system.steps().stream().mapToInt(step -> step.parameters().size()).sum()
                < document.table("coefficients").entries().size()) {
            throw values.damaged(top, "coefficients");
        }
        Entries coefficients = new Entries();
        document.table("coefficients")
                .entries()
                .keySet()
                .forEach(name -> coefficients.put(
                        name, estimate(top.section("coefficients"), document.table("coefficients"), name, true)));
        Entries quantities = new Entries();
        for (String good : keys.goodNames()) {
            Quantity.of(keys)
                    .forEach(quantity -> quantities.put(
                            quantity.of(good).toString(),
                            estimate(
                                    top.section("goods").section(good),
                                    document.table("goods").table(good),
                                    quantity.key(),
                                    !quantity.isVariation())));
        }
        List<Node> steps = system.steps().stream()
                .<Node>map(step -> (keys.panel().isPresent()
                                ? document.table("maximum")
                                : new Entries()
                                        .number(
                                                "free_parameters",
                                                step.parameters().size())
                                        .number("iterations", 0)
                                        .table())
                        .with("binding_bounds", new Node.Numeric(0, 0))
                        .with("coefficients", coefficients.table())
                        .with("quantities", quantities.table()))
                .toList();
        Node.Table survey = document.table("survey");
        for (String key : List.of("goods", "tests", "findings")) {
            Node moved = document.entries().get(key);
            survey = moved == null ? survey : survey.with(key, moved);
        }
        return document.with("steps", new Node.Items(steps, 0)).with("survey", survey);
    }

    private Node.Table estimate(Section section, Node.Table parent, String key, boolean mustBeDefined) {
        Node.Table figure = parent.table(key);
        if (!section.isTable(key)
                || (mustBeDefined && !figure.entries().keySet().containsAll(List.of("estimate", "std_error")))) {
            throw values.damaged(section, key);
        }
        return figure.with("status", new Node.Text("estimated", 0));
    }

    private List<Node> items(String key) {
        return document.entries().get(key) instanceof Node.Items items ? items.values() : List.of();
    }
}
