package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.engel.datasets.Period;
import dev.engel.estimation.Fit;
import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A budget tree, equations of the user's and durables in one model. */
class MixedModelsTest {
    private static final Path KINDS = Path.of("src/test/resources/kinds");
    private static final List<String> GOODS =
            List.of("food", "other_nondurables", "semi_durables", "housing", "other_services");
    private static final String DATA = "[data]\nfile = 'norway.csv'\nsample = '1968Q1..1978Q4'\n";
    private static final String STAGE =
            "[stage.total]\nform = 'aids'\nseasonal = true\ngoods = ['" + String.join("', '", GOODS) + "']\n";
    private static final String FUNCTION = "[equation.c]\nformula = 'ln(total_value) = a + b * ln(income) + g *"
            + " ln(total_value(-4))'\nparameters = ['a', 'b', 'g']\n";

    @TempDir
    Path folder;

    private Path run(String command, Object model, Object... options) {
        Path out = folder.resolve(command + "-" + Engel.stem(Path.of(model.toString())) + options.length);
        Engel.run(Stream.concat(Stream.of(command, model, "--out", out), Stream.of(options))
                        .toArray())
                .succeeds();
        return out;
    }

    private Path scenario(String name, String keys) throws IOException {
        return Files.writeString(
                folder.resolve(name + ".toml"), "span = '1979..1982'\n[[shock]]\n" + keys.replace(';', '\n'));
    }

    private static Csv.Row row(Path file, String... columnsAndValues) {
        return Csv.read(file).stream()
                .filter(row -> IntStream.range(0, columnsAndValues.length / 2)
                        .allMatch(k -> row.text(columnsAndValues[2 * k]).equals(columnsAndValues[2 * k + 1])))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void anIncomeShockMovesTheGoodsThroughTheConsumptionFunction() throws IOException {
        Path model = Engel.model(folder, "both", DATA + STAGE + FUNCTION);
        Map<String, Double> estimates = Kvarts.estimates(run("estimate", model));
        Path out = run("simulate", model, "--scenario", scenario("income", "input = 'income'; percent = 10"));
        double lnTotal = 0;
        for (int year = 1979; year <= 1982; year++) {
            String period = year + "Q4";
            lnTotal = estimates.get("b") * Math.log(1.1) + estimates.get("g") * lnTotal;
            Csv.Row total = row(out.resolve("scenario.csv"), "period", period, "good", "total", "measure", "value");
            assertThat(total.number("percent")).isCloseTo(100 * Math.expm1(lnTotal), within(1e-8));
            double spending = 0;
            for (String good : GOODS) {
                spending += row(out.resolve("scenario.csv"), "period", period, "good", good, "measure", "value")
                        .number("scenario");
                double percent = row(out.resolve("scenario.csv"), "period", period, "good", good, "measure", "volume")
                        .number("percent");
                Csv.Row fan = row(out.resolve("fan.csv"), "period", period, "good", good, "measure", "percent");
                assertThat(percent).isPositive().isStrictlyBetween(fan.number("p5"), fan.number("p95"));
            }
            assertThat(spending).isCloseTo(total.number("scenario"), withinPercentage(1e-8));
        }
    }

    @Test
    void aStageUsesADerivedSeriesAsItWouldAColumn() throws IOException {
        Map<String, Double> derived = Kvarts.estimates(run(
                "estimate",
                Engel.model(
                        folder, "derived", DATA + STAGE + "terms = ['twice']\n[derived]\ntwice =" + " '2 * income'")));
        Map<String, Double> plain =
                Kvarts.estimates(run("estimate", Engel.model(folder, "plain", DATA + STAGE + "terms = ['income']")));
        assertThat(plain.keySet()).anyMatch(name -> name.contains("income"));
        plain.forEach((name, value) -> assertThat(derived.get(name.replace("income", "twice")))
                .as(name)
                .isCloseTo(name.contains("income") ? value / 2 : value, withinPercentage(1e-3)));
    }

    @Test
    void everyCommandKeepsTheEquations() throws IOException {
        Path model = Engel.model(folder, "both", DATA + STAGE + FUNCTION);
        Path out = run("run", model);
        Engel.run("elasticities", model, "--out", out).succeeds();
        assertThat(Fit.load(out.resolve("fit.json")).coefficient("c", "g").estimate())
                .isBetween(0.7, 0.9);
        assertThat(row(run("export", out, "--format", "r").resolve("r_names.csv"), "engel_name", "total_value")
                        .text("kind"))
                .isEqualTo("endogenous");
    }

    @Test
    void anEquationsTrendDoesNotDependOnTheStages() throws IOException {
        String equation = "[equation.c]\nformula = 'ln(total_value) = a + b * trend'\nparameters = ['a', 'b']\n";
        assertThat(Kvarts.estimates(run(
                                "estimate",
                                Engel.model(folder, "with", DATA + STAGE + "terms = ['trend']\n" + equation)))
                        .get("a"))
                .isCloseTo(
                        Kvarts.estimates(run("estimate", Engel.model(folder, "without", DATA + STAGE + equation)))
                                .get("a"),
                        within(1e-10));
    }

    @Test
    void aShockThatMakesPurchasesNegativeIsRefused() throws IOException {
        Path model = KINDS.resolve("durables.toml");
        Path scenario = scenario("dear", "input = 'vehicles_user_cost'; percent = 300");
        Engel.run("simulate", model, "--scenario", scenario, "--out", folder)
                .fails(1, "The scenario drives vehicles_volume" + " negative in 1979Q1", "--allow-negative");
        Csv.Row first = row(
                run("simulate", model, "--scenario", scenario, "--allow-negative")
                        .resolve("scenario.csv"),
                "good",
                "vehicles_volume");
        assertThat(first.number("reference")).isNegative();
        assertThat(first.text("percent")).isEmpty();
    }

    @Test
    void anExplodingEquationIsRefused() throws IOException {
        Engel.run(
                        "run",
                        Engel.model(
                                folder,
                                "wild",
                                DATA + "[equation.c]\nformula = 'total_value = g *"
                                        + " total_value(-1)'\nparameters = ['g']\ngiven = { g = 3 }"),
                        "--out",
                        folder.resolve("out"))
                .fails(1, "The dynamic simulation explodes", "total_value");
    }

    @Test
    void aSweepGoesThroughTheRestrictions() throws IOException {
        Path model = KINDS.resolve("durables.toml");
        String shock = "input = 'consumption_volume'; add = 1000;";
        double change = 0;
        for (String[] good : new String[][] {
            {"food_volume", "food_price"},
            {"other_services_volume", "other_services_price"},
            {"vehicles_stock", "vehicles_user_cost"}
        }) {
            Path swept = run(
                            "simulate",
                            model,
                            "--scenario",
                            scenario(
                                    "sweep",
                                    shock + "[sweep]; parameter = 'marginal_share[food]'; values = [0.1,"
                                            + " 0.3]; show = '" + good[0] + "'"),
                            "--draws",
                            0)
                    .resolve("sweep.csv");
            double spending = (row(swept, "value", "0.3").number("difference")
                            - row(swept, "value", "0.1").number("difference"))
                    * Models.NORWAY.get(good[1]).get(Period.parse("1978Q4"));
            if (good[0].equals("food_volume")) {
                assertThat(spending).isGreaterThan(100);
            }
            change += spending;
        }
        // What food gains, the other goods lose.
        assertThat(change).isCloseTo(0, within(1e-6));
    }

    @Test
    void durablesOnTopLeaveTheStageAsItIsAndFeedIt() throws IOException {
        Path model = KINDS.resolve("durables-on-top.toml");
        Map<String, Double> whole = Kvarts.estimates(run("estimate", model));
        Kvarts.estimates(
                        run(
                                "estimate",
                                Engel.model(
                                        folder,
                                        "stage",
                                        DATA + "[stage.nondurables]\nform ="
                                                + " 'aids'\nseasonal = true\ngoods = ['food', 'other_nondurables', 'semi_durables']")))
                .forEach((name, value) -> assertThat(whole.get(name)).as(name).isCloseTo(value, within(1e-8)));
        Path paths = run(
                        "simulate",
                        model,
                        "--scenario",
                        scenario("cars", "input = 'vehicles_user_cost';" + " percent = -5"),
                        "--draws",
                        0)
                .resolve("scenario.csv");
        assertThat(row(paths, "period", "1982Q4", "good", "vehicles_stock").number("percent"))
                .isGreaterThan(1);
        assertThat(row(paths, "period", "1982Q4", "good", "food", "measure", "volume")
                        .number("percent"))
                .isGreaterThan(0.01);
    }

    @Test
    void residualsAfterTheSampleAreTheDataLessTheEquation() throws IOException {
        Path out = run("run", Engel.model(folder, "short", DATA + FUNCTION), "--sample", "1968Q1..1977Q4");
        Map<String, Double> estimates = Kvarts.estimates(out);
        ToDoubleBiFunction<String, String> ln =
                (name, period) -> Math.log(Models.NORWAY.get(name).get(Period.parse(period)));
        assertThat(row(out.resolve("residuals.csv"), "period", "1978Q2").number("residual"))
                .isCloseTo(
                        ln.applyAsDouble("total_value", "1978Q2")
                                - estimates.get("a")
                                - estimates.get("b") * ln.applyAsDouble("income", "1978Q2")
                                - estimates.get("g") * ln.applyAsDouble("total_value", "1977Q2"),
                        within(1e-10));
    }

    @Test
    void theTotalReachesTheHoldoutAndTheRoots() throws IOException {
        String dynamic = DATA + STAGE + "dynamics = 'ecm'\n";
        Path model = Engel.model(folder, "nominal", dynamic);
        Map<String, String> nominal = Engel.contents(run("run", model, "--holdout", 4));
        Map<String, String> flag = Engel.contents(run("run", model, "--holdout", 4, "--total", "real"));
        Map<String, String> key = Engel.contents(
                run("run", Engel.model(folder, "real", dynamic + "[simulation]\ntotal = 'real'"), "--holdout", 4));
        for (String file : List.of("holdout.csv", "tests.csv")) {
            assertThat(flag.get(file)).as(file).isEqualTo(key.get(file)).isNotEqualTo(nominal.get(file));
        }
    }
}
