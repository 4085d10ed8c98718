package dev.engel.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.engel.internal.document.Section;
import dev.engel.testing.Csv;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The linked simulations of the report's table 6.1, with published coefficients, against independent ones. */
class KvartsSimulationTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"B,a", "B,b", "K,a", "K,b", "K,c", "S,a", "S,b", "S,c"})
    void matchesTheReference(Kvarts.Variant variant, char experiment) throws IOException {
        Engel.run("run", Engel.model(folder, "linked", model(variant, experiment)), "--out", folder)
                .succeeds();
        check(variant, experiment);
    }

    @Test
    void theBundledExampleIsExperimentB() {
        Engel.run("run", "kvarts-linked", "--out", folder).succeeds();
        check(Kvarts.Variant.B, 'b');
    }

    private void check(Kvarts.Variant variant, char experiment) {
        Map<String, List<Csv.Row>> paths = Csv.read(folder.resolve("validation.csv")).stream()
                .collect(Collectors.groupingBy(row -> row.text("good")));
        List<String> series = Stream.of(
                        Kvarts.GOODS.stream().map(good -> good + "_volume"),
                        Kvarts.DURABLES.stream().map(good -> good + "_stock"),
                        Stream.of("total_purchases"),
                        Stream.of("consumption_volume").filter(total -> experiment != 'a'))
                .flatMap(names -> names)
                .toList();
        double tolerance = Kvarts.reference("tolerances", "simulation")
                .number("rmse_percent")
                .orElseThrow();
        for (String mode : List.of("static", "dynamic")) {
            double[] expected = Kvarts.reference(
                            "simulation", "probable_midpoint", variant.name(), experiment + "_" + mode)
                    .numbers("window");
            for (int k = 0; k < series.size(); k++) {
                List<Csv.Row> rows = requireNonNull(paths.get(series.get(k)));
                double squares = rows.stream()
                        .mapToDouble(row -> Math.pow(row.number(mode) - row.number("observed"), 2))
                        .average()
                        .orElseThrow();
                assertThat(rows).hasSize(41);
                assertThat(100
                                * Math.sqrt(squares)
                                / rows.stream()
                                        .mapToDouble(row -> row.number("observed"))
                                        .average()
                                        .orElseThrow())
                        .as(mode + " " + series.get(k))
                        .isCloseTo(expected[k], within(tolerance));
            }
        }
    }

    private static String model(Kvarts.Variant variant, char experiment) throws IOException {
        Section reference = Kvarts.reference("simulation", "probable_midpoint", variant.name());
        Map<String, Double> given = Kvarts.published(variant, Kvarts.Column.A);
        Kvarts.GOODS.forEach(good -> IntStream.rangeClosed(1, 4)
                .forEach(season -> given.putIfAbsent("season[" + good + "," + season + "]", 0.0)));
        if (variant == Kvarts.Variant.K) {
            IntStream.range(0, 2)
                    .forEach(k -> given.put(
                            "own_stock[" + Kvarts.DURABLES.get(k) + "]",
                            reference.numbers("kappa")[k]));
        }
        String demand = Kvarts.model(variant, Kvarts.Column.A).replaceAll("196\\dQ2\\.\\.", "1968Q4..")
                + Kvarts.table("durables.given", given);
        if (experiment == 'a') {
            return demand;
        }
        String linked = Kvarts.example("linked");
        linked = variant == Kvarts.Variant.S ? Kvarts.asPurchases(linked) : linked;
        Section macro = reference.section("macro_coefficients");
        Map<String, Double> coefficients =
                new LinkedHashMap<>(Map.of("c[1]", macro.numbers("c")[0], "c[7]", macro.numbers("c")[6]));
        macro.keys().stream()
                .filter(macro::isNumber)
                .forEach(name -> coefficients.put(name, macro.number(name).orElseThrow()));
        String saving = Kvarts.GOODS.stream()
                .filter(good -> !Kvarts.DURABLES.contains(good))
                .map(good -> " - " + good + "_price * " + good + "_volume")
                .collect(Collectors.joining("", "self_financing = \"cash_income", "\"\n"));
        return linked.substring(0, linked.indexOf("[equation.consumption.given]"))
                        .replace("[identities]\n", "[identities]\n" + (experiment == 'c' ? saving : ""))
                + Kvarts.table("equation.consumption.given", coefficients)
                + demand.substring(demand.indexOf("[durables]"));
    }
}
