package dev.engel.model.internal.system;

import dev.engel.InputException;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.source.Address;
import dev.engel.datasets.internal.source.Recipe;
import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.internal.TextFile;
import dev.engel.internal.document.Keyword;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.household.Households;
import dev.engel.model.internal.stage.SeparateGoods;
import dev.engel.model.internal.step.Component;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.tree.Accounts;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.model.internal.tree.Closure;
import dev.engel.model.internal.tree.StageDeclaration;
import dev.engel.model.internal.tree.StagePriors;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A model file, read and checked.
 *
 * @param components in the order of estimation
 * @param resolved the file's keys, from which the same model can be read again
 * @param coefficientFile where given coefficients were read from
 * @param remarks what the user should know of how the file was read
 */
public record ModelDefinition(
        Path file,
        String title,
        DataSpec data,
        Recipe recipe,
        List<Component> components,
        Accounts accounts,
        Closure closure,
        Node.Table resolved,
        Optional<Path> coefficientFile,
        List<Finding> remarks) {

    public static final String PRIORS = "priors";

    /** What messages call the file. */
    public String source() {
        return file.toString();
    }

    /** What the model file says of its sources, for the top of a report. */
    public Optional<String> note() {
        return resolved.entries().get("note") instanceof Node.Text text ? Optional.of(text.value()) : Optional.empty();
    }

    /** Empty if the model has no stages. */
    public BudgetTree tree() {
        return component(BudgetTree.class).orElse(BudgetTree.NONE);
    }

    /** The goods of the durables' demand system; none if the model has no such table. */
    public List<String> durableGoods() {
        return new Section(resolved, new Faults("")).section("durables").parsedList("goods", String::strip);
    }

    public Optional<Households> households() {
        return component(Households.class);
    }

    private <C extends Component> Optional<C> component(Class<C> kind) {
        for (Component component : components) {
            if (kind.isInstance(component)) {
                return Optional.of(kind.cast(component));
            }
        }
        return Optional.empty();
    }

    /** The model file, and every file that it names. */
    public Set<Path> files() {
        return Stream.of(
                        Stream.of(file),
                        data.file().stream(),
                        coefficientFile.stream(),
                        recipe.sources().stream().flatMap(source -> source.file().stream()))
                .flatMap(paths -> paths)
                .collect(Collectors.toSet());
    }

    /** The path of the table that holds the restrictions of a stage, a block, the durables or the households. */
    public static List<String> tableOf(Node.Table keys, String group) {
        return Stream.of("stage", "equation")
                .filter(kind -> keys.table(kind).entries().containsKey(group))
                .findFirst()
                .map(kind -> List.of(kind, group))
                .orElse(List.of(group));
    }

    public Labels labels() {
        return Labels.read(new Section(resolved, new Faults("")));
    }

    public HostNames hostNames() {
        return HostNames.read(new Section(resolved, new Faults("")));
    }

    /** Where its sources are downloaded from. */
    public List<Address> addresses() {
        return Address.read(new Section(resolved, new Faults("")), name -> TextFile.beside(file, name));
    }

    /** This model with each data file put through a function. The keys stay as they are. */
    public ModelDefinition withFiles(UnaryOperator<Path> change) {
        return new ModelDefinition(
                file,
                title,
                data.with(data.file().map(change), data.sample()),
                recipe.withFiles(change),
                components,
                accounts,
                closure,
                resolved,
                coefficientFile,
                remarks);
    }

    public ModelDefinition withData(Path other) {
        return with(
                data.with(Optional.of(other), data.sample()),
                components,
                withDataKey(resolved, "file", String.valueOf(other.getFileName())));
    }

    /** This model with one sample for all its equations, in place of any that a block has. */
    public ModelDefinition withSample(Span sample) {
        if (!data.dated()) {
            throw new InputException(
                    source()
                            + ": the rows of its data are not periods, so there can be no sample. Select the rows in the data file.");
        }
        UnaryOperator<Node> without = block -> block instanceof Node.Table table ? table.without("sample") : block;
        Map<String, Node> keys = new LinkedHashMap<>(resolved.entries());
        keys.computeIfPresent("durables", (name, block) -> without.apply(block));
        if (keys.get("equation") instanceof Node.Table all) {
            Map<String, Node> blocks = new LinkedHashMap<>(all.entries());
            blocks.replaceAll((name, block) -> without.apply(block));
            keys.put("equation", new Node.Table(blocks, all.line()));
        }
        return with(data, components, new Node.Table(keys, 0)).settledOn(sample);
    }

    /** This model with another value of the key {@code priors}. The stages keep the user's own. */
    public ModelDefinition with(StagePriors.Choice priors) {
        ModelDefinition changed = withStages(stage -> stage.with(new StagePriors(
                priors == StagePriors.Choice.STANDARD, stage.priors().own())));
        return changed.with(
                data,
                changed.components,
                priors == StagePriors.Choice.NONE
                        ? resolved.without(PRIORS)
                        : resolved.without(PRIORS).with(PRIORS, new Node.Text(Keyword.of(priors), 0)));
    }

    public boolean hasStandardPriors() {
        return tree().leavesUp().stream().anyMatch(stage -> stage.priors().standard());
    }

    /** This model with every stage put through a function. The keys stay as they are, so it may not be stored. */
    public ModelDefinition withStages(UnaryOperator<StageDeclaration> change) {
        BudgetTree changed =
                new BudgetTree(tree().leavesUp().stream().map(change).toList(), tree().roots(), new Faults(source()));
        return with(
                data,
                components.stream()
                        .map(one -> one instanceof BudgetTree ? changed : one)
                        .toList(),
                resolved);
    }

    public ModelDefinition with(List<Finding> otherRemarks) {
        return new ModelDefinition(
                file,
                title,
                data,
                recipe,
                components,
                accounts,
                closure,
                resolved,
                coefficientFile,
                List.copyOf(otherRemarks));
    }

    /** This model with other data or periods. The keys stay as they are. */
    public ModelDefinition with(DataSpec other) {
        return with(other, components, resolved);
    }

    /** This model with the sample that the data have settled for its stages. */
    public ModelDefinition settledOn(Span sample) {
        return with(
                data.with(data.file(), Optional.of(sample)),
                components,
                withDataKey(resolved, "sample", sample.toString()));
    }

    /** A model of one stage alone, which takes the prices of its goods and their joint spending as given. It cannot be stored. */
    public ModelDefinition only(StageDeclaration stage) {
        return only(List.of(new BudgetTree(List.of(stage.alone()), List.of(), new Faults(source()))));
    }

    /** A model of some components alone. It cannot be stored. */
    ModelDefinition only(List<Component> some) {
        return new ModelDefinition(
                file, title, data, recipe, some, Accounts.NONE, Closure.NOMINAL, resolved, coefficientFile, remarks);
    }

    /** This model with the given goods of a stage, and no others, left without an equation for the given reasons. */
    public ModelDefinition withNotFitted(String name, Map<String, String> reasons) {
        StageDeclaration stage = tree().stage(name);
        if (!(stage.form() instanceof SeparateGoods form) || form.notFitted().equals(reasons)) {
            return this;
        }
        BudgetTree changed = tree().with(stage.with(form.withNotFitted(reasons)));
        Map<String, Node> texts = new LinkedHashMap<>();
        reasons.forEach((good, reason) -> texts.put(good, new Node.Text(reason, 0)));
        Node.Table stages = resolved.table("stage");
        Node.Table keys = stages.table(name).without(SeparateGoods.NOT_FITTED);
        return with(
                data,
                components.stream()
                        .map(one -> one instanceof BudgetTree ? changed : one)
                        .toList(),
                resolved.with(
                        "stage",
                        stages.with(
                                name,
                                reasons.isEmpty()
                                        ? keys
                                        : keys.with(SeparateGoods.NOT_FITTED, new Node.Table(texts, 0)))));
    }

    private ModelDefinition with(DataSpec otherData, List<Component> otherComponents, Node.Table otherKeys) {
        return new ModelDefinition(
                file,
                title,
                otherData,
                recipe,
                otherComponents,
                accounts,
                closure,
                otherKeys,
                coefficientFile,
                remarks);
    }

    private static Node.Table withDataKey(Node.Table keys, String key, String value) {
        // Always last, so that a stored fit is written back byte for byte.
        return keys.with("data", keys.table("data").without(key).with(key, new Node.Text(value, 0)));
    }
}
