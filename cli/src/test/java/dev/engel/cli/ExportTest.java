package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.estimation.Fit;
import dev.engel.internal.document.Keyword;
import dev.engel.model.Total;
import dev.engel.reports.internal.export.Export;
import dev.engel.reports.internal.export.Format;
import dev.engel.reports.internal.folder.Delivery;
import dev.engel.simulation.Simulation;
import dev.engel.simulation.Simulator;
import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import dev.engel.testing.Shared;
import dev.engel.workflow.internal.JobOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
    private static final double TOLERANCE = 1e-8;
    private static final List<String> AWKWARD_GOODS = List.of(
            "=1+1",
            "<b>",
            "øl",
            "OEL",
            "oel",
            "if",
            "a \"b\" 'c' $%#\\input{x}",
            "a very long name for a good, the first",
            "a very long name for a good, the second",
            "食品");

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"us-free", "canada"})
    void rRepeatsTheDynamicSimulation(String name) throws Exception {
        assertRepeats(Shared.file("models/" + name + ".toml"), Total.NOMINAL);
    }

    @ParameterizedTest
    @EnumSource(Total.class)
    void rRepeatsNorwayWithEitherTotal(Total total) throws Exception {
        assertRepeats(Models.EXAMPLES.resolve("norway.toml"), total);
    }

    @ParameterizedTest
    @ValueSource(strings = {"aggregate = \"fisher\"", "aggregate = \"tornqvist\"", "residual = \"food\""})
    void rRepeatsOtherAccounting(String line) throws Exception {
        assertRepeats(Engel.model(folder, "model", Models.norwayWith("nondurables", line)), Total.NOMINAL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "0.0001", "0.999999", "1", "1.00000002"})
    void rRepeatsTheCesAtAndNearItsLimits(String sigma) throws Exception {
        String toml = Models.norwayWith("services", "restrict = [\"sigma = " + sigma + "\", \"lag = 0.5\"]");
        assertRepeats(Engel.model(folder, "model", toml), Total.NOMINAL);
    }

    @Test
    void rRepeatsMonthlyDataWithAwkwardNames() throws Exception {
        assertRepeats(awkwardModel(), Total.NOMINAL);
    }

    @Test
    void rRepeatsASinglePeriod() throws Exception {
        Fit fit = Models.fit(Models.norway());
        Simulation simulation = Simulator.of(fit.system()).dynamic(fit.data(), Span.parse("1975Q3"));
        Delivery.ofExport(
                        "r",
                        Export.of(
                                        new JobOutput.Solved(fit.result(), simulation.history()),
                                        Format.R,
                                        Export.Contents.WITH_DATA)
                                .files())
                .writeTo(out());
        assertVolumes(solveInR(), simulation::volume, 1);
    }

    @Test
    void rStartsAgainAfterLeftOutPeriodsWithoutData() throws Exception {
        Path model = Engel.model(folder, "model", Models.norway("[data]", "[data]\nexclude = [\"1972..1973\"]"));
        Path data = folder.resolve("norway.csv");
        Files.writeString(data, Files.readString(data).replaceFirst("1972Q2,[^,]*,[^,]*,", "1972Q2,,,"));
        Fit fit = Models.fit(model);
        assertThat(export(model, Format.R).out()).contains("1967Q1..1972Q1, 1972Q3..1973Q1 and 1973Q3..1978Q4");
        assertVolumes(solveInR(), Simulator.of(fit.system()).dynamic(fit.data(), fit.sample())::volume, 46);
    }

    @Test
    void withResidualsRReproducesHistory() throws Exception {
        Path model = Engel.model(folder, "model", Models.norwayWith("nondurables", "residual = \"food\""));
        export(model, Format.R, "--add-factors", "residuals");
        Fit fit = Models.fit(model);
        assertVolumes(solveInR(), Simulator.of(fit.system()).dynamic(fit.data(), fit.sample())::observedVolume, 48);
    }

    @Test
    void rSolvesWithoutStartingValues() throws Exception {
        export("norway", Format.R);
        Path script = out().resolve("r_model.R");
        String call = "solution <- simulate(";
        assertThat(script).content().contains(call);
        Files.writeString(
                script, Files.readString(script).replace(call, "series[periods, names(equations)] <- NA\n" + call));
        Fit fit = Models.fit(Models.norway());
        assertVolumes(solveInR(), Simulator.of(fit.system()).dynamic(fit.data(), fit.sample())::volume, 48);
    }

    @ParameterizedTest
    @EnumSource(Format.class)
    void namesAreLegalAndUsersTextIsInert(Format format) throws IOException {
        export(awkwardModel(), format);
        String prefix = Keyword.of(format);
        List<Csv.Row> rows = Csv.read(out().resolve(prefix + "_names.csv"));
        List<String> names = rows.stream().map(row -> row.text("name")).toList();
        assertThat(names)
                .doesNotHaveDuplicates()
                .allMatch(name -> name.matches("[a-z][a-z0-9]*(_[a-z0-9]+)*_[a-z][a-z0-9]+"))
                .allMatch(name -> name.length() <= (format == Format.EVIEWS ? 22 : format == Format.TROLL ? 32 : 48))
                .contains("log_data", "is_season12");
        assertThat(rows)
                .filteredOn(row -> row.text("name").equals("oel_volume"))
                .singleElement()
                .matches(row -> row.text("owner").equals("oel"));
        assertThat(rows).extracting(row -> row.text("owner")).contains("'=1+1", "øl", "食品");
        assertThat(Csv.read(out().resolve(prefix + "_data.csv")).get(0).cells())
                .containsKeys(names.toArray(String[]::new));
        Engel.contents(out()).forEach((file, text) -> {
            if (!file.endsWith(".csv") && !file.equals(".engel-manifest")) {
                assertThat(text).as(file).doesNotContain("quit(7)\n", "\\input", "<b>", "###");
                assertThat(text.contains("/*")).as(file).isEqualTo(format == Format.LATEX);
                assertThat(text.lines()).as(file).allMatch(line -> line.length() <= 132 && !line.startsWith("quit"));
            }
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "GEKKO | gekko_model.frm | FRML _i food_value = food_price"
                        + " * food_volume; | services_log_ratio[-4] | min(",
                "TROLL | troll_model.inp | food_value: food_value ="
                        + " food_price * food_volume, | services_log_ratio(-4) | absv(",
                "EVIEWS | eviews_model.prg | @identity food_value ="
                        + " food_price * food_volume | services_log_ratio(-4) | @abs(",
                "BIMETS | bimets_model.txt | EQ> food_value = food_price"
                        + " * food_volume | TSLAG(services_log_ratio,4) | ABS(",
                "LATEX | latex_model.tex | $\\series{food\\_value}{t}"
                        + " = | \\series{services\\_log\\_ratio}{t-4} | \\min("
            })
    void eachTargetHasItsOwnSpelling(Format format, String file, String identity, String lag, String minimum)
            throws IOException {
        String toml =
                Models.norwayWith("services", "restrict = [\"sigma = 0\", \"lag = 0.5\", \"constant = 0.000000125\"]");
        export(Engel.model(folder, "model", toml), format, "--add-factors", "residuals");
        assertThat(Files.readString(out().resolve(file)).replaceAll("( _)?\\n +", " "))
                .contains(identity, lag, minimum, "0.000000125")
                .doesNotContainPattern("(?<!c=)\\d[eE][-+]?\\d|Infinity|NaN");
    }

    @Test
    void aStoredFitGivesTheSameFilesAndKeepsItsOwn() throws IOException {
        Path results = folder.resolve("results");
        Engel.run("estimate", "norway", "--out", results).succeeds();
        Map<String, String> before = Engel.contents(results);
        Engel.run("export", results, "--format", "gekko", "--out", results).succeeds();
        export("norway", Format.GEKKO);
        assertThat(Engel.contents(results.resolve("export"))).isEqualTo(Engel.contents(out()));
        assertThat(Engel.contents(results)).containsAllEntriesOf(before);
    }

    @Test
    void aMissingOrUnknownFormatIsExplained() {
        Engel.run("export", "norway", "--out", out()).fails(Main.BAD_INPUT, "--format");
        Engel.run("export", "norway", "--format", "geko", "--out", out()).fails(Main.BAD_INPUT, "gekko");
        assertThat(out()).doesNotExist();
    }

    private Path out() {
        return folder.resolve("out");
    }

    private Engel export(Object model, Format format, String... options) {
        return Engel.run(Stream.concat(
                                Stream.of("export", model, "--format", Keyword.of(format), "--out", out()),
                                Stream.of(options))
                        .toArray())
                .succeeds();
    }

    private void assertRepeats(Path model, Total total) throws Exception {
        export(model, Format.R, "--total", Keyword.of(total));
        Fit fit = Models.fit(model);
        Simulation simulation = Simulator.of(fit.system()).with(total).dynamic(fit.data(), fit.sample());
        assertVolumes(solveInR(), simulation::volume, fit.sample().length());
    }

    private List<Csv.Row> solveInR() throws Exception {
        Scripts.run(out(), Shared.program("Rscript"), "--vanilla", "r_model.R");
        return Csv.read(out().resolve("r_solution.csv"));
    }

    /** Compares the volumes with a simulation made apart from the export, and every variable with the exported one. */
    private void assertVolumes(List<Csv.Row> solution, Function<String, Series> volumes, int periods) {
        List<Csv.Row> expected = Csv.read(out().resolve("r_expected.csv"));
        assertThat(solution).hasSize(periods).hasSameSizeAs(expected);
        List<Csv.Row> variables = Csv.read(out().resolve("r_names.csv"));
        assertThat(variables)
                .anyMatch(row ->
                        row.text("role").equals("volume") && row.text("kind").equals("endogenous"));
        for (Csv.Row variable : variables.stream()
                .filter(row -> row.text("kind").equals("endogenous"))
                .toList()) {
            String name = variable.text("name");
            for (int t = 0; t < periods; t++) {
                Period period = Period.parse(solution.get(t).text("period"));
                double wanted = variable.text("role").equals("volume")
                        ? volumes.apply(variable.text("owner").replaceFirst("^'", ""))
                                .get(period)
                        : expected.get(t).number(name);
                assertThat(Math.abs(solution.get(t).number(name) - wanted) / Math.max(Math.abs(wanted), 1))
                        .as(name + " in " + period)
                        .isLessThan(TOLERANCE);
            }
        }
    }

    /** Made-up monthly data, with a term that has the name of a function. */
    private Path awkwardModel() throws IOException {
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder("period,log");
        for (String good : AWKWARD_GOODS) {
            String cell = ",\"" + good.replace("\"", "\"\"");
            csv.append(cell).append("_volume\"").append(cell).append("_price\"");
        }
        for (Period period : Span.parse("2001M01..2006M12").periods()) {
            csv.append('\n').append(period).append(',').append(random.nextDouble());
            AWKWARD_GOODS.forEach(good -> csv.append(',')
                    .append(100 + 10 * random.nextDouble())
                    .append(',')
                    .append(0.9 + 0.2 * random.nextDouble()));
        }
        Files.writeString(folder.resolve("monthly.csv"), csv);
        String goods = AWKWARD_GOODS.stream()
                .map(good -> '"' + good.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                .collect(Collectors.joining(", "));
        return Files.writeString(folder.resolve("awkward.toml"), """
                title = "Øl ### <b> ### /* \\\\input{x} \\nquit(7)\\r\\n; _"
                [data]
                file = "monthly.csv"
                [stage.total]
                form = "aids"
                seasonal = true
                terms = ["log"]
                goods = [""" + goods + "]\n");
    }
}
