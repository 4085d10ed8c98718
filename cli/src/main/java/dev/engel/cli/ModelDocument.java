package dev.engel.cli;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.stored.FitReader;
import dev.engel.estimation.internal.stored.StoredEquations;
import dev.engel.estimation.internal.stored.StoredHouseholds;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.TomlFile;
import dev.engel.model.internal.file.EquationFile;
import dev.engel.model.internal.file.ModelFile;
import dev.engel.model.internal.household.HouseholdFile;
import dev.engel.reports.internal.files.ResultFiles;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/**
 * What a MODEL argument stands for, opened but not yet judged: a model file, a stored fit, or a bundled example.
 *
 * @param name a short name for the folder of results
 */
record ModelDocument(String name, Path file, Node.Table contents, boolean stored) {
    static ModelDocument find(String argument) {
        Path path;
        try {
            path = Path.of(argument);
        } catch (InvalidPathException e) {
            throw new InputException(Words.quote(argument) + " is not a valid path.", e);
        }
        if (!Files.isRegularFile(path) && Examples.names().contains(argument)) {
            return Examples.open(argument);
        }
        if (Files.isRegularFile(path.resolve(ResultFiles.FIT))) {
            path = path.resolve(ResultFiles.FIT);
        }
        if (!Files.exists(path)) {
            throw new InputException("there is no file " + argument + ", and no bundled example of that name."
                    + Spelling.hint(argument, Examples.names()));
        }
        String file = String.valueOf(path.getFileName());
        if (!file.toLowerCase(Locale.ROOT).endsWith(".json")) {
            return ofModelFile(path);
        }
        Path folder =
                requireNonNull(path.toAbsolutePath().normalize().getParent()).getFileName();
        return new ModelDocument(
                file.equals(ResultFiles.FIT) && folder != null ? folder.toString() : ModelSource.stem(path),
                path,
                FitReader.open(path),
                true);
    }

    static ModelDocument ofModelFile(Path file) {
        return new ModelDocument(ModelSource.stem(file), file, TomlFile.read(file), false);
    }

    boolean hasHouseholds() {
        return stored ? StoredHouseholds.isIn(contents) : HouseholdFile.isIn(contents);
    }

    boolean hasEquations() {
        return !hasHouseholds() && (stored ? StoredEquations.isIn(contents) : EquationFile.hasEquations(contents));
    }

    boolean hasTree() {
        return (stored ? contents.entries().get("model") : contents) instanceof Node.Table model
                && model.entries().containsKey("stage");
    }

    /** The budget tree alone. */
    ModelSource tree() {
        if (hasHouseholds()) {
            throw new InputException(name
                    + " is a model of a household survey, with no prices or periods, so this command does not apply."
                    + " The commands run, estimate and elasticities take it.");
        }
        if (!stored) {
            return new ModelSource(name, ModelFile.read(contents, file), Optional.empty());
        }
        FitResult fit = FitReader.read(contents, file);
        return new ModelSource(name, fit.model(), Optional.of(fit));
    }
}
