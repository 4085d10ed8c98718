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
import dev.engel.datasets.internal.source.SourceLibrary;
import dev.engel.internal.Faults;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.tree.EquationSystem;
import dev.engel.model.internal.tree.ModelDefinition;
import java.nio.file.Path;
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
public final class Assembly {
    private final ModelDefinition model;
    private final Recipe recipe;
    private final Faults faults;
    private final SourceLibrary library;
    private final GoodBuilder builder;
    private final Map<String, SourceLibrary.Found> columns = new LinkedHashMap<>();

    private Assembly(ModelDefinition model, Path file) {
        this.model = model;
        this.recipe = model.recipe();
        this.faults = new Faults(file.toString());
        this.library = new SourceLibrary(recipe, file, faults);
        this.builder = new GoodBuilder(recipe, library, faults);
    }

    /**
     * Reads a model's data, and checks them against it.
     *
     * @throws InputException with the faults of the files together with what the model misses in them
     */
    public static Dataset load(ModelDefinition model, Path file) {
        Assembly assembly = new Assembly(model, file);
        EquationSystem structure =
                EquationSystem.of(model, model.recipe().annual() ? Frequency.ANNUAL : assembly.library.anyFrequency());
        Dataset data = assembly.gather(structure, String.valueOf(file.getFileName()));
        Observations.check(structure, data, assembly::cell, assembly.library.labels(), assembly.faults);
        return data;
    }

    private Dataset gather(EquationSystem structure, String name) {
        structure.columns().forEach(this::addColumn);
        Optional<Series> visitors = model.accounts()
                .visitors()
                .filter(column -> recipe.removeVisitors())
                .map(columns::get)
                .map(SourceLibrary.Found::series);
        boolean complete = true;
        for (String good : Stream.concat(model.goods().stream(), recipe.goods().keySet().stream())
                .distinct()
                .toList()) {
            double key = visitors.isPresent() ? model.accounts().keys().getOrDefault(good, 0.0) : 0;
            if (key == 0
                    && !recipe.annual()
                    && !recipe.goods().containsKey(good)
                    && !recipe.blankIsZero().contains(good)
                    && library.measure(good, Measure.PREVIOUS_YEAR).isEmpty()) {
                Stream.of(Measure.values())
                        .forEach(measure -> library.measure(good, measure)
                                .ifPresent(found -> columns.put(measure.of(good), found)));
            } else {
                Optional<GoodBuilder.Priced> built =
                        builder.build(good, period -> model.goods().contains(good) && isFitted(period));
                built.ifPresent(priced -> addGood(
                        good,
                        priced,
                        visitors.filter(volume -> key != 0).map(volume -> Conversions.scale(volume, key))));
                complete &= built.isPresent();
            }
        }
        for (String group : model.accounts().outside()) {
            visitors.filter(volume -> !recipe.goods().containsKey(group))
                    .ifPresent(volume -> columns.computeIfPresent(
                            Measure.VOLUME.of(group),
                            (column, found) -> new SourceLibrary.Found(
                                    Conversions.combine(
                                            found.series(),
                                            volume,
                                            (all, foreign) -> all
                                                    - model.accounts().keys().getOrDefault(group, 0.0) * foreign),
                                    found.unread())));
        }
        if (columns.isEmpty()) {
            faults.add("none of the model's series is there. A good such as "
                    + model.goods().get(0) + " needs columns like "
                    + Measure.VALUE.of(model.goods().get(0))
                    + ", or its codes under [goods]. engel data lists what the file has.");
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
                                    : new SourceLibrary.Found(
                                            flow
                                                    ? Conversions.annualSum(found.series())
                                                    : Conversions.annualMean(found.series()),
                                            Map.of())));
        }
    }

    /** Takes visitors' volume out at the good's own price. */
    private void addGood(String good, GoodBuilder.Priced priced, Optional<Series> visitors) {
        Series price = priced.price();
        // Previous-year prices have no level of their own, so without a base year the last one serves.
        if (model.data().base().isPresent()
                || library.measure(
                                recipe.goods()
                                        .getOrDefault(good, List.of(new Recipe.Item(good, 1)))
                                        .get(0)
                                        .name(),
                                Measure.PREVIOUS_YEAR)
                        .isPresent()) {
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
        columns.put(Measure.VALUE.of(good), new SourceLibrary.Found(value, Map.of()));
        columns.put(Measure.PRICE.of(good), new SourceLibrary.Found(price, Map.of()));
        if (model.accounts().outside().contains(good)) {
            columns.put(
                    Measure.VOLUME.of(good),
                    new SourceLibrary.Found(new GoodBuilder.Priced(value, price).volume(), Map.of()));
        }
    }

    private boolean isFitted(Period period) {
        Period own = recipe.annual() ? Conversions.year(period) : period;
        return DataSpec.covers(model.data().sample().stream().toList(), own)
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
