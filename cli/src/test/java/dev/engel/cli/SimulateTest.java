package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.engel.estimation.Fit;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.StageQuantities;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.simulation.Simulator;
import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import dev.engel.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulateTest {
    private static final String THREE =
            "[data]\nfile = 'norway.csv'\n[stage.s]\ngoods = ['food', 'semi_durables', 'other_services']\n";

    @TempDir
    Path folder;

    private Engel simulate(Object model, String scenario, Object... options) throws IOException {
        Path file = Files.writeString(folder.resolve("scenario.toml"), scenario);
        return Engel.run(Stream.concat(
                        Stream.of("simulate", model, "--scenario", file, "--out", folder.resolve("out")),
                        options.length == 0 ? Stream.of("--draws", 0) : Stream.of(options))
                .toArray());
    }

    private Csv.Row result(String period, String good, String measure) {
        return Csv.read(folder.resolve("out/scenario.csv")).stream()
                .filter(row -> List.of(row.text("period"), row.text("good"), row.text("measure"))
                        .equals(List.of(period, good, measure)))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void theBundledTaxRaisesThePriceAndCostsAboutItsShareOfSpending() {
        assertThat(Engel.run("simulate", "modag-2012", "--scenario", "electricity-tax", "--out", folder.resolve("out"))
                        .succeeds()
                        .out())
                .contains("from 0% to 25%", "Törnqvist");
        assertThat(result("2010", "electricity", "price").number("percent")).isCloseTo(25, within(1e-10));
        assertThat(result("2029", "electricity", "volume").number("reference")).isCloseTo(32342, within(1e-6));
        assertThat(result("2029", "electricity", "volume").number("percent")).isBetween(-12.0, -8.0);
        assertThat(Csv.read(folder.resolve("out/cost.csv")).get(0).number("cost"))
                .isCloseTo(0.25 * 32342, withinPercentage(2));
    }

    @Test
    void aProjectionThatFailsByRepeatingABadYearNamesTheRemedy() throws IOException {
        Object[] options = {"--priors", "standard", "--draws", 0};
        simulate("norway", "", options).fails(1, "vehicles negative", "before 1979Q1", "add_factors = \"fading\"");
        simulate("norway", "add_factors = 'fading'", options).succeeds();
    }

    @Test
    void theResidualOfAnExcludedPeriodIsNotHeld() throws IOException {
        Path model =
                Engel.model(folder, "m", THREE.replace("[stage", "exclude = ['1978Q4']\n[stage") + "form = 'aids'");
        String scenario = "span = '1979..1980'\nextend.total = { level = 16000 }\n";
        assertThat(simulate(model, scenario).succeeds().out())
                .contains("residuals of 1977Q4..1978Q3", "start from the data of 1978Q4");
        double held = result("1980Q4", "food", "volume").number("reference");

        Path data = folder.resolve("norway.csv");
        Files.writeString(data, Files.readString(data).replaceFirst("1978Q4,[^,]*", "1978Q4,9000"));
        simulate(model, scenario).succeeds();
        assertThat(result("1980Q4", "food", "volume").number("reference")).isCloseTo(held, withinPercentage(1e-7));
        simulate(model, "add_factors = 'fading'\n" + scenario).succeeds();
        assertThat(result("1980Q4", "food", "volume").number("reference")).isGreaterThan(1.1 * held);
    }

    @Test
    void inputsGoOnByLevelGrowthOrFileAndTheAccountsFollow() throws IOException {
        Files.writeString(folder.resolve("path.csv"), "period,oil\n2010,1.1\n2011,1.3\n");
        simulate("modag-2012", """
                span = "2010..2011"
                [extend]
                prices = { growth = 2 }
                fuel_price = { file = "path.csv", column = "oil" }
                total = { growth = 3 }
                visitors_volume = { level = 1000 }
                """).succeeds();
        assertThat(result("2011", "food", "price").number("reference")).isCloseTo(1.0404, within(1e-12));
        assertThat(result("2011", "fuel", "price").number("reference")).isEqualTo(1.3);
        assertThat(result("2011", "total", "with_outside").number("reference"))
                .isCloseTo(781152 * 1.0609 + 0.2416 * 1030000, within(1e-6));
        assertThat(result("2011", "food", "with_visitors").number("reference")
                        - result("2011", "food", "volume").number("reference"))
                .isCloseTo(140, within(1e-8));
    }

    @Test
    void aTemporaryShockDiesOutAndAPermanentOneGivesTheElasticity() throws IOException {
        simulate(
                        "modag-2012",
                        "span = '2010..2200'\n[[shock]]\ninput = 'population'\npercent = 5\nperiods = '2012..2013'")
                .succeeds();
        assertThat(result("2011", "food", "volume").number("percent")).isCloseTo(0, within(1e-10));
        assertThat(result("2012", "food", "volume").number("percent")).isGreaterThan(1);
        assertThat(result("2200", "food", "volume").number("percent")).isCloseTo(0, within(1e-8));
        simulate("modag-1995", "[[shock]]\ninput = 'total'\npercent = 1").succeeds();
        Fit fit = Models.fit(Models.EXAMPLES.resolve("modag-1995.toml"));
        assertThat(result("1995", "food", "volume").number("percent"))
                .isCloseTo(
                        Simulator.of(fit.system())
                                .elasticities(fit.data(), fit.sample())
                                .value("food", "total", 3),
                        within(1e-9));
    }

    @Test
    void addFactorsAreFittedHeldFadingOrZero() throws IOException {
        simulate("norway", "span = '1970..1979'\nadd_factors = 'fitted'").succeeds();
        assertThat(result("1978Q4", "food", "volume").number("reference")).isCloseTo(4944.8, within(1e-7));
        Path model = Engel.model(folder, "static", THREE + "form = 'aids'\nprice_index = 'laspeyres'");
        Map<String, Double> volumes = new HashMap<>();
        for (String rule : List.of("'held'", "'zero'", "'fading'\nhalf_life = 3")) {
            simulate(model, "add_factors = " + rule).succeeds();
            volumes.put(rule.substring(1, 5), result("1981Q4", "food", "volume").number("reference"));
        }
        assertThat(volumes.get("held")).isCloseTo(4944.8, within(1e-7)).isNotCloseTo(volumes.get("zero"), within(1.0));
        assertThat(volumes.get("fadi")).isCloseTo((volumes.get("held") + volumes.get("zero")) / 2, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tobacco", "abroad", "fuel", "other_durables"})
    void aHeldGoodFollowsItsPathWhileTheTotalHolds(String good) throws IOException {
        simulate("modag-2012", "[[hold]]\ngood = '" + good + "'\ngrowth = -2\nperiods = '2012..2020'")
                .succeeds();
        assertThat(result("2011", good, "volume").number("percent")).isCloseTo(0, within(1e-9));
        assertThat(result("2014", good, "volume").number("percent"))
                .isCloseTo(100 * (Math.pow(0.98, 3) - 1), within(1e-9));
        assertThat(result("2014", "total", "value").number("percent")).isCloseTo(0, within(1e-9));
        assertThat(result("2029", good, "volume").number("percent")).isGreaterThan(-5);
    }

    @Test
    void whoAdjustsToAHeldGoodDoesNotDependOnTheDroppedOne() throws IOException {
        String scenario = "[[hold]]\ngood = 'food'\nlevel = 4000";
        simulate(Engel.model(folder, "a", THREE + "form = 'aids'"), scenario).succeeds();
        double expected = result("1980Q1", "semi_durables", "volume").number("scenario");
        simulate(
                        Engel.model(
                                folder,
                                "b",
                                THREE.replace("'food', ", "")
                                                .replace(
                                                        "]\ngoods = ['semi_durables', 'other_services'",
                                                        "]\ngoods = ['other_services', 'semi_durables', 'food'")
                                        + "form = 'aids'"),
                        scenario)
                .succeeds();
        assertThat(result("1980Q1", "semi_durables", "volume").number("scenario"))
                .isCloseTo(expected, withinPercentage(1e-7));
    }

    @Test
    void theCompensatingVariationIsThatOfTheLesExpenditureFunction() throws IOException {
        simulate(
                        Engel.model(
                                folder,
                                "les",
                                THREE + "form = 'les'\n[stage.s.given]\n'minimum[*]' = 1000\n"
                                        + "'marginal_share[food]' = 0.3\n'marginal_share[semi_durables]' = 0.3"),
                        "add_factors = 'zero'\n[[shock]]\ntax = 'food'\nrate = 65\nwas = 10")
                .succeeds();
        double minimum = 1000
                * Stream.of("food", "semi_durables", "other_services")
                        .mapToDouble(good -> result("1979Q1", good, "price").number("reference"))
                        .sum();
        double expected = 1000 * result("1979Q1", "food", "price").number("difference")
                + (result("1979Q1", "s", "value").number("reference") - minimum) * (Math.pow(1.5, 0.3) - 1);
        Csv.Row cost = Csv.read(folder.resolve("out/cost.csv")).get(0);
        assertThat(cost.text("method")).isEqualTo("compensating_variation");
        assertThat(cost.number("cost")).isCloseTo(expected, withinPercentage(1e-7));
    }

    @Test
    void fansSurroundThePathWhateverTheThreads() throws IOException {
        Path model = Engel.model(folder, "aids", THREE + "form = 'aids'\nseasonal = true");
        String scenario = "span = '1979..1980'\nadd_factors = 'zero'\n[[shock]]\ninput = 'food_price'\npercent = 10";
        simulate(model, scenario, "--threads", 1).succeeds();
        Map<String, String> first = Engel.contents(folder.resolve("out"));
        simulate(model, scenario, "--threads", 3).succeeds();
        assertThat(Engel.contents(folder.resolve("out"))).isEqualTo(first);
        for (Csv.Row row : Csv.read(folder.resolve("out/fan.csv"))) {
            double centre = result(row.text("period"), row.text("good"), "volume")
                    .number(row.text("measure").equals("volume") ? "scenario" : "percent");
            assertThat(centre).isStrictlyBetween(row.number("p25"), row.number("p75"));
        }
    }

    @Test
    void aHugeShockGivesASolutionOrNamesTheGoodAndPeriod() throws IOException {
        simulate("modag-2012", "[[shock]]\ninput = 'electricity_price'\npercent = 500")
                .succeeds();
        simulate("modag-2012", "[[shock]]\ninput = 'other_services_price'\npercent = 500")
                .fails(1, "energy negative in 2010");
    }

    @Test
    void allFaultsOfAScenarioComeTogether() throws IOException {
        simulate("modag-2012", """
                add_factor = "zero"
                [extend]
                total = { growth = 1, level = 2 }
                [[shock]]
                input = "food"
                periods = "1990"
                [[hold]]
                good = "tobaco"
                """)
                .fails(
                        2,
                        "6 faults",
                        "Did you mean \"add_factors\"?",
                        "line 3: extend.total needs exactly one",
                        "Did you mean \"food_price\"?",
                        "outside the simulated span",
                        "\"tobacco\"");
        simulate("modag-2012", "[[shock]]\ninput = 'prices'\npercent = -100").fails(2, "would be 0 in 2010");
        simulate("modag-2012", "span = '2015..2020'").fails(2, "the data end in 2009");
    }

    /** Far ahead, the response to spending is the Engel elasticity. */
    @ParameterizedTest
    @ValueSource(strings = {"two-step", "one-step"})
    void theFansOfAFreeErrorCorrectionAreWiderThanItsStandardErrorsSay(String procedure) throws IOException {
        Path model = Files.writeString(
                folder.resolve("four.toml"),
                "[data]\nfile = '" + Shared.file("data/us-annual.csv").toAbsolutePath()
                        + "'\nsample = '1960..2019'\n[stage.s]\nform = 'aids'\ngoods = ['food', 'clothing',"
                        + " 'other_nondurables', 'other_services']\ndynamics = 'ecm'\nprocedure = '"
                        + procedure + "'");
        Path scenario = Files.writeString(
                folder.resolve("rich.toml"), "span = '2020..2119'\n[[shock]]\ninput = 'total'\npercent = 1");
        Engel.run("simulate", model, "--scenario", scenario, "--draws", 99, "--out", folder.resolve("fan"))
                .succeeds();
        Csv.Row last = Csv.read(folder.resolve("fan/fan.csv")).stream()
                .filter(row -> row.text("period").equals("2119")
                        && row.text("good").equals("food")
                        && row.text("measure").equals("percent"))
                .findFirst()
                .orElseThrow();
        FitResult fit = Models.fit(model).result();
        double error = new StageQuantities(fit.equationSystem().stage("s"), fit.steps(), fit.history(), false)
                .estimate(new Parameter("s", "engel", List.of("food")))
                .standardError();
        assertThat(last.number("p95") - last.number("p5")).isGreaterThan(1.5 * 2 * 1.645 * error);
    }
}
