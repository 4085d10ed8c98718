package dev.engel.model.internal.file;

import dev.engel.InputException;
import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.source.Recipe;
import dev.engel.internal.Faults;
import dev.engel.internal.Words;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.Section;
import dev.engel.internal.document.TomlFile;
import dev.engel.model.Total;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.tree.Accounts;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.model.internal.tree.ModelDefinition;
import dev.engel.model.internal.tree.StageDeclaration;
import dev.engel.model.internal.tree.WrittenStage;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the keys of a model file. */
public final class ModelFile {
    private static final int MAX_STAGES = 200;
    private static final int LAST_YEAR = 9999;

    private ModelFile() {}

    public static ModelDefinition load(Path file) {
        return read(TomlFile.read(file), file);
    }

    /** Reads a model from a tree that came from a file; paths in it are relative to that file. */
    public static ModelDefinition read(Node.Table document, Path file) {
        Faults faults = new Faults(file.toString());
        if (document.entries().containsKey("households")) {
            throw faults.fatal(
                    0,
                    "this is a model of a household survey, which only the commands run, estimate and elasticities take.");
        }
        Section top = new Section(document, faults);
        String title = title(top, file);
        Section dataKeys = top.section("data");
        DataSpec data = data(dataKeys, top.section("dummies"), file);
        Section simulation = top.section("simulation");
        Total total = simulation.choice("total", List.of(Total.values()));
        simulation.refuseOtherKeys();
        Section all = top.section("stage");
        Section accounts = top.section("accounts");
        SuppliedKeys supplied = new SuppliedKeys(top, name -> beside(file, name), all.keys());
        Stream.of("source", "series", "goods").forEach(top::section); // They are read once the tree is known.
        EquationFile.KEYS.forEach(top::keep);
        top.refuseOtherKeys();
        if (all.keys().isEmpty() && EquationFile.hasEquations(document)) {
            throw faults.fatal(
                    0,
                    "this needs a budget tree, and the model has only equations"
                            + " of its own. The commands run, estimate, simulate and export take it.");
        }
        if (all.keys().isEmpty() || all.keys().size() > MAX_STAGES) {
            throw faults.fatal(
                    0,
                    all.keys().isEmpty()
                            ? "the model has no stage. Add a table such as [stage.total] with a form and goods."
                            : "the model has more than the limit of " + MAX_STAGES + " stages.");
        }
        Set<String> malformed = new HashSet<>();
        List<StageDeclaration> stages = all.keys().stream()
                .map(name -> StageKeys.read(name, all.section(name), supplied, malformed))
                .toList();
        BudgetTree tree = new BudgetTree(stages, faults);
        stages.forEach(stage -> StageKeys.checkPlace(stage, tree, faults));
        Recipe recipe = Recipe.read(top, dataKeys, tree::isNest, name -> beside(file, name));
        dataKeys.refuseOtherKeys();
        if (recipe.removeVisitors() && !accounts.has("visitors")) {
            dataKeys.fault("remove_visitors", "needs visitors and visitor_keys under [accounts].");
        }
        ModelDefinition model = new ModelDefinition(
                file.toString(),
                title,
                data,
                recipe,
                tree,
                Accounts.read(accounts, tree),
                total,
                top.resolved().without("coefficients"));
        // Until the data are read, months stand in for the frequency: they have every seasonal parameter.
        Frequency frequency = data.sample()
                .map(Span::frequency)
                .filter(f -> f != Frequency.ANNUAL)
                .orElse(Frequency.MONTHLY);
        stages.stream()
                .filter(stage -> !malformed.contains(stage.name()))
                .forEach(stage -> WrittenStage.of(model, stage, frequency, faults));
        faults.throwIfAny();
        return model;
    }

    public static String title(Section top, Path file) {
        String title =
                top.text("title").orElse(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", ""));
        top.resolve("title", new Node.Text(title, 0));
        top.text("note");
        return title;
    }

    static DataSpec data(Section data, Section dummyTable, Path modelFile) {
        Map<String, List<Span>> dummies = new LinkedHashMap<>();
        dummyTable.keys().forEach(name -> dummies.put(name, dummyTable.parsedList(name, ModelFile::openSpan)));
        return new DataSpec(
                data.parsed("file", name -> beside(modelFile, name)),
                data.parsed("sample", Span::parse),
                data.parsed("population", String::strip),
                data.integer("base", 1000, LAST_YEAR),
                data.parsedList("exclude", ModelFile::openSpan),
                dummies);
    }

    /** A path that is relative to a settings file. */
    public static Path beside(Path modelFile, String name) {
        try {
            return modelFile.resolveSibling(name);
        } catch (InvalidPathException e) {
            throw new InputException(Words.quote(name) + " is not a valid path here.", e);
        }
    }

    /** A span, which has no end if it is written as {@code 2008..}. */
    public static Span openSpan(String text) {
        String span = text.strip();
        if (!span.endsWith("..")) {
            return Span.parse(span);
        }
        Period first = Period.parse(span.substring(0, span.length() - 2));
        return new Span(
                first,
                new Period(first.frequency(), LAST_YEAR, first.frequency().periodsPerYear()));
    }
}
