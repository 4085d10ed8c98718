package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import dev.engel.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rn norway|there is no command \"rn\"|Did you mean: engel run",
                "run norway --boot 9|has no option --boot|Did you mean: engel run --bootstrap",
                "run norway extra|does not expect \"extra\"|engel run --help",
                "run|needs MODEL|the name of a bundled example",
                "compare norway|needs at least 2 of MODEL|engel compare --help",
                "export norway|needs --format|gekko",
                "run energy|error: the example energy: the model names no data|--data FILE",
                "run us-bea|reads bea_section2.xlsx, which does not come with Engel|--data FILE"
            })
    void aSlipOnTheCommandLineIsNamedWithWhatToTry(String line, String fault, String advice) {
        Engel.run((Object[]) line.split(" ")).fails(2, fault, advice);
    }

    private static final String NEGATIVE =
            "[data]\nfile = 'norway.csv'\n[stage.s]\nform = 'aids'\ngoods = ['food', 'housing']\n"
                    + "restrict = ['alpha[food] = -0.2', 'beta[food] = 0', 'gamma[food,food] = 0']";

    @TempDir
    Path folder;

    @Test
    void runWritesThePromisedFilesAndColumns() throws IOException {
        Engel run = Engel.run("run", "norway", "--out", folder).succeeds();
        assertThat(run.out()).contains("0.5190", "-0.7260", "Relative RMSE").doesNotContain("warning");
        assertThat(run.err()).contains("The nondurables habit is 0.997");
        Map<String, String> files = Engel.contents(folder);
        assertThat(files).containsKeys("fit.json", "report.html", "charts/simulation-food-volume.svg");
        assertThat(files.get("coefficients.csv"))
                .startsWith("stage,parameter,estimate,std_error,t_value,p_value,status")
                .contains("\"gamma[services,services]\"");
        assertThat(files.get("steps.csv"))
                .startsWith(
                        "step,method,observations,free_parameters,log_likelihood,iterations,converged\nservices,ols,48,3,114.45");
        assertThat(files.get("validation.csv")).startsWith("period,good,observed,static,dynamic\n1967Q1,vehicles,");
        assertThat(files.get("elasticities.csv"))
                .startsWith("good,shock,horizon,value,std_error")
                .contains("\nfood,total,20,0.4");
        assertThat(files.get("tests.csv")).startsWith("step,test,subject,statistic,df,p_value");
    }

    @Test
    void aStoredFitGivesTheSameBytesWithoutItsData() throws IOException {
        Path model = Engel.model(folder, "model", Models.norwayWith("total", "restrict = ['habit[*] <= 0.98']"));
        Engel.run("run", model, "--out", folder.resolve("a")).succeeds();
        Engel.run("run", model, "--out", folder.resolve("b")).succeeds();
        Files.delete(folder.resolve("norway.csv"));
        Engel.run("run", folder.resolve("a/fit.json"), "--out", folder.resolve("c"))
                .succeeds();
        assertThat(Engel.contents(folder.resolve("b")))
                .isEqualTo(Engel.contents(folder.resolve("a")))
                .isEqualTo(Engel.contents(folder.resolve("c")));
    }

    @Test
    void dataAndSampleOverrideTheModel() throws IOException {
        Path data = Files.writeString(
                folder.resolve("new.csv"),
                Files.readString(Models.EXAMPLES.resolve("norway.csv")).replace("3198.1", "3200"));
        Engel run = Engel.run(
                        "estimate",
                        "norway",
                        "--data",
                        data,
                        "--sample",
                        "1967Q2..1978Q4",
                        "--out",
                        folder.resolve("a"))
                .succeeds();
        assertThat(run.out()).contains("47 periods", "new.csv", "gamma[row, column]");
        assertThat(Engel.run(
                                "elasticities",
                                folder.resolve("a"),
                                "--sample",
                                "1967..1978",
                                "--total",
                                "real",
                                "--out",
                                folder.resolve("b"))
                        .succeeds()
                        .out())
                .contains("48 periods", "new.csv", "real total", "After 20 years");
    }

    @Test
    void aFailedSimulationStillWritesTheEstimates() throws IOException {
        Path model = Engel.model(folder, "model", NEGATIVE);
        Engel.run("run", model, "--out", folder.resolve("a")).fails(1, "food negative in 1966Q1", "--allow-negative");
        assertThat(Engel.contents(folder.resolve("a")))
                .containsKeys("coefficients.csv", "fit.json", "report.html")
                .doesNotContainKey("validation.csv");
        assertThat(Engel.run("run", model, "--allow-negative", "--out", folder.resolve("b"))
                        .succeeds()
                        .err())
                .contains("warning: The dynamic simulation drives");
    }

    @Test
    void aFailedRunLeavesEarlierResultsAndAnotherFitSetsThemAside() throws IOException {
        Path out = folder.resolve("out");
        Engel.run("elasticities", "norway", "--out", out).succeeds();
        Map<String, String> before = Engel.contents(out);
        Engel.run("run", "norway", "--max-iterations", 1, "--out", out).fails(1, "did not converge");
        assertThat(Engel.contents(out)).isEqualTo(before);
        Engel.run("run", Engel.model(folder, "model", NEGATIVE), "--out", out).fails(1, "incomplete");
        assertThat(Engel.contents(out)).containsAllEntriesOf(before).containsKey("incomplete/coefficients.csv");
        Engel.run("estimate", "norway", "--sample", "1967Q2..1978Q4", "--out", out)
                .succeeds();
        assertThat(Engel.contents(out))
                .doesNotContainKey("elasticities.csv")
                .containsEntry("superseded/elasticities.csv", before.get("elasticities.csv"));
    }

    @Test
    void badInputAndUsageGetExitCodeTwo() throws IOException {
        Engel.run().fails(2, "Usage");
        Engel.run("rn").fails(2, "engel run");
        Engel.run("run", "norwy").fails(2, "Did you mean \"norway\"?");
        Engel.run("run", "norway", "--sample", "1970-1975").fails(2, "two dots");
        Engel.run("run", "energy").fails(2, "--data");
        Path file = Files.writeString(
                folder.resolve("data.csv"),
                Files.readString(Models.EXAMPLES.resolve("norway.csv"))
                        .replaceAll("1970Q2.*\n", "")
                        .replace("4944.8", "49x4")
                        .replace("housing_price", "housing_prise"));
        Engel.run("run", "norway", "--data", file)
                .fails(
                        2,
                        "data.csv has 3 faults",
                        "1970Q2 is missing",
                        "food_volume is not a number in 1978Q4 (\"49x4\")",
                        "housing_prise");
        Engel.run("estimate", "norway", "--out", file).fails(2, "Cannot write to");
        assertThat(Engel.run("run", "norwy", "--debug").err()).contains("\tat ");
    }

    @Test
    void aBootstrapAndAHoldoutAddTheirFiles() throws IOException {
        Path model = Engel.model(folder, "model", Models.norwayWith("services", "restrict = ['sigma = 0.5']"));
        Engel run = Engel.run(
                        "run",
                        model,
                        "--bootstrap",
                        19,
                        "--seed",
                        3,
                        "--holdout",
                        4,
                        "--at",
                        1975,
                        "--formula",
                        "Ch",
                        "--out",
                        folder.resolve("a"))
                .succeeds();
        assertThat(run.out())
                .contains("Bootstrap: 19 draws with seed 3", "Out of sample, 1978Q1..1978Q4", "Formula Ch");
        assertThat(Csv.read(folder.resolve("a/tests.csv")).get(0).text("test")).isEqualTo("lr_bootstrap");
        assertThat(Csv.read(folder.resolve("a/elasticities.csv")))
                .allMatch(row -> row.number("std_error") > 0 && row.number("lower") < row.number("upper"));
        assertThat(Engel.contents(folder.resolve("a")))
                .containsKeys("bootstrap.csv", "holdout.csv", "recursive.csv", "analytic_elasticities.csv");
        Engel.run("run", model, "--holdout", 48).fails(2, "--holdout must be from 1 to 44");
        Engel.run("run", model, "--at", 1990).fails(2, "not a fitted period");
        Engel.run("estimate", model, "--bootstrap", 5).fails(2, "from 19");
    }

    @Test
    void compareTakesStoredFitsAndKeepsClearOfTheirFiles() throws IOException {
        Path old = folder.resolve("old");
        Engel.run("estimate", "norway", "--sample", "1967Q2..1978Q4", "--out", old)
                .succeeds();
        Map<String, String> before = Engel.contents(old);
        assertThat(Engel.run("compare", old, "norway", "--out", old).succeeds().out())
                .contains("From old to norway", "go from 1967Q2..1978Q4 to 1967Q1..1978Q4");
        assertThat(Engel.contents(old))
                .containsAllEntriesOf(before)
                .containsKeys("comparison/comparison.csv", "comparison/criteria.csv");
        assertThat(Files.readString(old.resolve("comparison/report.html"))).contains("Re-estimation: old and norway");
    }

    @Test
    void anExampleIsCopiedOutButNeverOverwrites() throws IOException {
        assertThat(Engel.run("examples").succeeds().out()).contains("norway", "energy");
        Engel.run("examples", "norway", "--out", folder).succeeds();
        assertThat(folder.resolve("norway.md")).exists();
        Engel.run("estimate", folder.resolve("norway.toml"), "--out", folder.resolve("out"))
                .succeeds();
        Files.writeString(folder.resolve("norway.toml"), "# mine");
        Engel.run("examples", "norway", "--out", folder).fails(2, "would overwrite");
    }

    @Test
    void theEnergyExampleRunsOnOtherData() {
        Engel.run(
                        "estimate",
                        "energy",
                        "--data",
                        Shared.file("data/us-annual.csv"),
                        "--sample",
                        "1960..2019",
                        "--out",
                        folder)
                .succeeds();
        assertThat(Csv.read(folder.resolve("steps.csv")).get(3).number("log_likelihood"))
                .isCloseTo(544.514752, within(1e-4));
    }
}
