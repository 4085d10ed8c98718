package dev.engel.model.internal.file;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.OpenSpan;
import dev.engel.datasets.internal.source.Address;
import dev.engel.datasets.internal.source.Recipe;
import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.internal.Spelling;
import dev.engel.internal.TextFile;
import dev.engel.internal.document.Keyword;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.Section;
import dev.engel.internal.document.TomlFile;
import dev.engel.model.internal.block.BlockDeclaration;
import dev.engel.model.internal.block.SeriesDeclarations;
import dev.engel.model.internal.durables.DurableSystem;
import dev.engel.model.internal.household.HouseholdKeys;
import dev.engel.model.internal.household.Households;
import dev.engel.model.internal.step.Component;
import dev.engel.model.internal.step.DataShape;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.HostNames;
import dev.engel.model.internal.system.Labels;
import dev.engel.model.internal.system.ModelDefinition;
import dev.engel.model.internal.tree.Accounts;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.model.internal.tree.Closure;
import dev.engel.model.internal.tree.StageDeclaration;
import dev.engel.model.internal.tree.StagePriors;
import dev.engel.model.internal.tree.WrittenStage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a model file, and hands each of its tables to the component that it describes. */
public final class ModelFile {
    private static final String PRIORS = ModelDefinition.PRIORS;
    private static final int MAX_STAGES = 200;
    private static final int MAX_ENTRIES = 1000;

    private static final List<String> FORMULA_TABLES = List.of("equation", "identities", "derived", "durables");

    private final Node.Table document;
    private final Path file;
    private final Faults faults;
    private final Section top;

    private ModelFile(Node.Table document, Path file) {
        this.document = document;
        this.file = file;
        faults = new Faults(file.toString());
        top = new Section(document, faults);
    }

    public static ModelDefinition load(Path file) {
        List<Finding> remarks = new ArrayList<>();
        return ofUser(TomlFile.read(file, remarks::add), file, remarks);
    }

    /** Reads text as if it stood in a file. */
    public static ModelDefinition parse(String text, Path file) {
        return ofUser(TomlFile.parse(text, file), file, new ArrayList<>());
    }

    /** A source that is downloaded is read from its latest vintage. */
    private static ModelDefinition ofUser(Node.Table document, Path file, List<Finding> remarks) {
        ModelDefinition model = read(Address.withFiles(document, stem(file)), file);
        Map<Path, Path> current = new HashMap<>();
        for (Address address : model.addresses()) {
            current.put(address.file(), address.vintages().current());
            address.vintages().overtaken().ifPresent(remarks::add);
        }
        return model.withFiles(path -> current.getOrDefault(path, path)).with(remarks);
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    }

    /** Reads a model from keys that came from a file; paths in them are relative to that file. */
    public static ModelDefinition read(Node.Table document, Path file) {
        return new ModelFile(document, file).read();
    }

    /** The keys that one table of a model file takes, each with any choices. The file may have faults. */
    public static Map<String, List<String>> vocabulary(Node.Table document, Path file, List<String> table) {
        ModelFile reader = new ModelFile(document, file);
        new Faults("").attempt(0, reader::read);
        return reader.faults.vocabulary(table);
    }

    private void checkLabels(ModelDefinition model) {
        Section labels = new Section(document, faults).section(Labels.KEY);
        List<String> names = Stream.concat(model.tree().goods().stream(), model.tree().roots().stream())
                .toList();
        // Own equations can name any series, so only a plain tree has a list to check against.
        if (!model.tree().isEmpty() && FORMULA_TABLES.stream().noneMatch(top::has)) {
            labels.keys().stream()
                    .filter(name -> !names.contains(name))
                    .forEach(name -> labels.fault(name, "is no good of the model." + Spelling.hint(name, names)));
        }
    }

    private ModelDefinition read() {
        String title = top.text("title").orElse(stem(file));
        top.resolve("title", new Node.Text(title, 0));
        top.text("note");
        top.keep(Labels.KEY);
        Labels.read(new Section(document, faults));
        top.keep(HostNames.KEY);
        HostNames.read(new Section(document, faults));
        Address.read(new Section(document, faults), this::beside);
        boolean hasFormulas = FORMULA_TABLES.stream().anyMatch(top::has);
        // A misspelt table of households counts, so that the message can say so.
        boolean isSurvey = top.has(Households.NAME)
                || (!top.has("stage")
                        && !hasFormulas
                        && Spelling.nearest(Households.NAME, top.keys()).isPresent());
        ModelDefinition model = isSurvey
                ? ofSurvey(title)
                : top.has("stage") || !hasFormulas ? withStages(title) : withoutStages(title);
        if (!isSurvey && hasFormulas && (model.tree().isEmpty() || faults.count() == 0)) {
            EquationSystem.of(model, DataShape.of(standIn(model.data())), faults);
        }
        checkLabels(model);
        faults.throwIfAny();
        return model;
    }

    /** Until the data are read, months stand in for the frequency: they have every season. */
    private static Frequency standIn(DataSpec data) {
        return data.sample()
                .map(Span::frequency)
                .filter(frequency -> frequency != Frequency.ANNUAL)
                .orElse(Frequency.MONTHLY);
    }

    private ModelDefinition withStages(String title) {
        Section dataKeys = top.section("data");
        DataSpec data = data(dataKeys, true);
        Section simulation = top.section("simulation");
        Closure closure = simulation.choice("total", List.of(Closure.values()));
        simulation.refuseOtherKeys();
        StagePriors.Choice priors =
                top.keyword(PRIORS, StagePriors.Choice.values()).orElse(StagePriors.Choice.NONE);
        Section all = top.section("stage");
        Section accounts = top.section("accounts");
        CoefficientKeys coefficients = new CoefficientKeys(top, this::beside, all.keys());
        Stream.of("source", "series", "goods").forEach(top::section); // They are read once the tree is known.
        FORMULA_TABLES.forEach(top::keep);
        top.refuseOtherKeys();
        if (all.keys().isEmpty() || all.keys().size() > MAX_STAGES) {
            throw faults.fatal(
                    0,
                    all.keys().isEmpty()
                            ? "the model has no stage. Add a table such as [stage.total] with a form and goods."
                            : "the model has more than the limit of " + MAX_STAGES + " stages.");
        }
        Set<String> malformed = new HashSet<>();
        List<StageDeclaration> stages = all.keys().stream()
                .map(name -> StageKeys.read(name, all.section(name), coefficients, priors, malformed))
                .toList();
        BudgetTree tree =
                new BudgetTree(stages, unjudged().section("durables").parsedList("goods", String::strip), faults);
        stages.forEach(stage -> StageKeys.checkPlace(stage, tree, faults));
        Recipe recipe = Recipe.read(top, dataKeys, tree::isNest, this::beside);
        dataKeys.refuseOtherKeys();
        if (recipe.removeVisitors() && !accounts.has("visitors")) {
            dataKeys.fault("remove_visitors", "needs visitors and visitor_keys under [accounts].");
        }
        stages.stream()
                .filter(stage -> !malformed.contains(stage.name()))
                .forEach(stage -> WrittenStage.of(tree, data, stage, standIn(data), faults));
        Accounts around = Accounts.read(accounts, tree);
        // The priors come last, as they do when a request sets them, so that a stored fit is written back byte for
        // byte.
        Node.Table keys = top.resolved().without("coefficients").without(PRIORS);
        return new ModelDefinition(
                file,
                title,
                data,
                recipe,
                components(tree),
                around,
                closure,
                priors == StagePriors.Choice.NONE ? keys : keys.with(PRIORS, new Node.Text(Keyword.of(priors), 0)),
                coefficients.file(),
                List.of());
    }

    private ModelDefinition withoutStages(String title) {
        Section dataKeys = top.section("data");
        DataSpec data = data(dataKeys, dataKeys.flag("periods", true));
        Recipe recipe = Recipe.read(top, dataKeys, good -> false, this::beside);
        Stream.of("population", "base", "index", "blank_is_zero", "remove_visitors")
                .forEach(key -> dataKeys.refuse(key, "has a meaning only for a budget tree."));
        top.refuse(PRIORS, "has a meaning only for a budget tree.");
        top.refuse("goods", "has a meaning only for a budget tree. Build a series under [derived].");
        dataKeys.refuseOtherKeys();
        FORMULA_TABLES.forEach(top::keep);
        top.refuseOtherKeys();
        // The defaults that have been filled in are those of a tree, and would be refused when the model is read again.
        return new ModelDefinition(
                file,
                title,
                data,
                recipe,
                components(BudgetTree.NONE),
                Accounts.NONE,
                Closure.NOMINAL,
                document.with("title", new Node.Text(title, 0)),
                Optional.empty(),
                List.of());
    }

    private ModelDefinition ofSurvey(String title) {
        Section dataKeys = top.section("data");
        Section keys = top.section(Households.NAME);
        Stream.of("stage", "equation")
                .forEach(key -> top.refuse(key, "cannot stand beside [households]. Give it a model file of its own."));
        top.refuseOtherKeys();
        if (!top.isTable(Households.NAME)) {
            faults.throwIfAny();
        }
        DataSpec data = new DataSpec(
                dataKeys.parsed("file", this::beside),
                false,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                List.of(),
                Map.of());
        Recipe recipe = Recipe.ofOneFile(HouseholdKeys.readOptions(dataKeys));
        return new ModelDefinition(
                file,
                title,
                data,
                recipe,
                List.of(HouseholdKeys.read(keys)),
                Accounts.NONE,
                Closure.NOMINAL,
                top.resolved(),
                Optional.empty(),
                List.of());
    }

    /** The tree, then the series, the durables and the blocks, which may all name its goods. */
    private List<Component> components(BudgetTree tree) {
        List<Component> components = new ArrayList<>(tree.isEmpty() ? List.of() : List.of(tree));
        for (String key : FORMULA_TABLES) {
            if (document.table(key).entries().size() > MAX_ENTRIES) {
                throw faults.fatal(top.line(key), "this table has more than the limit of " + MAX_ENTRIES + " entries.");
            }
        }
        components.add(new SeriesDeclarations());
        if (top.has("durables")) {
            components.add(new DurableSystem());
        }
        Section blocks = new Section(document, faults).section("equation");
        for (String name : blocks.keys()) {
            if (tree.isNest(name) || (top.has("durables") && name.equals("durables"))) {
                blocks.fault(name, "has the name of a demand system. Choose another.");
            }
            components.add(new BlockDeclaration(name));
        }
        if (top.has("durables") && tree.isNest("durables")) {
            top.fault("durables", "has the name of a stage. Rename the stage.");
        }
        return List.copyOf(components);
    }

    /** The file, for a look at keys whose faults their own component reports. */
    private Section unjudged() {
        return new Section(document, new Faults(""));
    }

    private DataSpec data(Section data, boolean dated) {
        Section table = top.section("dummies");
        Map<String, List<Span>> dummies = new LinkedHashMap<>();
        table.keys().forEach(name -> dummies.put(name, table.parsedList(name, OpenSpan::parse)));
        return new DataSpec(
                data.parsed("file", this::beside),
                dated,
                data.parsed("sample", OpenSpan::parse),
                data.parsed("population", String::strip),
                data.integer("base", 1000, OpenSpan.LAST_YEAR),
                data.parsedList("exclude", OpenSpan::parse),
                dummies);
    }

    private Path beside(String name) {
        return TextFile.beside(file, name);
    }
}
