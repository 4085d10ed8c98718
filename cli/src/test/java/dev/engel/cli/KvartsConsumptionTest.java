package dev.engel.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.engel.internal.document.Section;
import dev.engel.testing.Csv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The macro consumption function under its 16 hypotheses, against independent estimates. */
class KvartsConsumptionTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"services_midpoint", "services_printed", "purchases"})
    void matchesTheReference(String convention) throws IOException {
        Section tolerance = Kvarts.reference("tolerances", "macro");
        Section expected = Kvarts.reference("macro", convention, "hypotheses");
        String toml = Kvarts.example("consumption");
        toml = convention.equals("purchases")
                ? Kvarts.asPurchases(toml)
                : convention.endsWith("printed") ? toml.replace("+ 0.0005", "+ 0") : toml;
        Engel.run("estimate", Engel.model(folder, "macro", toml), "--out", folder)
                .succeeds();

        List<Csv.Row> tests = Csv.read(folder.resolve("hypotheses.csv"));
        assertThat(tests).hasSize(21);
        for (Csv.Row row : tests) {
            Section own = expected.section(row.text("hypothesis"));
            double ssr = own.number("ssr").orElseThrow();
            assertThat(row.number("free_parameters")).isEqualTo(own.number("k").orElseThrow());
            assertThat(row.number("sum_of_squares") / ssr)
                    .as(row.text("hypothesis"))
                    .isCloseTo(1, within(tolerance.number("ssr_relative").orElseThrow()));
            assertThat(row.number("durbin_watson"))
                    .isCloseTo(
                            own.number("dw").orElseThrow(),
                            within(tolerance.number("dw").orElseThrow()));
            if (!row.text("parent").isEmpty()) {
                assertThat(row.number("lr"))
                        .isCloseTo(
                                41
                                        * Math.log(ssr
                                                / expected.section(row.text("parent"))
                                                        .number("ssr")
                                                        .orElseThrow()),
                                within(tolerance.number("lr").orElseThrow()));
            }
        }
        Map<String, Csv.Row> estimates = Csv.read(folder.resolve("hypothesis_coefficients.csv")).stream()
                .collect(Collectors.toMap(row -> row.text("hypothesis") + row.text("parameter"), row -> row));
        for (String hypothesis : expected.keys()) {
            Section errors = expected.section(hypothesis).section("se");
            for (String name : errors.keys()) {
                Csv.Row row = requireNonNull(estimates.get(hypothesis + name));
                double error = errors.number(name).orElseThrow();
                assertThat(row.number("estimate"))
                        .as(hypothesis + " " + name)
                        .isCloseTo(
                                expected.section(hypothesis)
                                        .section("coef")
                                        .number(name)
                                        .orElseThrow(),
                                within(error
                                        * tolerance
                                                .number("coefficient_in_standard_errors")
                                                .orElseThrow()));
                assertThat(row.number("std_error") / error)
                        .isCloseTo(
                                1,
                                within(tolerance
                                        .number("standard_error_relative")
                                        .orElseThrow()));
            }
        }
    }

    @Test
    void findsTheLowerOfTwoMinimaWithoutAHint() throws IOException {
        String toml = Kvarts.asPurchases(Kvarts.example("consumption")).replace("use = \"H2\"", "use = \"H14\"");
        Engel run = Engel.run("estimate", Engel.model(folder, "macro", toml), "--out", folder)
                .succeeds();

        assertThat(Kvarts.estimates(folder).get("b41")).isCloseTo(1.79, within(0.01));
        assertThat(run.err()).contains("made under H14, which the tests reject");
    }

    @Test
    void testsFromGeneralToSpecificAndDrawsTheGraph() throws IOException {
        Engel run = Engel.run("run", "kvarts-consumption", "--out", folder).succeeds();

        Map<String, String> verdicts = Csv.read(folder.resolve("hypotheses.csv")).stream()
                .collect(Collectors.toMap(row -> row.text("hypothesis"), row -> row.text("verdict"), (a, b) -> a));
        assertThat(verdicts)
                .containsEntry("H2", "kept")
                .containsEntry("H3", "rejected")
                .containsEntry("H4", "ruled_out")
                .containsEntry("H14", "rejected");
        assertThat(run.out()).contains("overall level is at most 0.2", "kept: H2 and H13");
        assertThat(Files.readString(folder.resolve("charts/hypotheses-consumption-likelihood-ratios.svg")))
                .contains("H16", "8.60");
    }
}
