package dev.engel.cli;

import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.model.internal.tree.ModelDefinition;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The budget tree of a MODEL argument, with its fit if that was stored.
 *
 * @param name a short name for the folder of results
 */
record ModelSource(String name, ModelDefinition model, Optional<FitResult> stored) {
    static final String HELP = "A model file, a stored fit.json, or the name of a bundled example.";

    /** A file's name without its extension. */
    static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    static ModelSource find(String argument) {
        return ModelDocument.find(argument).tree();
    }
}
