package dev.engel.model.internal.observation;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.internal.format.DataFile;
import dev.engel.datasets.internal.source.Address;
import dev.engel.datasets.internal.table.UnitTable;
import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.model.internal.household.Households;
import dev.engel.model.internal.household.SurveyReader;
import dev.engel.model.internal.step.DataShape;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.ModelDefinition;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/** Gives a model its data, from its own files or from a table. */
public final class DataLoader {
    private DataLoader() {}

    /**
     * Reads the files that the model names.
     *
     * @throws InputException with the faults of the files, together with what the model misses in them
     */
    public static ModelData load(ModelDefinition model) {
        return load(model, Map.of());
    }

    /** The same, with the contents of some files that are not on disk. */
    public static ModelData load(ModelDefinition model, Map<Path, byte[]> unsaved) {
        for (Address address : model.addresses()) {
            if (model.files().contains(address.file()) && !Files.exists(address.file())) {
                throw new InputException(model.source() + ": source " + address.source()
                        + " has not been downloaded yet. Run engel update on the model.");
            }
        }
        Path file = model.data()
                .file()
                .or(() -> model.recipe().hasOwnFiles() && model.data().dated()
                        ? model.recipe().sources().get(1).file()
                        : Optional.empty())
                .orElseThrow(() -> new InputException(model.source() + ": the model names no data. Add file = \""
                        + (model.households().isPresent() ? "survey" : "accounts")
                        + ".csv\" under [data], or give --data FILE."));
        if (model.data().dated()) {
            return Assembly.load(model, file, unsaved);
        }
        Faults faults = new Faults(file.toString());
        List<Finding> findings = new ArrayList<>();
        DataFile data =
                DataFile.of(file, unsaved, model.recipe().sources().get(0).options(), faults);
        return ofUnits(
                model,
                faults,
                findings,
                (numeric, textual) -> data.units(String.valueOf(file.getFileName()), numeric, textual, findings::add));
    }

    /** Takes a table whose columns have the names that the model uses. */
    public static ModelData from(ModelDefinition model, Table table) {
        if (model.data().dated()) {
            return new ModelData.Dated(Dataset.from(table));
        }
        Faults faults = new Faults(table.name() == null ? "table" : table.name());
        return ofUnits(
                model,
                faults,
                new ArrayList<>(),
                (numeric, textual) -> UnitTable.from(table, numeric, textual, faults));
    }

    public static ModelData from(ModelDefinition model, Dataset series) {
        if (!model.data().dated()) {
            throw new InputException(model.source()
                    + ": the rows of its data are not periods, so it takes a table, and not time series.");
        }
        return new ModelData.Dated(series);
    }

    private static ModelData ofUnits(
            ModelDefinition model,
            Faults faults,
            List<Finding> findings,
            BiFunction<Map<String, String>, List<String>, UnitTable> reader) {
        Map<String, String> headings = new LinkedHashMap<>();
        if (model.households().isEmpty()) {
            EquationSystem system = EquationSystem.of(model, DataShape.ofUnits(List.of()));
            system.ownColumns()
                    .keySet()
                    .forEach(name -> headings.put(name, model.recipe().heading(name)));
            UnitTable table = reader.apply(headings, List.of());
            OwnColumns.check(system, table.numbers()::containsKey, table.names(), faults);
            faults.throwIfAny();
            return new ModelData.Undated(table);
        }
        Households households = model.households().get();
        households.numericColumns().forEach(name -> headings.put(name, name));
        UnitTable table = reader.apply(headings, households.labelColumns());
        Stream.concat(
                        households.numericColumns().stream()
                                .filter(name -> !table.numbers().containsKey(name)),
                        households.labelColumns().stream()
                                .filter(name -> !table.labels().containsKey(name)))
                .forEach(name -> faults.add("there is no column " + Words.quote(name) + ", which " + model.source()
                        + " names." + Spelling.hint(name, table.names())));
        faults.throwIfAny();
        return new ModelData.Surveyed(SurveyReader.read(households, table, faults, findings), findings);
    }
}
