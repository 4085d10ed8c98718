package dev.engel.model.internal.file;

import dev.engel.InputException;
import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.Faults;
import dev.engel.datasets.internal.Spelling;
import dev.engel.datasets.internal.Words;
import dev.engel.datasets.internal.document.Node;
import dev.engel.model.Total;
import dev.engel.model.internal.aids.Aids;
import dev.engel.model.internal.ces.Ces;
import dev.engel.model.internal.detailed.GoodByGood;
import dev.engel.model.internal.detailed.Piglog;
import dev.engel.model.internal.detailed.ShareTrend;
import dev.engel.model.internal.document.Keyword;
import dev.engel.model.internal.document.Section;
import dev.engel.model.internal.document.TomlFile;
import dev.engel.model.internal.form.DemandForm;
import dev.engel.model.internal.les.Les;
import dev.engel.model.internal.nested.NestedCes;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.source.Recipe;
import dev.engel.model.internal.tree.Accounts;
import dev.engel.model.internal.tree.Aggregate;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.model.internal.tree.DataSpec;
import dev.engel.model.internal.tree.ModelSpec;
import dev.engel.model.internal.tree.StageModel;
import dev.engel.model.internal.tree.StageSpec;
import dev.engel.model.internal.tree.Supplied;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the keys of a model file. */
public final class ModelFile {
    private static final int MOST_GOODS_IN_A_STAGE = 60;
    private static final int MOST_GOODS_FITTED_ALONE = 1000;
    private static final int MOST_STAGES = 200;
    private static final int MOST_RESTRICTIONS = 5000;
    private static final int LAST_YEAR = 9999;

    private enum Form {
        LES,
        AIDS,
        QUAIDS,
        CES,
        NESTED_CES,
        SHARE_TREND,
        PIGLOG,
        CBS,
        LOG_LINEAR;

        int mostGoods() {
            return compareTo(SHARE_TREND) < 0 ? MOST_GOODS_IN_A_STAGE : MOST_GOODS_FITTED_ALONE;
        }
    }

    private ModelFile() {}

    public static ModelSpec load(Path file) {
        return read(TomlFile.read(file), file);
    }

    /** Reads a model from a tree that came from a file; paths in it are relative to that file. */
    public static ModelSpec read(Node.Table document, Path file) {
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
        if (all.keys().isEmpty() || all.keys().size() > MOST_STAGES) {
            throw faults.fatal(
                    0,
                    all.keys().isEmpty()
                            ? "the model has no stage. Add a table such as [stage.total] with a form and goods."
                            : "the model has more than the limit of " + MOST_STAGES + " stages.");
        }
        Set<String> malformed = new HashSet<>();
        List<StageSpec> stages = all.keys().stream()
                .map(name -> stage(name, all.section(name), supplied, malformed))
                .toList();
        BudgetTree tree = new BudgetTree(stages, faults);
        stages.forEach(stage -> checkPlace(stage, tree, faults));
        Recipe recipe = Recipe.read(top, dataKeys, tree::isNest, name -> beside(file, name));
        dataKeys.refuseOtherKeys();
        if (recipe.removeVisitors() && !accounts.has("visitors")) {
            dataKeys.fault("remove_visitors", "needs visitors and visitor_keys under [accounts].");
        }
        ModelSpec model = new ModelSpec(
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
                .forEach(stage -> StageModel.of(model, stage, frequency, faults));
        faults.throwIfAny();
        return model;
    }

    static String title(Section top, Path file) {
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

    /** Reads a stage, and notes it as malformed if its equations cannot be written. */
    private static StageSpec stage(String name, Section section, SuppliedKeys suppliedKeys, Set<String> malformed) {
        section.require("form", "\"aids\"");
        section.require("goods", "[\"food\", \"clothing\"]");
        List<String> goods = section.parsedList("goods", ModelFile::goodName);
        Optional<Form> kind = section.parsed("form", text -> Keyword.parse(text, List.of(Form.values())));
        int most = kind.map(Form::mostGoods).orElse(MOST_GOODS_FITTED_ALONE);
        if ((goods.size() < 2 || goods.size() > most) && malformed.add(name) && section.has("goods")) {
            section.fault(
                    "goods",
                    "has " + Words.count(goods.size(), "good") + ", but a stage takes from 2 to " + most + "."
                            + (goods.size() > most && most < MOST_GOODS_FITTED_ALONE
                                    ? " A form with one equation a good, such as log-linear, takes more."
                                    : ""));
        }
        if (kind.isEmpty() && goods.size() > MOST_GOODS_IN_A_STAGE) {
            malformed.add(name);
        }
        // Without a form, the other keys cannot be judged; a stand-in lets the tree be checked all the same.
        Section options = kind.isPresent() ? section : Section.empty();
        DemandForm form = form(kind.orElse(Form.LES), name, goods, options);
        if (form instanceof NestedCes nested) {
            goods = nested.nests().leaves(name);
            if (goods.size() > MOST_GOODS_IN_A_STAGE && malformed.add(name)) {
                section.fault("nests", "have more than the limit of " + MOST_GOODS_IN_A_STAGE + " goods.");
            }
        }
        boolean explainsShares = !form.hasOwnAggregate() && !form.readsItsAggregate();
        Aggregate aggregate = explainsShares
                ? options.choice("aggregate", List.of(Aggregate.values()))
                : form.hasOwnAggregate() ? Aggregate.SUM : Aggregate.PAASCHE;
        boolean isSystem = explainsShares && !form.fitsEachGood();
        Optional<String> residual = isSystem ? options.text("residual") : Optional.empty();
        if (residual.isPresent() && !goods.contains(residual.get())) {
            section.fault("residual", "must be one of the stage's goods." + Spelling.hint(residual.get(), goods));
        }
        List<Restriction.Origin> restrictions = options.texts("restrict").stream()
                .map(text -> new Restriction.Origin(text.value().strip(), text.line(), Restriction.Kind.USER))
                .toList();
        if (restrictions.size() > MOST_RESTRICTIONS) {
            section.fault("restrict", "has more than the limit of " + MOST_RESTRICTIONS + " restrictions.");
            restrictions = List.of();
        }
        boolean seasonal = options.flag("seasonal", false);
        Optional<Period> concaveAt = isSystem ? options.parsed("concave_at", Period::parse) : Optional.empty();
        Supplied supplied = suppliedKeys.of(name, options);
        form = form instanceof GoodByGood each ? each.readNotFitted(options, goods) : form;
        options.refuseOtherKeys();
        return new StageSpec(
                name,
                section.line(),
                form,
                seasonal,
                goods,
                aggregate,
                residual.filter(goods::contains),
                restrictions,
                concaveAt,
                supplied);
    }

    private static DemandForm form(Form kind, String name, List<String> goods, Section options) {
        return switch (kind) {
            case LES -> Les.read(options);
            case AIDS -> Aids.read(options, false);
            case QUAIDS -> Aids.read(options, true);
            case CES -> Ces.read(options, goods);
            case NESTED_CES -> NestedCes.read(name, goods, options);
            case SHARE_TREND -> GoodByGood.read(options, new ShareTrend());
            case PIGLOG -> GoodByGood.read(options, new Piglog());
            case CBS -> GoodByGood.read(options, GoodByGood.readCbs(options));
            case LOG_LINEAR -> GoodByGood.read(options, GoodByGood.readLogLinear(options));
        };
    }

    private static String goodName(String text) {
        if (text.isBlank() || text.equals("*") || text.chars().anyMatch(Character::isISOControl)) {
            throw new InputException(Words.quote(text) + " cannot be the name of a good.");
        }
        return text.strip();
    }

    private static void checkPlace(StageSpec stage, BudgetTree tree, Faults faults) {
        if (stage.goods().contains("total") && !tree.isNest("total")) {
            faults.add(
                    stage.line(),
                    "a good cannot be named \"total\": in the results, that is the shock to all spending. Rename it.");
        }
        if (stage.form() instanceof NestedCes nested) {
            nested.nests().topDown().stream()
                    .skip(1)
                    .filter(nest -> tree.isNest(nest)
                            || tree.goods().contains(nest)
                            || tree.leavesUp().stream()
                                    .anyMatch(other -> !other.name().equals(stage.name())
                                            && other.form() instanceof NestedCes twin
                                            && twin.nests().branches().containsKey(nest)))
                    .forEach(nest -> faults.add(
                            stage.line(),
                            "the nest " + nest + " of stage " + stage.name()
                                    + " has a name that is in use elsewhere. Rename it."));
            if (!stage.supplied().overrides().isEmpty()) {
                faults.add(
                        stage.line(),
                        "stage " + stage.name() + " is a nested CES, whose trend correction cannot follow"
                                + " an override. Fix the value in its restrict list.");
            }
        }
        if (stage.form().fitsEachGood() && !stage.supplied().overrides().isEmpty()) {
            faults.add(
                    stage.line(),
                    "stage " + stage.name() + " fits each good alone, so it needs no override."
                            + " Fix the value in its restrict list, and the good's other coefficients will follow.");
        }
        stage.residual()
                .filter(tree::isNest)
                .ifPresent(nest -> faults.add(
                        stage.line(),
                        "the residual of stage " + stage.name() + " must be a single good, and " + nest
                                + " is a nest."));
    }
}
