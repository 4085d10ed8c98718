package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.engel.testing.Csv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scenarios on own equations, with the paid-help sector as the case. */
class EquationScenarioTest {
    @TempDir
    Path folder;

    /** Volume solves {@code x = x0 (1 - subsidy / x)^e}, found here by bisection. */
    private static double employmentGain(double elasticity) {
        double low = 2200;
        double high = 1e5;
        for (int k = 0; k < 100; k++) {
            double middle = (low + high) / 2;
            if (middle > 2200 * Math.pow(1 - 2000 / middle, elasticity)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return 9900 * (low / 2200 - 1);
    }

    @Test
    void theSubsidyAndItsSweepSolveTheSevenEquations() {
        Engel.run("simulate", "paid-help", "--scenario", "paid-help-subsidy", "--out", folder)
                .succeeds();
        assertThat(Csv.read(folder.resolve("scenario.csv")))
                .filteredOn(row -> row.text("good").equals("employment"))
                .hasSize(10)
                .allSatisfy(row -> {
                    assertThat(row.number("reference")).isCloseTo(9900, within(1e-6));
                    assertThat(row.number("difference")).isCloseTo(employmentGain(-0.6), within(1e-5));
                });
        assertThat(Csv.read(folder.resolve("sweep.csv")))
                .hasSize(12)
                .allSatisfy(row -> assertThat(row.number("difference"))
                        .isCloseTo(employmentGain(row.number("value")), within(1e-5)));
        assertThat(folder.resolve("report.html")).content().contains("Sensitivity", "Public consumption", "synthetic");
    }

    @Test
    void aStoredFitAndFittedAddFactorsGiveHistory() throws IOException {
        Engel.run("estimate", "kvarts-consumption", "--out", folder).succeeds();
        Path scenario = Files.writeString(folder.resolve("past.toml"), "span = '1976..1980'\nadd_factors = 'fitted'");
        Engel.run("simulate", folder, "--scenario", scenario, "--out", folder.resolve("out"))
                .succeeds();
        Engel.run("run", folder, "--out", folder.resolve("run")).succeeds();
        Map<String, Double> projected = Csv.read(folder.resolve("out/scenario.csv")).stream()
                .collect(
                        Collectors.toMap(row -> row.text("period") + row.text("good"), row -> row.number("reference")));
        assertThat(projected.values()).allMatch(Double::isFinite);
        assertThat(Csv.read(folder.resolve("run/validation.csv")))
                .filteredOn(row -> row.text("period").startsWith("1977"))
                .isNotEmpty()
                .allSatisfy(
                        row -> assertThat(projected.get(row.text("period") + row.text("good")) / row.number("observed"))
                                .as(row.text("good"))
                                .isCloseTo(1, within(1e-9)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "shock = [{ input = 'subsidi', add = 1 }]|Did you mean \"subsidy\"",
                "shock = [{ input = 'employment', add = 1 }]|has no input",
                "shock = [{ tax = 'price', rate = 1 }]|needs a budget tree",
                "hold = [{ good = 'price' }]|only for a budget tree",
                "shock = [{ input = 'subsidy', percent = 1, growth = 2 }]|goes with add or level",
                "sweep = { parameter = 'markup', values = [1, 2], show = 'price' }|needs a [[shock]]",
                "sweep = { parameter = 'mark', values = [1], show = 'price' }|from 2 to 1000"
            })
    void aFaultyScenarioIsRefused(String keys, String message) throws IOException {
        Engel.run(
                        "simulate",
                        "paid-help",
                        "--scenario",
                        Files.writeString(folder.resolve("bad.toml"), keys),
                        "--out",
                        folder)
                .fails(2, "bad.toml", message);
    }
}
