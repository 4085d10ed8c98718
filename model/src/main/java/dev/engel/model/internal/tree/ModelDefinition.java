package dev.engel.model.internal.tree;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.source.Recipe;
import dev.engel.internal.Faults;
import dev.engel.internal.document.Node;
import dev.engel.model.Model;
import dev.engel.model.Total;
import dev.engel.model.internal.forms.detailed.GoodByGood;
import dev.engel.model.internal.observation.Assembly;
import dev.engel.model.internal.step.DataSpec;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A model file, read and checked.
 *
 * @param source what messages call the file
 * @param resolved the file's keys with every default filled in, from which the same model can be read again
 */
public record ModelDefinition(
        String source,
        String title,
        DataSpec data,
        Recipe recipe,
        BudgetTree tree,
        Accounts accounts,
        Total total,
        Node.Table resolved)
        implements Model {
    public static ModelDefinition of(Model model) {
        return (ModelDefinition) model;
    }

    /** What the model file says of its sources, for the top of a report. */
    public Optional<String> note() {
        return resolved.entries().get("note") instanceof Node.Text text ? Optional.of(text.value()) : Optional.empty();
    }

    @Override
    public List<String> goods() {
        return tree.leaves();
    }

    @Override
    public ModelDefinition withData(Path file) {
        return with(data.with(Optional.of(file), data.sample()), "file", String.valueOf(file.getFileName()));
    }

    @Override
    public ModelDefinition withSample(Span sample) {
        return with(data.with(data.file(), Optional.of(sample)), "sample", sample.toString());
    }

    /** A model of one stage alone, which takes the prices of its goods and their joint spending as given. It cannot be stored. */
    public ModelDefinition only(StageDeclaration stage) {
        return new ModelDefinition(
                source,
                title,
                data,
                recipe,
                new BudgetTree(List.of(stage.alone()), new Faults(source)),
                new Accounts(List.of(), Optional.empty(), Map.of()),
                Total.NOMINAL,
                resolved);
    }

    /** This model with the given goods of a stage, and no others, left without an equation for the given reasons. */
    public ModelDefinition withNotFitted(String name, Map<String, String> reasons) {
        StageDeclaration stage = tree.stage(name);
        if (!(stage.form() instanceof GoodByGood form) || form.notFitted().equals(reasons)) {
            return this;
        }
        StageDeclaration changed = stage.with(form.with(form.demand(), reasons));
        Map<String, Node> texts = new LinkedHashMap<>();
        reasons.forEach((good, reason) -> texts.put(good, new Node.Text(reason, 0)));
        Node.Table stages = (Node.Table) requireNonNull(resolved.entries().get("stage"));
        Node.Table keys = ((Node.Table) requireNonNull(stages.entries().get(name))).without(GoodByGood.NOT_FITTED);
        return new ModelDefinition(
                source,
                title,
                data,
                recipe,
                new BudgetTree(
                        tree.leavesUp().stream()
                                .map(one -> one.name().equals(name) ? changed : one)
                                .toList(),
                        new Faults(source)),
                accounts,
                total,
                resolved.with(
                        "stage",
                        stages.with(
                                name,
                                reasons.isEmpty()
                                        ? keys
                                        : keys.with(GoodByGood.NOT_FITTED, new Node.Table(texts, 0)))));
    }

    private ModelDefinition with(DataSpec other, String key, String value) {
        return new ModelDefinition(source, title, other, recipe, tree, accounts, total, resolve("data", key, value));
    }

    private Node.Table resolve(String section, String key, String value) {
        Node.Table inner = (Node.Table) requireNonNull(resolved.entries().get(section));
        // Always last, so that a stored fit is written back byte for byte.
        return resolved.with(section, inner.without(key).with(key, new Node.Text(value, 0)));
    }

    @Override
    public Dataset loadData() {
        Path path = data.file()
                .orElseThrow(() -> new InputException(source
                        + ": the model names no data. Add file = \"accounts.csv\" under [data], or give --data FILE."));
        return Assembly.load(this, path);
    }
}
