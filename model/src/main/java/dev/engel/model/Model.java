package dev.engel.model;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Span;
import dev.engel.model.internal.file.ModelFile;
import dev.engel.model.internal.system.ModelDefinition;
import java.nio.file.Path;
import java.util.List;

/** A model file, read and checked: the data it names, its equations and their restrictions. Do not implement it. */
public interface Model {
    /**
     * Reads a TOML model file.
     *
     * @throws InputException with every fault of the file
     */
    static Model load(Path file) {
        return of(ModelFile.load(file));
    }

    /**
     * Reads the text of a model file. Paths in it are relative to the working directory.
     *
     * @throws InputException with every fault of the text
     */
    static Model parse(String text) {
        return parse(text, Path.of("model"));
    }

    /** Reads text as if it stood in a file, which need not exist. Paths in it are relative to that file. */
    static Model parse(String text, Path file) {
        return of(ModelFile.parse(text, file));
    }

    String title();

    /** The goods at the leaves of the budget tree, and those of any durables or households. */
    List<String> goods();

    /** This model with another data file. */
    Model withData(Path file);

    /** This model with another estimation sample, for all its equations. */
    Model withSample(Span sample);

    /**
     * Reads the data file and checks that it holds what the model needs.
     *
     * @throws InputException with every fault of the file, or if its rows are not periods
     */
    Dataset loadData();

    /**
     * For the modules of Engel, and no part of the API.
     *
     * @hidden
     */
    static Model of(ModelDefinition definition) {
        return new DefinedModel(definition);
    }

    /**
     * For the modules of Engel, and no part of the API.
     *
     * @hidden
     */
    default ModelDefinition definition() {
        throw new UnsupportedOperationException("This model was not read by Engel");
    }
}
