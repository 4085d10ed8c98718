package dev.engel.estimation.internal.household;

import dev.engel.estimation.Estimator;
import dev.engel.model.Model;
import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

    static final Path PRICED = Models.EXAMPLES.resolve("households-energy.csv");
    static final List<String> PRICED_GOODS = List.of("food", "energy", "transport", "leisure", "other");
    static final String SYSTEM = system(PRICED_GOODS);

    private Surveys() {}

    static String system(List<String> names) {
        return goods(names) + names.stream().collect(Collectors.joining("_price', '", "prices = ['", "_price'];"))
                + "characteristics = ['children', 'rural'];";
    }

    /** The survey with prices, where some households spend on other goods in place of leisure. */
    static List<Map<String, String>> withZeros() {
        List<Map<String, String>> rows = rows(PRICED);
        List<Map<String, String>> idle = rows.stream()
                .filter(row -> number(row, "income") / 100 % 7 < 1 + number(row, "children"))
                .toList();
        set(idle, "other", row -> number(row, "other") + number(row, "leisure"));
        set(idle, "leisure", row -> 0);
        return rows;
    }

    static String goods(List<String> names) {
        return names.stream().collect(Collectors.joining("', '", "goods = ['", "'];"));
    }

    static Model model(String keys) {
        return Models.parse("[households]\n" + keys.replace(';', '\n'));
    }

    static SurveyFit fit(String keys, Path data) {
        return new SurveyFit(
                Estimator.defaults().fit(model(keys).withData(data)).result());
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
