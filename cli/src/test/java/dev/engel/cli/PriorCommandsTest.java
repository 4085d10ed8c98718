package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.engel.estimation.Fit;
import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Priors in the commands, the report and the stored fit. */
class PriorCommandsTest {
    @TempDir
    Path folder;

    @Test
    void theReportHidesNothingAndCallsItsIntervalsPosterior() throws IOException {
        Engel run = Engel.run(
                        "run", "norway", "--priors", "standard", "--bootstrap", 199, "--holdout", 4, "--out", folder)
                .succeeds();
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains(
                        "Priors and data in stage nondurables",
                        "Allen elasticity",
                        "Posterior intervals",
                        "not tested: with priors")
                .doesNotContain("Bootstrap");
        assertThat(run.err()).doesNotContain("rises with its own price");
        Csv.Row habit = Csv.read(folder.resolve("priors.csv")).stream()
                .filter(row -> row.text("quantity").equals("habit[nondurables]"))
                .findFirst()
                .orElseThrow();
        assertThat(habit.number("prior")).isCloseTo(0.7, within(1e-6));
        assertThat(habit.number("prior_sd")).isCloseTo(0.1, within(1e-6));
        assertThat(habit.number("free")).isGreaterThan(0.95);
        assertThat(Csv.read(folder.resolve("bootstrap.csv")).stream()
                        .filter(row -> row.text("parameter").equals("habit[nondurables]"))
                        .findFirst()
                        .orElseThrow()
                        .number("std_error"))
                .isCloseTo(habit.number("posterior_sd"), withinPercentage(15));
        assertThat(Csv.read(folder.resolve("coefficients.csv")))
                .allMatch(row -> row.text("p_value").isEmpty());
    }

    @Test
    void aStoredFitKeepsItsPriorsUnlessTheyAreSwitchedOff() throws IOException {
        Path stored = folder.resolve("a/fit.json");
        Engel.run("estimate", "norway", "--priors", "standard", "--out", folder.resolve("a"))
                .succeeds();
        assertThat(Files.readString(stored)).contains("\"priors\" : \"standard\"", "\"prior\" : \"ln(sigma)\"");
        Engel.run("estimate", stored, "--out", folder.resolve("b")).succeeds();
        for (String file : List.of("fit.json", "priors.csv", "coefficients.csv")) {
            assertThat(folder.resolve("b").resolve(file))
                    .hasSameTextualContentAs(folder.resolve("a").resolve(file));
        }
        Engel.run("estimate", stored, "--priors", "none", "--out", folder.resolve("c"))
                .succeeds();
        assertThat(Fit.load(folder.resolve("c/fit.json")).coefficients())
                .isEqualTo(Models.fit(Models.norway()).coefficients());
        assertThat(Engel.run("compare", "norway", stored, "--out", folder.resolve("d"))
                        .succeeds()
                        .out())
                .contains(
                        "Only a has the standard priors",
                        "own-price elasticity at some horizon go from 2 to 0",
                        "maximises no likelihood");
    }

    @Test
    void aOneStepFitLeadsWithItsGridIntervals() throws IOException {
        String out = Engel.run(
                        "estimate",
                        Engel.model(folder, "one", Models.norwayWith("nondurables", "procedure = 'one-step'")),
                        "--out",
                        folder.resolve("out"))
                .succeeds()
                .out();
        assertThat(out)
                .containsSubsequence(
                        "== nondurables",
                        "Intervals that allow for the error in the adjustment",
                        "engel[food]",
                        "Std. error");
        assertThat(Csv.read(folder.resolve("out/intervals.csv")))
                .allMatch(row ->
                        row.number("lower") < row.number("median") && row.number("median") < row.number("upper"));
    }
}
