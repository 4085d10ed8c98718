package dev.engel.estimation.internal.household;

import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.internal.document.TomlFile;
import dev.engel.model.internal.household.HouseholdFile;
import dev.engel.model.internal.household.HouseholdModel;
import dev.engel.model.internal.household.SurveyReader;
import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Household models for tests, from the keys of their table. */
final class Surveys {
    static final Path CROSS_SECTION = Models.EXAMPLES.resolve("households.csv");
    static final Path PANEL = Models.EXAMPLES.resolve("households-panel.csv");
    static final List<String> GOOD_NAMES = List.of("food", "housing", "clothing", "transport", "leisure", "other");
    static final String GOODS = goods(GOOD_NAMES);
    static final String MEMBERS = "children = 'children'; adults = 'adults';";
    static final String WAVES = "id = 'household'; wave = 'wave';";

    private Surveys() {}

    static String goods(List<String> names) {
        return names.stream().collect(Collectors.joining("', '", "goods = ['", "'];"));
    }

    /** Semicolons stand for line breaks. */
    static HouseholdModel model(String keys) {
        Path file = Path.of("model.toml");
        return HouseholdFile.read(TomlFile.parse("[households]\n" + keys.replace(';', '\n'), file), file);
    }

    static HouseholdFit fit(String keys, Path data) {
        HouseholdModel model = model(keys);
        return HouseholdEstimator.fit(
                model, SurveyReader.read(model, Optional.of(data)), StagedProcedure.DEFAULT_ITERATIONS);
    }

    /** Every coefficient, and every quantity as "quantity good". */
    static Map<String, Figure> figures(HouseholdFit fit) {
        Map<String, Figure> all = new LinkedHashMap<>(fit.coefficients());
        fit.curves()
                .forEach(curve -> curve.quantities()
                        .forEach((quantity, one) -> all.put(quantity.key() + " " + curve.good(), one)));
        return all;
    }

    /** The rows of a file, free to change. */
    static List<Map<String, String>> rows(Path file) {
        return Csv.read(file).stream()
                .<Map<String, String>>map(row -> new TreeMap<>(row.cells()))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    static void set(List<Map<String, String>> rows, String column, ToDoubleFunction<Map<String, String>> value) {
        rows.forEach(row -> row.put(column, Double.toString(value.applyAsDouble(row))));
    }

    static Path write(Path folder, List<Map<String, String>> rows) {
        try {
            return Files.write(
                    folder.resolve("survey.csv"),
                    Stream.concat(Stream.of(rows.get(0).keySet()), rows.stream().map(Map::values))
                            .map(cells -> String.join(",", cells))
                            .toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
