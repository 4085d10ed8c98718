package dev.engel.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.Period;
import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import dev.engel.testing.Shared;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Users' own equations as a user meets them: beside a budget tree, stored, exported, and wrong. */
class OwnEquationsTest {
    private static final String CONSUMPTION = """

[identities]
real_income = "cash_income / total_price"

[equation.spending]
formula = "ln(total_volume) = a + b * ln(real_income) + c * ln(total_volume(-4))"
parameters = ["a", "b", "c"]
sample = "1968Q1..1978Q4"
""";
    private static final String ALONE = "[data]\nfile = \"norway.csv\"\n[equation.food]\nformula = \"food_volume"
            + " = alpha + beta * total_volume\"\nparameters = [\"alpha\", \"beta\"]\n";

    @TempDir
    Path folder;

    private Path joined() throws IOException {
        return Engel.model(folder, "joined", Files.readString(Models.EXAMPLES.resolve("norway.toml")) + CONSUMPTION);
    }

    private static List<Csv.Row> path(Path results, String good) {
        return Csv.read(results.resolve("validation.csv")).stream()
                .filter(row -> row.text("good").equals(good))
                .toList();
    }

    @Test
    void aConsumptionFunctionDrivesTheTreeAndAStoredFitRepeatsIt() throws IOException {
        Path first = folder.resolve("first");
        Engel.run("run", joined(), "--out", first).succeeds();

        List<Csv.Row> total = path(first, "total_volume");
        List<List<Csv.Row>> parts = Stream.of(
                        "vehicles",
                        "other_durables",
                        "food",
                        "other_nondurables",
                        "semi_durables",
                        "housing",
                        "other_services")
                .map(good -> path(first, good))
                .toList();
        Map<String, Double> estimates = Csv.read(first.resolve("coefficients.csv")).stream()
                .filter(row -> row.text("stage").equals("spending"))
                .collect(Collectors.toMap(row -> row.text("parameter"), row -> row.number("estimate")));
        assertThat(total)
                .hasSizeGreaterThan(44)
                .anyMatch(row -> Math.abs(row.number("dynamic") / row.number("observed") - 1) > 0.01);
        for (int t = 4; t < total.size(); t++) {
            int row = t;
            double volume = total.get(t).number("dynamic");
            assertThat(parts.stream()
                                    .mapToDouble(part -> part.get(row).number("dynamic"))
                                    .sum()
                            / volume)
                    .isCloseTo(1, within(1e-10));
            assertThat(Math.log(volume))
                    .isCloseTo(
                            requireNonNull(estimates.get("a"))
                                    + requireNonNull(estimates.get("b"))
                                            * Math.log(path(first, "real_income")
                                                    .get(t)
                                                    .number("dynamic"))
                                    + requireNonNull(estimates.get("c"))
                                            * Math.log(total.get(t - 4).number("dynamic")),
                            within(1e-10));
        }
        Engel.run("run", first.resolve("fit.json"), "--out", folder.resolve("second"))
                .succeeds();
        assertThat(Engel.contents(folder.resolve("second"))).isEqualTo(Engel.contents(first));
    }

    @Test
    void theExportInRRepeatsTheJointSimulation() throws IOException, InterruptedException {
        Path rscript = Shared.program("Rscript");
        for (Object model : List.of(
                joined(),
                "kvarts-linked",
                ManyGoods.model(folder, 11, "form = 'log-linear'\nconstant = 'random-walk'"))) {
            Path out = Files.createTempDirectory(folder, "export");
            Engel.run("export", model, "--format", "r", "--out", out).succeeds();
            Process process = new ProcessBuilder(rscript.toString(), "r_model.R")
                    .directory(out.toFile())
                    .redirectErrorStream(true)
                    .start();
            String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(process.waitFor()).as(said).isZero();
            List<Csv.Row> expected = Csv.read(out.resolve("r_expected.csv"));
            List<Csv.Row> solved = Csv.read(out.resolve("r_solution.csv"));
            assertThat(solved).hasSameSizeAs(expected);
            IntStream.range(0, solved.size())
                    .forEach(t -> expected.get(t).cells().keySet().stream()
                            .filter(name -> !name.equals("period"))
                            .forEach(name -> assertThat(solved.get(t).number(name))
                                    .isCloseTo(
                                            expected.get(t).number(name),
                                            within(1e-8
                                                    * (1
                                                            + Math.abs(expected.get(t)
                                                                    .number(name)))))));
        }
    }

    @Test
    void anEquationThatCannotBeTurnedIsSolvedAllTheSame() throws IOException {
        Engel.run(
                        "run",
                        Engel.model(
                                folder, "own", ALONE.replace("\"food_volume =", "\"food_volume + sqrt(food_volume) =")),
                        "--out",
                        folder)
                .succeeds();

        Map<String, Double> estimates = Kvarts.estimates(folder);
        Csv.Row last = path(folder, "food_volume").get(51);
        double total =
                Dataset.read(folder.resolve("norway.csv")).get("total_volume").get(Period.parse("1978Q4"));
        assertThat(last.number("dynamic") + Math.sqrt(last.number("dynamic")))
                .isCloseTo(
                        requireNonNull(estimates.get("alpha")) + requireNonNull(estimates.get("beta")) * total,
                        within(1e-8));
    }

    @Test
    void rowsWithoutPeriodsAreFittedStoredAndReported() throws IOException {
        Files.writeString(
                folder.resolve("survey.csv"), "A synthetic survey\nY;X\nkroner;persons\n1,5;1\n2,5;2\n..;3\n5;4\n");
        Path model = Files.writeString(
                folder.resolve("survey.toml"),
                "[data]\nfile = \"survey.csv\"\nperiods = false\ndecimal = \"comma\"\n"
                        + "[equation.\"<b>\"]\nformula = \"y = b * x\"\nparameters = [\"b\"]\n");
        assertThat(Engel.run("run", model, "--out", folder.resolve("a"))
                        .succeeds()
                        .err())
                .contains("leaves out 1 row");
        assertThat(Kvarts.estimates(folder.resolve("a")).get("b")).isCloseTo(26.5 / 21, within(1e-14));
        assertThat(Files.readString(folder.resolve("a/report.html")))
                .contains("&lt;b&gt;")
                .doesNotContain("<b>");

        Engel.run("run", folder.resolve("a"), "--out", folder.resolve("b")).succeeds();
        assertThat(Engel.contents(folder.resolve("b"))).isEqualTo(Engel.contents(folder.resolve("a")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1,234|Set the key decimal", "about 2|line 2: y is \"about 2\"", "1;2|more cells than"})
    void aDoubtfulCellWithoutPeriodsIsRefused(String cell, String message) throws IOException {
        Files.writeString(folder.resolve("survey.csv"), "y;x\n" + cell + ";1\n2;2\n4;3\n");
        Path model = Files.writeString(
                folder.resolve("survey.toml"),
                "[data]\nfile = \"survey.csv\"\nperiods = false\n"
                        + "[equation.e]\nformula = \"y = b * x\"\nparameters = \"b\"\n");
        Engel.run("estimate", model, "--out", folder).fails(2, message);
    }

    @Test
    void theSampleOfFormatOneOpens() {
        Engel.run("run", Path.of("src/test/resources/format-1/equations.json"), "--out", folder)
                .succeeds();
        assertThat(Kvarts.estimates(folder).get("b41")).isCloseTo(-0.06373862, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
beta * total | betta * total | 2 | declares beta, which no formula uses. Is betta a misspelling?
total_volume | total_volme | 2 | Did you mean "total_volume"?
total_volume | total_volume + alpah | 2 | Did you mean "alpha"?
total_volume | total_volume(1) | 2 | this is a lead
total_volume | total_volume(-401) | 2 | from 0 to 400
total_volume | lgo(total_volume) | 2 | is not a function
total_volume | season(5) | 2 | from 1 to 4
beta * total_volume | beta(total_volume) | 2 | Put * between them
total_volume | 3 | 1 | alpha and beta are not identified
total_volume | ln(-total_volume) | 1 | cannot be computed in 1966Q1
"beta"] | "beta"]\\ninstruments = ["1"] | 2 | only 1 independent instrument
"beta"] | "beta"]\\nmethod = "3sls" | 2 | Use ols
"beta"] | "beta"]\\nsample = "1960..1970" | 2 | the data cover 1966Q1..1978Q4
"beta"] | "beta"]\\nrestrict = ["beta = 1", "beta = 2"] | 2 | contradict each other
"beta"] | "beta"]\\nhypotheses = { A = { parents = "B" }, B = { parents = "A" } } | 2 | form a cycle
"beta"] | "beta"]\\nhypotheses.A = {}\\nuse = "B" | 2 | no hypothesis "B"
"beta"] | "beta"]\\n[identities]\\nfood_volume = "1" | 2 | determined by two equations
"beta"] | "beta"]\\n[derived]\\na = "b"\\nb = "a" | 2 | defined by each other
total_volume" | income"\\nsample = "1966..1978" | 2 | needs income in 1966Q1
""")
    void aMistakeIsNamed(String old, String replacement, int exitCode, String message) throws IOException {
        Engel.run(
                        "estimate",
                        Engel.model(folder, "own", ALONE.replace(old, replacement.replace("\\n", "\n"))),
                        "--out",
                        folder.resolve("out"))
                .fails(exitCode, message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void theOptionsOfEveryCommandApplyWithoutATree() throws IOException {
        assertThat(Engel.run("estimate", Engel.model(folder, "own", ALONE), "--debug", "--out", folder)
                        .succeeds()
                        .out())
                .contains("alpha");
    }

    @Test
    void refusesWhatItCannotDo() throws IOException {
        Engel.run("estimate", "kvarts-consumption", "--max-iterations", 2, "--out", folder)
                .fails(1, "did not converge");
        Engel.run("run", "kvarts-consumption", "--total", "real", "--out", folder)
                .fails(2, "no budget tree", "--total would do nothing");
        Engel.run(
                        "estimate",
                        Engel.model(
                                folder,
                                "deep",
                                ALONE.replace("total_volume", "diff(".repeat(40) + "total_volume" + ")".repeat(40))),
                        "--out",
                        folder)
                .fails(2, "limit of 200000 terms");
    }
}
