package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.internal.document.Json;
import dev.engel.internal.document.Node;
import dev.engel.testing.Csv;
import dev.engel.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The published MODAG models against a separate implementation, and against the published tables. */
class ModagTest {
    private static final Map<String, String> HORIZONS = Map.of("immediate", "0", "3_years", "3", "20_years", "20");
    private static final String[] DRIFTING = {
        "--growth", "2", "--population-growth", "1", "--add-factors", "zero", "--allow-negative"
    };

    @TempDir
    Path folder;

    private Map<List<String>, Double> elasticities(String model, String... options) {
        Engel.run(Stream.concat(Stream.of("elasticities", model, "--out", folder), Stream.of(options))
                        .toArray())
                .succeeds();
        return Csv.read(folder.resolve("elasticities.csv")).stream()
                .collect(Collectors.toMap(
                        row -> List.of(row.text("good"), row.text("shock"), row.text("horizon")),
                        row -> row.number("value")));
    }

    private static String shock(String name) {
        return name.startsWith("price_") ? name.substring("price_".length()) : "total";
    }

    private static Map<String, Node> entries(Node table, String key) {
        return ((Node.Table) ((Node.Table) table).entries().get(key)).entries();
    }

    private static void assertMatches(Map<List<String>, Double> found, Map<String, Node> expected) {
        List<Double> misses = new ArrayList<>();
        expected.forEach((good, shocks) -> ((Node.Table) shocks)
                .entries()
                .keySet()
                .forEach(shock -> entries(shocks, shock)
                        .forEach((horizon, value) ->
                                misses.add(Math.abs(found.get(List.of(good, shock(shock), HORIZONS.get(horizon)))
                                        - ((Node.Numeric) value).value())))));
        assertThat(misses).hasSize(546).allMatch(miss -> miss < 1e-6);
    }

    private static long cellsWithin(
            double tolerance, Map<List<String>, Double> found, String year, Function<Csv.Row, String> horizon) {
        return Csv.read(Shared.file("reference/modag/modag-" + year + "-comparison.csv")).stream()
                .filter(row -> row.text("score_use").startsWith("main"))
                .filter(row ->
                        Math.abs(found.get(List.of(row.text("good"), shock(row.text("shock")), horizon.apply(row)))
                                        - row.number("published"))
                                <= tolerance)
                .count();
    }

    @Test
    void the2012ModelMatchesOnBothPaths() {
        Node.Table reference = Json.read(Shared.file("reference/modag/reference.json"), "");
        Map<List<String>, Double> stationary = elasticities("modag-2012");
        assertMatches(stationary, entries(reference, "elasticities"));
        Map<List<String>, Double> drifting = elasticities("modag-2012", DRIFTING);
        assertMatches(drifting, entries(reference.entries().get("unadjusted_growth"), "elasticities"));
        assertThat(cellsWithin(0.1, stationary, "2012", row -> HORIZONS.get(row.text("horizon"))))
                .isEqualTo(384);
        assertThat(cellsWithin(0.1, drifting, "2012", row -> HORIZONS.get(row.text("horizon"))))
                .isEqualTo(526);
    }

    @Test
    void the1995ModelMatchesItsTable() {
        assertThat(cellsWithin(
                        0.1,
                        elasticities("modag-1995", "--growth", "1.5", "--add-factors", "zero", "--horizons", "18"),
                        "1995",
                        row -> "18"))
                .isEqualTo(149);
    }

    @Test
    void theExportKeepsTheBaseYearUnlessAskedForZeroAddFactors() throws IOException {
        Engel.run("export", "modag-2012", "--format", "gekko", "--out", folder).succeeds();
        assertThat(String.join("", Engel.contents(folder).values()))
                .contains("total_with_outside", "food_with_visitors");
        Engel.run("export", "modag-2012", "--format", "gekko", "--add-factors", "zero", "--out", folder)
                .fails(1, "tobacco negative in 2009", "--add-factors residuals");
    }

    @Test
    void whatIsWrongOrUncertainInThemIsSaid() throws IOException {
        assertThat(Engel.run("run", "modag-2012", "--out", folder).succeeds().err())
                .contains("target share of tobacco is negative: -19%");
        Engel.run("elasticities", "modag-2012", "--add-factors", "zero", "--out", folder)
                .fails(1, "tobacco negative in 2010");
        assertThat(Engel.run("run", "modag-1995", "--out", folder.resolve("a"))
                        .succeeds()
                        .out())
                .contains("Given");
        assertThat(Csv.read(folder.resolve("a/coefficients.csv")))
                .filteredOn(row -> row.text("note").equals("missing"))
                .hasSize(4);
        assertThat(Files.readString(folder.resolve("a/report.html")))
                .contains("(inferred)", "(missing)")
                .doesNotContain("NaN");
        Engel.run("run", folder.resolve("a"), "--out", folder.resolve("b")).succeeds();
        assertThat(Engel.contents(folder.resolve("b"))).isEqualTo(Engel.contents(folder.resolve("a")));
    }
}
