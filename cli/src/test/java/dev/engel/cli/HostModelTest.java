package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import dev.engel.testing.Shared;
import dev.engel.workflow.Examples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Exports as a host model takes them in. */
class HostModelTest {
    private static final String MODEL = """
            [data]
            file = "accounts.csv"
            sample = "1968Q3..1978Q4"
            [dummies]
            vat = "1970Q1.."
            [derived]
            smoothed = "(income + income(-1)) / 2"
            [stage.total]
            form = "aids"
            dynamics = "ecm"
            seasonal = true
            terms = ["vat", "trend"]
            goods = ["food", "semi_durables", "services"]
            [stage.services]
            form = "aids"
            aggregate = "paasche"
            goods = ["housing", "other_services"]
            [equation.spending]
            formula = "total_value = a + b * smoothed"
            parameters = ["a", "b"]
            """;
    private static final String NAMES = """
            [export]
            prefix = "E_"
            volume = "C{good}"
            price = "PC{good}"
            value = "VC{GOOD}"
            goods = { food = "00", semi_durables = "21" }
            names = { income = "Y", total_value = "VC" }
            """;
    private static final List<String> GOODS = List.of("food", "semi_durables", "housing", "other_services");
    private static final List<String> CODES = List.of("00", "21", "housing", "other_services");

    @TempDir
    Path folder;

    private Path out() {
        return folder.resolve("out");
    }

    private Engel export(Object model, String format, Object... more) {
        return Engel.run(Stream.concat(Stream.of("export", model, "--format", format, "--out", out()), Stream.of(more))
                .toArray());
    }

    /** Writes the same accounts under Engel's names and under the host's, and gives a model of them. */
    private Path model(String name, String text) throws IOException {
        List<String> rows = Csv.read(Models.EXAMPLES.resolve("norway.csv")).stream()
                .map(row -> row.text("period")
                        + GOODS.stream()
                                .map(good -> "," + row.text(good + "_volume") + "," + row.text(good + "_price"))
                                .collect(Collectors.joining())
                        + "," + row.text("income") + ","
                        + (row.number("income")
                                - GOODS.stream()
                                        .mapToDouble(good -> row.number(good + "_volume") * row.number(good + "_price"))
                                        .sum()))
                .toList();
        Files.writeString(
                folder.resolve("accounts.csv"),
                GOODS.stream()
                                .map(good -> good + "_volume," + good + "_price")
                                .collect(Collectors.joining(",", "period,", ",income,rest\n"))
                        + String.join("\n", rows));
        Files.writeString(
                folder.resolve("host.csv"),
                CODES.stream()
                                .map(code -> "C" + code + ",PC" + code)
                                .collect(Collectors.joining(",", "period,", ",Y,G\n"))
                        + String.join("\n", rows) + "\n");
        return Files.writeString(folder.resolve(name + ".toml"), text);
    }

    @Test
    void aRenamedExportInAHostModelGivesEngelsJointSimulation() throws Exception {
        export(model("demand", MODEL + NAMES), "python", "--equations-only").succeeds();
        assertThat(out().resolve("python_data.csv")).doesNotExist();
        Path python = Scripts.python("csv");
        Scripts.run(out(), python, "python_history.py", "../host.csv");
        Files.writeString(out().resolve("host.py"), """
                from python_model import *
                EQUATIONS["Y"] = lambda x: x("VC") + x("G")
                ORDER.append("Y")
                FEEDBACK.append("Y")
                for name in ("fitted", "free"):
                    periods, series = read("python_history.csv")
                    if name == "free":
                        series.update({key: [0] * len(periods) for key in series if key.endswith("_add")})
                    write(name + ".csv", periods, series, simulate(periods, series))
                """);
        Scripts.run(out(), python, "host.py");
        Engel.run(
                        "run",
                        model("joint", MODEL.replace("[derived]", "[identities]\nincome = 'total_value + rest'")),
                        "--out",
                        folder.resolve("joint"))
                .succeeds();
        Map<String, String> names = Map.of(
                "food", "C00", "semi_durables", "C21", "housing", "Chousing", "services", "Cservices", "income", "Y");
        for (Map.Entry<String, String> run :
                Map.of("free", "dynamic", "fitted", "observed").entrySet()) {
            Map<String, Csv.Row> host = Csv.read(out().resolve(run.getKey() + ".csv")).stream()
                    .collect(Collectors.toMap(row -> row.text("period"), row -> row));
            assertThat(Csv.read(folder.resolve("joint/validation.csv")))
                    .filteredOn(row -> names.containsKey(row.text("good")))
                    .hasSize(5 * 42)
                    .allSatisfy(row -> assertThat(host.get(row.text("period")).number(names.get(row.text("good"))))
                            .isCloseTo(row.number(run.getValue()), withinPercentage(1e-6)));
        }
    }

    @Test
    void theScriptForRMakesTheSameHistoryAsEngel() throws Exception {
        export(model("demand", MODEL + NAMES), "r", "--add-factors", "residuals")
                .succeeds();
        Scripts.run(out(), Shared.program("Rscript"), "r_history.R", "../host.csv");
        List<String> lines = new ArrayList<>(Files.readAllLines(out().resolve("r_data.csv")));
        // Before the sample, the exported add-factors are zero.
        lines.removeIf(line -> line.matches("(196[67]|1968Q[12]).*"));
        Scripts.assertAgree(out().resolve("r_history.csv"), Files.write(folder.resolve("expected.csv"), lines));
    }

    static Stream<String> timeSeries() {
        return Stream.concat(
                Examples.names().stream()
                        .filter(name -> !name.startsWith("households")
                                && !Set.of("us-bea", "france-insee", "energy").contains(name)),
                Stream.of("canada"));
    }

    @ParameterizedTest
    @MethodSource("timeSeries")
    void pythonRepeatsEngelsSolution(String name) throws Exception {
        export(name.equals("canada") ? Shared.file("models/canada.toml") : name, "python")
                .succeeds();
        Scripts.run(out(), Scripts.python("csv"), "-S", "python_model.py");
        Scripts.assertAgree(out().resolve("python_solution.csv"), out().resolve("python_expected.csv"));
    }

    @ParameterizedTest
    @CsvSource({
        "us-bea,exports/bea_section2.xlsx",
        "france-insee,exports/insee_consumption_2024.xls",
        "energy,data/us-annual.csv"
    })
    void pythonRepeatsTheExamplesThatNeedADownload(String name, String data) throws Exception {
        export(name, "python", "--data", Shared.file(data)).succeeds();
        Scripts.run(out(), Scripts.python("csv"), "python_model.py");
        Scripts.assertAgree(out().resolve("python_solution.csv"), out().resolve("python_expected.csv"));
    }

    @Test
    void aScenarioIsExportedWithItsSeasonsAndDummies() throws Exception {
        Path model = model("demand", MODEL);
        Path scenario = Files.writeString(
                folder.resolve("rise.toml"),
                "span = '1979..1981'\n[[shock]]\ninput = 'income'\npercent = 3\n[[hold]]\ngood = 'food'\n");
        export(model, "python", "--scenario", scenario).succeeds();
        Scripts.run(out(), Scripts.python("csv"), "python_model.py");
        Engel.run("simulate", model, "--scenario", scenario, "--draws", 0, "--out", folder.resolve("own"))
                .succeeds();
        assertThat(Csv.read(out().resolve("python_solution.csv")).stream()
                        .mapToDouble(row -> row.number("housing_volume"))
                        .toArray())
                .hasSize(12)
                .containsExactly(
                        Csv.read(folder.resolve("own/scenario.csv")).stream()
                                .filter(row -> row.text("good").equals("housing")
                                        && row.text("measure").equals("volume"))
                                .mapToDouble(row -> row.number("scenario"))
                                .toArray(),
                        within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "gekko,gekko_model.frm,VAL ",
        "python,python_model.py,\"E_",
        "dynare,dynare_model.mod,E_",
        "modelflow,modelflow_model.frm,FRML <COEFFICIENT>",
        "bimets,bimets_model.txt,EQ> E_",
        "troll,troll_model.inp,DOFILE "
    })
    void afterAnotherEstimationOnlyTheCoefficientsDiffer(String format, String file, String start) throws IOException {
        Path model = model("demand", MODEL + NAMES);
        export(model, format).succeeds();
        List<String> before = Files.readAllLines(out().resolve(file));
        Path data = folder.resolve("accounts.csv");
        Files.writeString(data, Files.readString(data).replace("1975Q2,", "1975Q2,1"));
        export(model, format, "--add-factors", "residuals").succeeds();
        List<String> after = Files.readAllLines(out().resolve(file));
        assertThat(after).hasSameSizeAs(before);
        assertThat(IntStream.range(0, after.size())
                        .filter(k -> !after.get(k).equals(before.get(k)))
                        .mapToObj(after::get))
                .isNotEmpty()
                .allMatch(line -> line.strip().startsWith(start) && line.matches(".*[=:] -?[\\d.]+ ?[;,$]?"));
    }

    @Test
    void gekkoGetsStagesBehaviouralCodesAndDerivedSeries() throws IOException {
        export(Shared.file("faults/export/derived-lost/model.toml"), "gekko").succeeds();
        assertThat(out().resolve("gekko_model.frm"))
                .content()
                .contains(
                        "// -- Derived series",
                        "FRML _i y_data = income_data / price_data;",
                        "FRML _i price_data = price_as_read / 100;",
                        "FRML _SJ_D spending_data = %");
    }

    @Test
    void aGoodHasOneStemInAllItsSeries() {
        export(Shared.file("faults/export/eviews-names-swap/model.toml"), "eviews")
                .succeeds();
        List<Csv.Row> names = Csv.read(out().resolve("eviews_names.csv"));
        assertThat(names.stream()
                        .filter(row -> row.text("owner").startsWith("Transporttjenester"))
                        .map(row -> row.text("owner") + " " + row.text("name").replaceAll("_.*", ""))
                        .distinct())
                .containsExactlyInAnyOrder(
                        "Transporttjenester, fly transporttjenes", "Transporttjenester, tog transporttjene2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "names = { incom = 'Y' } | income",
                "names = { income = 'C' } | reserved word",
                "names = { income = 'y', food_price = 'Y' } | also that of another",
                "volume = 'C' | must hold {good}",
                "price = 'P{good};' | must start with a letter"
            })
    void aBadNameIsRefusedWithItsReason(String line, String reason) throws IOException {
        export(model("demand", MODEL + "[export]\n" + line), "eviews").fails(Main.BAD_INPUT, reason);
    }
}
