package dev.engel.model.internal.observation;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Series;
import dev.engel.datasets.internal.source.Recipe;
import dev.engel.datasets.internal.source.SourceLibrary;
import dev.engel.datasets.internal.table.UndatedTable;
import dev.engel.internal.Faults;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.model.internal.block.EquationModel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Gathers the columns that a model's own equations read. */
public final class EquationData {

    private EquationData() {}

    /** Reads the model's own file, unless another is given. */
    public static Dataset load(EquationModel model, Optional<Path> other) {
        Path file = other.or(() -> model.data().file())
                .orElseThrow(() -> new InputException(model.file()
                        + ": the model names no data. Add file = \"accounts.csv\" under [data], or give --data FILE."));
        Faults faults = new Faults(file.toString());
        List<String> names = new ArrayList<>(model.names());
        Function<String, Optional<Series>> find =
                model.dated() ? dated(model, file, names, faults) : undated(model, file, names, faults);
        List<Series> found = new ArrayList<>();
        model.columns()
                .forEach((name, needed) -> find.apply(name)
                        .ifPresentOrElse(series -> found.add(series.named(name)), () -> {
                            if (needed) {
                                faults.add("a formula names " + Words.quote(name)
                                        + ", which is neither a column here nor declared in the model."
                                        + Spelling.hint(
                                                name,
                                                names.stream()
                                                        .filter(known -> !known.equals(name))
                                                        .toList()));
                            }
                        }));
        if (found.stream().map(series -> series.span().frequency()).distinct().count() > 1) {
            faults.add("the series of the equations differ in frequency. Select one.");
        }
        if (found.isEmpty() && faults.count() == 0) {
            // Equations may read a budget tree alone, and a data set cannot be empty.
            model.tree().ifPresent(tree -> {
                Dataset data = tree.withData(file).loadData();
                found.add(data.get(data.names().get(0)));
            });
        }
        if (found.isEmpty() && faults.count() == 0) {
            faults.add("the equations read no column of this file.");
        }
        faults.throwIfAny();
        return Dataset.of(String.valueOf(file.getFileName()), found);
    }

    private static Function<String, Optional<Series>> dated(
            EquationModel model, Path file, List<String> names, Faults faults) {
        try {
            SourceLibrary library = new SourceLibrary(model.recipe(), file, faults);
            names.addAll(library.labels());
            return name -> library.column(name).map(SourceLibrary.Found::series);
        } catch (InputException unread) {
            throw Files.isRegularFile(file) && model.tree().isEmpty()
                    ? new InputException(
                            unread.getMessage() + "\nIf the rows are not periods, set periods = false under [data].",
                            unread)
                    : unread;
        }
    }

    private static Function<String, Optional<Series>> undated(
            EquationModel model, Path file, List<String> names, Faults faults) {
        UnaryOperator<String> label =
                name -> Optional.ofNullable(model.recipe().series().get(name))
                        .map(Recipe.Location::name)
                        .orElse(name);
        UndatedTable table = new UndatedTable(
                file,
                model.recipe().sources().get(0).options(),
                model.columns().keySet().stream().map(label).toList(),
                faults);
        names.addAll(table.names());
        return name -> table.column(label.apply(name));
    }
}
