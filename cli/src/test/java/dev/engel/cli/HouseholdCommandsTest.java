package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.engel.estimation.Fit;
import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Household surveys through the command. */
class HouseholdCommandsTest {
    private static final Path STORED = Path.of("src/test/resources/format-1");

    @TempDir
    Path folder;

    private Path copy(String example) {
        Engel.run("examples", example, "--out", folder).succeeds();
        return folder.resolve(example + ".toml");
    }

    @ParameterizedTest
    @ValueSource(strings = {"households", "households-panel"})
    void aStoredFitGivesTheSameFilesWithoutTheSurvey(String example) throws IOException {
        Engel first =
                Engel.run("run", copy(example), "--out", folder.resolve("a")).succeeds();
        assertThat(first.out()).contains("synthetic", "the sample means", "P1", "P2");
        Files.delete(folder.resolve(example + ".csv"));
        assertThat(Engel.run("run", folder.resolve("a"), "--out", folder.resolve("b"))
                        .succeeds()
                        .out())
                .isEqualTo(first.out());
        Map<String, String> files = Engel.contents(folder.resolve("a"));
        assertThat(files)
                .containsKeys(
                        "coefficients.csv",
                        "elasticities.csv",
                        "steps.csv",
                        "tests.csv",
                        "household_goods.csv",
                        "engel_curves.csv",
                        "results.xlsx")
                .isEqualTo(Engel.contents(folder.resolve("b")));
        assertThat(files.get("report.html"))
                .contains("<svg", "food: elasticity")
                .doesNotContain("NaN", "<script src");
    }

    @Test
    void aStoredFitDoesNotGrowWithTheSurvey() throws IOException {
        Path model = copy("households");
        List<String> lines = Files.readAllLines(folder.resolve("households.csv"));
        Path half = Files.write(folder.resolve("half.csv"), lines.subList(0, 301));
        Engel.run("estimate", model, "--out", folder.resolve("all")).succeeds();
        assertThat(Engel.run("estimate", folder.resolve("all"), "--data", half, "--out", folder.resolve("half"))
                        .succeeds()
                        .out())
                .contains("300 households from half.csv");
        assertThat(Files.size(folder.resolve("all/fit.json")))
                .isCloseTo(Files.size(folder.resolve("half/fit.json")), withinPercentage(5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"households", "households-panel"})
    void aFitOfFormatOneStillOpens(String example) {
        Engel.run("elasticities", STORED.resolve(example + ".json"), "--out", folder.resolve("old"))
                .succeeds();
        Engel.run("elasticities", example, "--out", folder.resolve("new")).succeeds();
        List<Csv.Row> old = Csv.read(folder.resolve("old/elasticities.csv"));
        List<Csv.Row> fresh = Csv.read(folder.resolve("new/elasticities.csv"));
        assertThat(old).hasSize(18);
        IntStream.range(0, old.size())
                .forEach(k -> assertThat(old.get(k).number("value"))
                        .isCloseTo(fresh.get(k).number("value"), within(1e-6)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"format_version\" : 1|\"format_version\" : 99|later Engel",
                "b[food]|b[fuel]|\"b[food]\" is missing",
                "group_totals|groups|\"group_totals\" is missing",
                "log_likelihood|likelihood|\"log_likelihood\" is missing"
            })
    void aDamagedFitIsRefused(String from, String to, String message) throws IOException {
        Path file = Files.writeString(
                folder.resolve("fit.json"),
                Files.readString(STORED.resolve("households-panel.json")).replace(from, to));
        Engel.run("run", file, "--out", folder.resolve("out")).fails(2, "fit.json", message);
    }

    @Test
    void whatDoesNotApplySaysSo() throws IOException {
        Engel.run("simulate", "households", "--scenario", "electricity-tax")
                .fails(2, "household survey", "does not apply");
        Engel.run("export", "households", "--format", "r").fails(2, "does not apply");
        Engel.run("compare", "norway", STORED.resolve("households.json")).fails(2, "does not apply");
        Engel.run("run", "households", "--bootstrap", 99, "--max-iterations", 9)
                .fails(2, "--max-iterations would do nothing");
        Engel.run("elasticities", "households-panel", "--sample", "1975..1977").fails(2, "--sample would do nothing");
        Engel.run("run", Files.writeString(folder.resolve("typo.toml"), "[household]\ngoods = ['a']"))
                .fails(2, "line 1", "Did you mean \"households\"?");
        assertThatThrownBy(() -> Fit.load(STORED.resolve("households.json")).data())
                .hasMessageContaining("not periods");
    }

    @Test
    void aFolderNeverMixesTwoFits() throws IOException {
        Engel.run("estimate", "households-panel", "--out", folder).succeeds();
        Map<String, String> before = Engel.contents(folder);
        Engel.run("estimate", "households-panel", "--max-iterations", 1, "--out", folder)
                .fails(1, "did not converge");
        assertThat(Engel.contents(folder)).isEqualTo(before);
        Engel.run("estimate", "norway", "--out", folder).succeeds();
        assertThat(folder.resolve("household_goods.csv")).doesNotExist();
        for (String name : List.of("coefficients.csv", "steps.csv", "tests.csv")) {
            assertThat(before.get(name))
                    .startsWith(Files.readAllLines(folder.resolve(name)).get(0) + "\n");
        }
    }

    @Test
    void aNegativeVarianceIsMarkedEverywhere() throws IOException {
        Path model = copy("households-panel");
        Path data = folder.resolve("households-panel.csv");
        Files.write(
                data,
                Files.readAllLines(data).stream()
                        .map(line -> {
                            String[] cells = line.split(",");
                            if (cells[0].matches("\\d+")) {
                                cells[4] = Integer.toString(Integer.parseInt(cells[4])
                                        + 2000 * ((Integer.parseInt(cells[0]) + Integer.parseInt(cells[1])) % 2));
                            }
                            return String.join(",", cells);
                        })
                        .toList());
        Path out = folder.resolve("out");
        Engel.run("estimate", model, "--out", out).succeeds();
        Engel reopened = Engel.run("run", out, "--out", out).succeeds();
        assertThat(reopened.out()).contains("var < 0");
        assertThat(reopened.err()).contains("warning: The variance var_alpha[clothing] is negative");
        assertThat(Files.readString(out.resolve("household_goods.csv")))
                .contains("clothing,preference_variation,,,negative variance");
        assertThat(Files.readString(out.resolve("coefficients.csv")))
                .containsPattern("var_alpha\\[clothing],-.*negative variance");
    }

    @Test
    void namesStayText() throws IOException {
        for (Path file : List.of(copy("households"), folder.resolve("households.csv"))) {
            Files.writeString(
                    file,
                    Files.readString(file)
                            .replace("food", "<img src=x>")
                            .replace("housing", "=1+1")
                            .replace("north", "x<b>"));
        }
        Engel.run("run", folder.resolve("households.toml"), "--out", folder.resolve("out"))
                .succeeds();
        assertThat(Files.readString(folder.resolve("out/report.html")))
                .contains("&lt;img src=x&gt;")
                .doesNotContain("<img", "<b>");
        assertThat(Files.readString(folder.resolve("out/elasticities.csv")))
                .contains("\n'=1+1,")
                .doesNotContain("\n=1+1");
    }

    @Test
    void otherInstrumentsAreNoChangeOfData() throws IOException {
        Files.copy(Models.EXAMPLES.resolve("households.csv"), folder.resolve("households.csv"));
        Path plain = Files.writeString(
                folder.resolve("plain.toml"),
                Files.readString(Models.EXAMPLES.resolve("households.toml")).replaceAll("\ninstruments.*", ""));
        assertThat(Engel.run("compare", "households", plain, "--out", folder.resolve("out"))
                        .succeeds()
                        .out())
                .contains("The main elasticities that move most")
                .doesNotContain("The data differ");
    }

    @Test
    void aStoredSystemGivesTheSameEstimatesWithoutTheSurvey() throws IOException {
        Engel.run("run", copy("households-energy"), "--out", folder.resolve("a"))
                .succeeds();
        Files.delete(folder.resolve("households-energy.csv"));
        Engel.run("run", folder.resolve("a"), "--out", folder.resolve("b")).succeeds();
        for (String name : List.of(
                "fit.json", "coefficients.csv", "elasticities.csv", "household_elasticities.csv", "engel_curves.csv")) {
            assertThat(folder.resolve("b/" + name)).hasSameTextualContentAs(folder.resolve("a/" + name));
        }
        assertThat(Files.readString(folder.resolve("b/report.html")))
                .contains("food: budget share", "decile of income: 10")
                .doesNotContain("NaN");
    }

    @Test
    void aSystemIsComparedAndBootstrappedByItsClusters() throws IOException {
        String text = Files.readString(copy("households-energy"))
                .replace("\"quaids\"", "\"aids\"\nprice_index = \"stone\"\ninstruments = [\"income\"]");
        Path free = Engel.model(folder, "free", text);
        assertThat(Engel.run(
                                "compare",
                                free,
                                Engel.model(folder, "fixed", text + "restrict = [\"beta[energy] = 0\"]\n"),
                                "--out",
                                folder.resolve("c"))
                        .succeeds()
                        .out())
                .contains("beta[energy]", "Wald");
        Engel.run("elasticities", free, "--out", folder.resolve("a")).succeeds();
        Engel.run("elasticities", free, "--bootstrap", "199", "--out", folder.resolve("b"))
                .succeeds();
        List<Csv.Row> drawn = Csv.read(folder.resolve("b/elasticities.csv"));
        List<Csv.Row> plain = Csv.read(folder.resolve("a/elasticities.csv"));
        assertThat(IntStream.range(0, plain.size())
                        .mapToDouble(k ->
                                drawn.get(k).number("std_error") / plain.get(k).number("std_error"))
                        .average()
                        .orElseThrow())
                .isBetween(0.9, 1.1)
                .isNotEqualTo(1);
    }
}
