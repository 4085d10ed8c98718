package dev.engel.model.internal.observation;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.internal.source.Conversions;
import dev.engel.datasets.internal.source.GoodBuilder;
import dev.engel.datasets.internal.source.Measure;
import dev.engel.datasets.internal.source.Recipe;
import dev.engel.datasets.internal.source.RecipeChecks;
import dev.engel.datasets.internal.source.SourceLibrary;
import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.ModelDefinition;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Gathers a model's series from its sources into one plain data set. A good that the sources have as it is keeps its own
 * columns; one that is built gets a value and a price.
 */
final class Assembly {
    private final ModelDefinition model;
    private final Recipe recipe;
    private final Faults faults;
    private final SourceLibrary library;
    private final GoodBuilder builder;
    private final Map<String, SourceLibrary.Found> columns = new LinkedHashMap<>();

    private Assembly(ModelDefinition model, Path file, Map<Path, byte[]> unsaved) {
        this.model = model;
        this.recipe = model.recipe();
        this.faults = new Faults(file.toString());
        try {
            this.library = new SourceLibrary(recipe, model.data().file(), unsaved, faults);
        } catch (InputException unread) {
            throw Files.isRegularFile(file) && model.tree().isEmpty()
                    ? new InputException(
                            unread.getMessage() + "\nIf the rows are not periods, set periods = false under [data].",
                            unread)
                    : unread;
        }
        this.builder = new GoodBuilder(recipe, library, faults);
    }

    /**
     * Reads a model's data, and checks them against it.
     *
     * @param file what the data go by: the main file, or else that of the first source
     * @throws InputException with the faults of the files together with what the model misses in them
     */
    static ModelData.Dated load(ModelDefinition model, Path file, Map<Path, byte[]> unsaved) {
        Assembly assembly = new Assembly(model, file, unsaved);
        EquationSystem system =
                EquationSystem.of(model, model.recipe().annual() ? Frequency.ANNUAL : assembly.library.anyFrequency());
        Dataset data = assembly.gather(system, String.valueOf(file.getFileName()));
        Observations.check(system, data, assembly::cell, assembly.library.labels(), assembly.faults);
        List<Finding> findings = new ArrayList<>(RecipeChecks.of(
                model.recipe(),
                assembly.library,
                model.tree().leaves(),
                model.accounts().outside()));
        findings.addAll(PriceChecks.of(model, data, assembly.library));
        return new ModelData.Dated(data, findings);
    }

    private Dataset gather(EquationSystem system, String name) {
        system.columns().stream()
                .filter(column -> !system.ownSeries().makes(Variable.column(column)))
                .forEach(this::addColumn);
        List<String> goods = Stream.concat(model.tree().leaves().stream(), recipe.goods().keySet().stream())
                .distinct()
                .toList();
        boolean complete = true;
        for (String good : goods) {
            if (isTakenAsPublished(good)) {
                addAsPublished(good);
            } else {
                complete &= addBuilt(good);
            }
        }
        visitors().ifPresent(this::removeFromOutsideGroups);
        if (columns.isEmpty() && !goods.isEmpty()) {
            faults.add("none of the model's series is there. A good such as " + goods.get(0) + " needs columns like "
                    + Measure.VALUE.of(goods.get(0))
                    + ", or its codes under [goods]. engel data lists what the file has.");
        }
        system.ownColumns().keySet().stream()
                .filter(column -> !columns.containsKey(column))
                .forEach(this::addColumn);
        if (columns.isEmpty()) {
            OwnColumns.check(system, column -> false, library.labels(), faults);
        }
        if (!complete
                || columns.isEmpty()
                || !builder.agree("the model", columns.values().stream().map(SourceLibrary.Found::series))) {
            faults.throwIfAny();
        }
        return Dataset.of(
                name,
                columns.entrySet().stream()
                        .map(column -> column.getValue().series().named(column.getKey()))
                        .toList());
    }

    /** The volume that foreign visitors buy, if it is to be taken out of the goods. */
    private Optional<Series> visitors() {
        return model.accounts()
                .visitors()
                .filter(column -> recipe.removeVisitors())
                .map(columns::get)
                .map(SourceLibrary.Found::series);
    }

    /** The visitors' part of a good's volume, if they have one that is to be taken out. */
    private Optional<Series> visitorsOf(String good) {
        double key = model.accounts().keys().getOrDefault(good, 0.0);
        return visitors().filter(volume -> key != 0).map(volume -> Conversions.scale(volume, key));
    }

    private boolean isTakenAsPublished(String good) {
        return visitorsOf(good).isEmpty()
                && !recipe.annual()
                && !recipe.goods().containsKey(good)
                && !recipe.blankIsZero().contains(good)
                && !library.isUnchained(good);
    }

    /** The observer says later which columns are missing. */
    private void addAsPublished(String good) {
        for (Measure measure : Measure.values()) {
            library.measure(good, measure).ifPresent(found -> columns.put(measure.of(good), found));
        }
    }

    /** False, with a fault, if an item is lacking. */
    private boolean addBuilt(String good) {
        boolean inTree = model.tree().leaves().contains(good);
        Optional<GoodBuilder.Priced> built = builder.build(good, period -> inTree && isFitted(period));
        built.ifPresent(priced -> addGood(good, priced, visitorsOf(good)));
        return built.isPresent();
    }

    /** A group that is built from items has had its visitors taken out already. */
    private void removeFromOutsideGroups(Series visitors) {
        for (String group : model.accounts().outside()) {
            double key = model.accounts().keys().getOrDefault(group, 0.0);
            if (!recipe.goods().containsKey(group)) {
                columns.computeIfPresent(
                        Measure.VOLUME.of(group),
                        (column, found) -> found.with(
                                Conversions.combine(found.series(), visitors, (all, foreign) -> all - key * foreign)));
            }
        }
    }

    private void addColumn(String name) {
        boolean flow = model.accounts().visitors().equals(Optional.of(name))
                || model.accounts().outside().stream()
                        .anyMatch(group -> Measure.VOLUME.of(group).equals(name));
        if (!model.data().dummies().containsKey(name)) {
            library.column(name)
                    .ifPresent(found -> columns.put(
                            name,
                            !recipe.annual()
                                    ? found
                                    : SourceLibrary.Found.worked(
                                            flow
                                                    ? Conversions.annualSum(found.series())
                                                    : Conversions.annualMean(found.series()))));
        }
    }

    /** Takes visitors' volume out at the good's own price. */
    private void addGood(String good, GoodBuilder.Priced priced, Optional<Series> visitors) {
        Series price = priced.price();
        // Previous-year prices have no level of their own, so without a base year the last one serves.
        if (model.data().base().isPresent()
                || library.isUnchained(recipe.itemsOf(good).get(0).name())) {
            Series annual = Conversions.annualMean(price);
            double level = model.data()
                    .base()
                    .map(year -> annual.get(new Period(Frequency.ANNUAL, year, 1)))
                    .orElse(Arrays.stream(annual.toArray())
                            .filter(Double::isFinite)
                            .reduce((earlier, later) -> later)
                            .orElse(1));
            price = Conversions.scale(price, Double.isNaN(level) ? 1 : 1 / level);
        }
        Series value = priced.value();
        if (visitors.isPresent() && builder.agree(good, Stream.of(value, visitors.get()))) {
            value = Conversions.combine(
                    value,
                    Conversions.combine(price, visitors.get(), (a, b) -> a * b),
                    (all, foreign) -> all - foreign);
        }
        columns.put(Measure.VALUE.of(good), SourceLibrary.Found.worked(value));
        columns.put(Measure.PRICE.of(good), SourceLibrary.Found.worked(price));
        if (model.accounts().outside().contains(good)) {
            columns.put(
                    Measure.VOLUME.of(good), SourceLibrary.Found.worked(new GoodBuilder.Priced(value, price).volume()));
        }
    }

    private boolean isFitted(Period period) {
        Period own = recipe.annual() ? Conversions.year(period) : period;
        return DataSpec.covers(model.data().closedSample().stream().toList(), own)
                && !DataSpec.covers(model.data().excluded(), own);
    }

    /** The text of a cell without a number; nothing if its whole period is missing. */
    private Optional<String> cell(String column, Period period) {
        return library.isGap(period)
                ? Optional.empty()
                : Optional.of(Optional.ofNullable(columns.get(column))
                        .map(found -> found.unread().get(period))
                        .orElse(""));
    }
}
