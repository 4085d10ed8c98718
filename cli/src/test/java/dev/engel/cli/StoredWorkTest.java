package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.engel.estimation.Coefficient;
import dev.engel.estimation.Estimator;
import dev.engel.estimation.Fit;
import dev.engel.model.Model;
import dev.engel.simulation.Simulator;
import dev.engel.testing.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files in {@code format-1} and {@code format-2} are never regenerated: they stand for what users have stored. */
class StoredWorkTest {
    private static final Path SAMPLES = Path.of("src/test/resources/format-1");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"fit.json, model.toml", "goods.json, goods.toml"})
    void aStoredFitOpensWholeAndItsModelFileStillGivesIt(String storedFit, String model) {
        Fit stored = Fit.load(SAMPLES.resolve(storedFit));
        Fit fresh = Models.fit(SAMPLES.resolve(model));
        assertThat(stored.sample()).isEqualTo(fresh.sample());
        for (Coefficient expected : fresh.coefficients()) {
            Coefficient found = stored.coefficient(expected.stage(), expected.parameter());
            assertThat(found.estimate())
                    .as(found.parameter())
                    .isCloseTo(expected.estimate(), within(1e-6 * (1 + Math.abs(expected.estimate()))));
            assertThat(found.status()).isEqualTo(expected.status());
        }
        Function<Fit, Double> error = fit ->
                Simulator.of(fit.system()).dynamic(fit.data(), fit.sample()).relativeRmse("food");
        assertThat(error.apply(stored)).isCloseTo(error.apply(fresh), within(1e-8));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"format_version\" : 1|\"format_version\" : 99|later Engel",
                "3198.1|3198.2|do not match their hash",
                "\"adjustment\" : {|\"speed\" : {|\"adjustment\" is missing",
                "engel-fit|other|not a fit stored by Engel",
                "\"steps\" : [|\"steps\" : [[|not valid JSON"
            })
    void aDamagedFitIsRefused(String from, String to, String message) throws IOException {
        Path file = Files.writeString(
                folder.resolve("fit.json"),
                Files.readString(SAMPLES.resolve("fit.json")).replace(from, to));
        Engel.run("estimate", file, "--out", folder.resolve("out")).fails(2, "fit.json", message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"with-priors", "mixed", "durables-on-top", "single-goods", "undated", "households"})
    void aFitOfFormatTwoOpensWhole(String kind) throws IOException {
        Path sample = SAMPLES.resolveSibling("format-2").resolve(kind + ".json");
        Engel.run("run", sample, "--out", folder).succeeds();
        List<Coefficient> stored = Fit.load(sample).coefficients();
        assertThat(Fit.load(folder.resolve("fit.json")).coefficients())
                .isNotEmpty()
                .isEqualTo(stored);
        Fit fresh = Estimator.defaults()
                .fit(Model.load(
                        kind.equals("households")
                                ? Models.EXAMPLES.resolve("households.toml")
                                : SAMPLES.resolveSibling("kinds").resolve(kind + ".toml")));
        stored.forEach(one -> assertThat(
                        fresh.coefficient(one.stage(), one.parameter()).estimate())
                .as(one.parameter())
                .isCloseTo(one.estimate(), within(1e-6 * (1 + Math.abs(one.estimate())))));
    }
}
