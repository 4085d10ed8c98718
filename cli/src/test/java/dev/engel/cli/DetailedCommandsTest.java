package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.estimation.Fit;
import dev.engel.simulation.Simulator;
import dev.engel.testing.Csv;
import dev.engel.testing.Shared;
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

/** The commands on stages that fit each good alone. */
class DetailedCommandsTest {
    private static final String WALK = "form = 'log-linear'\nconstant = 'random-walk'";

    @TempDir
    Path folder;

    @Test
    void theSharedModelRunsAsItStands() {
        Engel run = Engel.run("run", Shared.file("models/us-log-linear.toml"), "--out", folder)
                .succeeds();
        assertThat(run.out()).contains("The forms side by side", "The Frisch parameter by CBS is -2.53");
        assertThat(Csv.read(folder.resolve("coefficients.csv")))
                .map(row -> row.text("parameter"))
                .contains("constant[food]", "engel[food]", "own_price[health]")
                .hasSize(45);
        assertThat(Csv.read(folder.resolve("forms.csv")).stream()
                        .map(row -> row.text("form"))
                        .distinct())
                .containsExactly("share-trend", "piglog", "cbs", "log-linear", "random-walk");
    }

    @ParameterizedTest
    @ValueSource(strings = {WALK, "form = 'cbs'"})
    void aStoredFitWithGoodsSetAsideGivesTheSameFiles(String form) throws IOException {
        Path model = ManyGoods.model(folder, 11, form);
        Engel first = Engel.run("elasticities", model, "--out", folder.resolve("first"))
                .succeeds();
        assertThat(first.err()).contains("good_8 has no equation", "good_10 has no usable figures for 1989");
        Engel.run("elasticities", folder.resolve("first"), "--out", folder.resolve("second"))
                .succeeds();
        assertThat(Engel.contents(folder.resolve("second"))).isEqualTo(Engel.contents(folder.resolve("first")));
        Engel.run("estimate", folder.resolve("first"), "--sample", "1991..2019", "--out", folder.resolve("later"))
                .succeeds();
        assertThat(folder.resolve("later/coefficients.csv")).content().doesNotContain("mean_share");
    }

    @Test
    void theBootstrapOfAWalkHasTheSpreadOfItsStandardErrors() throws IOException {
        Engel.run("estimate", ManyGoods.model(folder, 7, WALK), "--bootstrap", 59, "--out", folder)
                .succeeds();
        Map<String, Double> errors = Csv.read(folder.resolve("coefficients.csv")).stream()
                .collect(Collectors.toMap(row -> row.text("parameter"), row -> row.number("std_error")));
        assertThat(Csv.read(folder.resolve("bootstrap.csv")))
                .filteredOn(row -> row.text("parameter").startsWith("own_price"))
                .hasSize(7)
                .allSatisfy(row -> assertThat(row.number("std_error") / errors.get(row.text("parameter")))
                        .isBetween(0.5, 2.0));
    }

    @Test
    void aHeldGoodIsPaidForByTheOthersAndAWalkWidensTheFan() throws IOException {
        Path scenario = Files.writeString(folder.resolve("hold.toml"), "[[hold]]\ngood = 'good_1'\ngrowth = 1");
        Engel.run("simulate", ManyGoods.model(folder, 7, WALK), "--scenario", scenario, "--draws", 59, "--out", folder)
                .succeeds();
        Map<String, Double> percent = Csv.read(folder.resolve("scenario.csv")).stream()
                .filter(row -> row.text("period").equals("2021"))
                .collect(Collectors.toMap(
                        row -> row.text("good") + " " + row.text("measure"), row -> row.number("percent")));
        assertThat(percent.get("good_1 volume")).isGreaterThan(0);
        assertThat(percent.get("good_2 volume")).isNegative().isCloseTo(percent.get("good_3 volume"), within(0.01));
        assertThat(percent.get("total value")).isCloseTo(0, within(1e-9));
        List<Double> widths = Csv.read(folder.resolve("fan.csv")).stream()
                .filter(row ->
                        row.text("good").equals("good_2") && row.text("measure").equals("volume"))
                .map(row -> row.number("p95") - row.number("p5"))
                .toList();
        assertThat(widths.get(19)).isGreaterThan(1.5 * widths.get(0));
    }

    @Test
    void aSystemInDifferencesStandsStillWhenItsInputsDo() throws IOException {
        Path scenario = Files.writeString(folder.resolve("still.toml"), "");
        Engel.run(
                        "simulate",
                        ManyGoods.model(folder, 7, "form = 'cbs'"),
                        "--scenario",
                        scenario,
                        "--draws",
                        0,
                        "--out",
                        folder)
                .succeeds();
        double last =
                Dataset.read(folder.resolve("many.csv")).get("good_3_volume").get(Period.parse("2019"));
        assertThat(Csv.read(folder.resolve("scenario.csv")))
                .filteredOn(row ->
                        row.text("good").equals("good_3") && row.text("measure").equals("volume"))
                .hasSize(20)
                .allSatisfy(row -> assertThat(row.number("reference") / last).isCloseTo(1, within(1e-10)));
    }

    @Test
    void aForecastDoesNotSeeTheLevelsThatItIsToFind() throws IOException {
        Path model = ManyGoods.model(folder, 7, WALK);
        assertThat(Engel.run("run", model, "--holdout", 10, "--out", folder.resolve("held"))
                        .succeeds()
                        .out())
                .contains("smoothed from this same history");
        Engel.run("estimate", model, "--sample", "1960..2009", "--out", folder.resolve("short"))
                .succeeds();
        Fit shorter = Fit.load(folder.resolve("short/fit.json"));
        Series forecast = Simulator.of(shorter.system())
                .dynamic(shorter.data(), Span.parse("2010..2019"))
                .volume("good_1");
        assertThat(Csv.read(folder.resolve("held/holdout.csv")))
                .filteredOn(row -> row.text("good").equals("good_1"))
                .hasSize(10)
                .allSatisfy(row -> assertThat(row.number("model") / forecast.get(Period.parse(row.text("period"))))
                        .isCloseTo(1, within(1e-9)));
    }

    @Test
    void onlyWalksHaveALikelihoodRatioAgainstAWalk() throws IOException {
        Path fixed = Files.copy(ManyGoods.model(folder, 7, "form = 'log-linear'"), folder.resolve("fixed.toml"));
        Path imposed = Files.copy(
                ManyGoods.model(folder, 7, WALK + "\nrestrict = ['engel[good_2] = 1']"),
                folder.resolve("imposed.toml"));
        Path free = ManyGoods.model(folder, 7, WALK);
        assertThat(Engel.run("compare", fixed, free, "--out", folder.resolve("a"))
                        .succeeds()
                        .out())
                .contains("diffuse likelihood");
        assertThat(Engel.run("compare", imposed, free, "--out", folder.resolve("b"))
                        .succeeds()
                        .out())
                .contains("gives up")
                .doesNotContain("special case");
    }
}
