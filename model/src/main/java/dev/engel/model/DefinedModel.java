package dev.engel.model;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Span;
import dev.engel.model.internal.observation.DataLoader;
import dev.engel.model.internal.observation.ModelData;
import dev.engel.model.internal.system.ModelDefinition;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The public face of a model definition. */
record DefinedModel(ModelDefinition definition) implements Model {
    @Override
    public String title() {
        return definition.title();
    }

    @Override
    public List<String> goods() {
        return Stream.of(
                        definition.tree().leaves().stream(),
                        definition.durableGoods().stream()
                                .filter(good -> !definition.tree().isNest(good)),
                        definition.households().stream().flatMap(households -> households.goodNames().stream()))
                .flatMap(goods -> goods)
                .toList();
    }

    @Override
    public Model withData(Path file) {
        return new DefinedModel(definition.withData(file));
    }

    @Override
    public Model withSample(Span sample) {
        return new DefinedModel(definition.withSample(sample));
    }

    @Override
    public Dataset loadData() {
        if (DataLoader.load(definition) instanceof ModelData.Dated dated) {
            return dated.series();
        }
        throw new InputException(
                definition.source() + ": the rows of its data are not periods, so they make no time series."
                        + " Estimator.fit reads them itself if it is given the model alone.");
    }
}
