package dev.engel.cli;

import static java.util.Objects.requireNonNull;

import dev.engel.internal.Faults;
import dev.engel.internal.document.Json;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.Section;
import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import dev.engel.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Biørn and Jensen's published figures, the independent estimates of them, and model files for each of their columns. */
final class Kvarts {
    static final List<String> GOODS = List.of(
            "food", "other_nondurables", "semi_durables", "vehicles", "other_durables", "housing", "other_services");
    static final List<String> DURABLES = GOODS.subList(3, 5);

    /** The variants by the report's letters. */
    enum Variant {
        B("stock", "5.3"),
        K("purchase", "5.5"),
        S("stone", "5.7");

        final String keyword;
        final String table;

        Variant(String keyword, String table) {
            this.keyword = keyword;
            this.table = table;
        }
    }

    /** The report's columns: all terms, the plain system, and habits. */
    enum Column {
        A,
        B,
        C
    }

    private Kvarts() {}

    static Path file(String name) {
        return Shared.file("reference/kvarts-1983/" + name);
    }

    static Node node(String... path) {
        Node node = Json.read(file("reference.json"), "");
        for (String key : path) {
            node = requireNonNull(((Node.Table) node).entries().get(key), key);
        }
        return node;
    }

    static Section reference(String... path) {
        return new Section((Node.Table) node(path), new Faults("reference.json"));
    }

    /** Nested lists of numbers, row after row. */
    static double[] flat(Node node) {
        return node instanceof Node.Numbers numbers
                ? numbers.values()
                : node instanceof Node.Numeric one
                        ? new double[] {one.value()}
                        : ((Node.Items) node)
                                .values().stream()
                                        .map(Kvarts::flat)
                                        .flatMapToDouble(Arrays::stream)
                                        .toArray();
    }

    static String example(String name) throws IOException {
        return Files.readString(Models.EXAMPLES.resolve("kvarts-" + name + ".toml"));
    }

    /** The published coefficients of a column, under Engel's names. */
    static Map<String, Double> published(Variant variant, Column column) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (Csv.Row row :
                Csv.read(file("published/table-" + variant.table + "-variant-" + variant + "-coefficients.csv"))) {
            String good = row.text("group");
            String name =
                    switch (row.text("parameter")) {
                        case "beta" -> "marginal_share[" + good;
                        case "gamma" -> "minimum[" + good;
                        case "gamma_star" -> "habit[" + good;
                        case "mu" -> "inertia[" + good;
                        case "xi" -> "season[" + good + "," + row.text("index").substring(1);
                        case "eta" -> "stock[" + good + "," + row.text("index");
                        default ->
                            "liquidity[" + good + "," + row.text("parameter").substring("lambda_".length());
                    };
            if (row.text("column").equals(column.name())) {
                values.put(name + "]", row.number("value") * row.number("multiply_by"));
            }
        }
        return values;
    }

    static String table(String heading, Map<String, Double> values) {
        return values.entrySet().stream()
                .map(one -> "\"" + one.getKey() + "\" = " + one.getValue() + "\n")
                .collect(Collectors.joining("", "\n[" + heading + "]\n", ""));
    }

    /** A bundled example, turned into another column of the same variant. Column A still needs its given coefficients. */
    static String model(Variant variant, Column column) throws IOException {
        String plain = example(variant.keyword);
        String seasons = "seasons = \"additive\"\n";
        return switch (column) {
            case B -> plain;
            case A ->
                plain.replace(variant == Variant.K ? "1966Q2.." : "1967Q2..", "1967Q2..")
                        .replace(
                                seasons,
                                seasons + "liquidity.money = \"money(-1)\"\n"
                                        + (variant == Variant.B
                                                ? "lagged_stocks = true\n"
                                                : "liquidity.self_financing = \"self_financing(-1)\"\n"));
            case C ->
                plain.replaceAll("(?m)^(lagged_stocks|restrict) = .*\n", "")
                        .replace(seasons, seasons + "dynamics = \"habits\"\nrestrict = \"minimum[*] = 0\"\n")
                        .replace("depreciation = 0.0193", "depreciation = \"vehicles_implicit_depreciation\"");
        };
    }

    /** The parts of a model with the consumption function, for consumption as purchases. */
    static String asPurchases(String toml) {
        return toml.replaceAll("(?s)consumption_volume = \"\"\".*?\"\"\"", "consumption_volume = \"total_volume\"")
                .replace("services_value", "total_value")
                .replaceAll("\\bincome\\b", "cash_income");
    }

    static Map<String, Double> estimates(Path folder) {
        return Csv.read(folder.resolve("coefficients.csv")).stream()
                .collect(Collectors.toMap(row -> row.text("parameter"), row -> row.number("estimate")));
    }
}
