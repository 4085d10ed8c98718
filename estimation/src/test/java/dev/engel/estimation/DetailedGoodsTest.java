package dev.engel.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.estimation.internal.detailed.FormComparison;
import dev.engel.estimation.internal.hypothesis.TestedRestriction;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.internal.TextFile;
import dev.engel.model.Model;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.Response;
import dev.engel.numerics.internal.LocalLevel;
import dev.engel.simulation.AddFactors;
import dev.engel.simulation.Simulation;
import dev.engel.simulation.Simulator;
import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import dev.engel.testing.Shared;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The forms with one equation a good. The fixture comes from {@code statsmodels/detailed.py}. */
class DetailedGoodsTest {
    private static final String WALK = "form = 'log-linear'\nconstant = 'random-walk'";
    private static final Map<String, String> FORMS = Map.of(
            "share-trend", "form = 'share-trend'",
            "piglog", "form = 'piglog'",
            "cbs", "form = 'cbs'",
            "cbs-iv", "form = 'cbs'\nincome = 'housing_value'",
            "log-linear", "form = 'log-linear'",
            "random-walk", WALK);
    private static final List<String> NORWEGIAN =
            List.of("food", "other_nondurables", "semi_durables", "housing", "other_services");

    /** With a synthetic population. */
    private static final Dataset NORWAY = Models.NORWAY.with(Series.of(
            "population",
            Period.parse("1966Q1"),
            IntStream.range(0, 52).mapToDouble(t -> 3750 + 6 * t).toArray()));

    private static List<Csv.Row> expected(String form) {
        List<Csv.Row> rows = Csv.read(Path.of("src/test/resources/statsmodels/detailed.csv")).stream()
                .filter(row -> row.text("form").equals(form))
                .toList();
        assertThat(rows).hasSizeGreaterThanOrEqualTo(30);
        return rows;
    }

    private static FitResult american(String keys) {
        return Models.fit(
                        TextFile.read(Shared.file("models/us-log-linear.toml"), 1)
                                .replace("form = \"log-linear\"", keys),
                        Dataset.read(Shared.file("data/us-annual.csv")))
                .result();
    }

    private static FitResult norwegian(String keys, List<String> goods, Dataset data) {
        return Models.fit(
                        "[data]\nsample = '1967Q1..1978Q4'\npopulation = 'population'\n[stage.total]\nseasonal = true\n"
                                + keys.replace("housing_value", "housing_volume") + "\ngoods = ['"
                                + String.join("', '", goods)
                                + "']",
                        data)
                .result();
    }

    @ParameterizedTest
    @ValueSource(strings = {"share-trend", "piglog", "cbs", "cbs-iv", "log-linear"})
    void leastSquaresMatchesStatsmodels(String form) {
        FitResult fit = american(FORMS.get(form));
        for (Csv.Row row : expected(form)) {
            Coefficient found = Fit.of(fit).coefficient("total", row.text("name"));
            assertThat(found.estimate())
                    .as(row.text("name"))
                    .isCloseTo(row.number("value"), within(1e-8 * row.number("std_error")));
            assertThat(found.standardError() / row.number("std_error"))
                    .as(row.text("name"))
                    .isCloseTo(1, within(1e-8));
        }
    }

    @Test
    void theRandomWalkMatchesTheUnobservedComponentsModel() {
        FitResult fit = american(WALK);
        for (Csv.Row row : expected("random-walk")) {
            Coefficient found = Fit.of(fit).coefficient("total", row.text("name"));
            boolean variance = row.text("name").contains("variance");
            assertThat(found.estimate())
                    .as(row.text("name"))
                    .isCloseTo(row.number("value"), within(variance ? 1e-9 : 1e-5));
            if (row.text("name").matches("(engel|own_price).*")) {
                // Statsmodels also counts the sample's chance covariance with the two variances, whose expectation is
                // zero.
                assertThat(found.standardError() / row.number("std_error"))
                        .as(row.text("name"))
                        .isBetween(0.95, 1 + 1e-4);
            }
        }
        for (Csv.Row row : expected("walk-path")) {
            String[] name = row.text("name").split(" ");
            assertThat(
                            name[0].equals("log_likelihood")
                                    ? Fit.of(fit).logLikelihood("total." + name[1])
                                    : fit.history()
                                            .series(new Variable(name[1], "level"))
                                            .get(Period.parse(name[0])))
                    .as(row.text("name"))
                    .isCloseTo(row.number("value"), within(name[0].equals("log_likelihood") ? 1e-7 : 1e-5));
        }
        assertThat(Fit.of(fit).coefficients())
                .anyMatch(one -> one.status() == Coefficient.Status.AT_BOUND && one.estimate() == 0);
    }

    @Test
    void theSlutskyElasticitiesAllowForTheSumOverAllGoods() {
        FormComparison comparison = FormComparison.all(american("form = 'piglog'\nincome = 'housing_value'"))
                .get(0);
        for (Csv.Row row : expected("slutsky")) {
            String[] name = row.text("name").split(" ");
            Estimate found = comparison.forms().stream()
                    .filter(form -> form.form().keyword().equals(name[0]))
                    .findFirst()
                    .flatMap(form -> form.response(name[1], Response.SLUTSKY))
                    .orElseThrow();
            assertThat(found.value()).isCloseTo(row.number("value"), within(1e-9));
            assertThat(found.standardError()).isCloseTo(row.number("std_error"), within(1e-9));
        }
        assertThat(comparison.flags("vehicles")).contains(FormComparison.Flag.POSITIVE_PRICE);
        assertThat(comparison.flags("fuel"))
                .contains(FormComparison.Flag.NEGATIVE_ENGEL, FormComparison.Flag.ENGEL_DISAGREES);
        assertThat(comparison.flags("transport_services")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"share-trend", "piglog", "cbs", "cbs-iv", "log-linear", "random-walk"})
    void unitsAndTheOrderOfGoodsMoveOnlyTheConstants(String form) {
        FitResult plain = norwegian(FORMS.get(form), NORWEGIAN, NORWAY);
        List<String> reversed = new ArrayList<>(NORWEGIAN);
        Collections.reverse(reversed);
        Dataset rescaled =
                Models.scaled(Models.scaled(Models.scaled(NORWAY, "_value", 1e3), "_volume", 1e3), "population", 7);
        FitResult other = norwegian(FORMS.get(form), reversed, rescaled);
        Fit.of(plain).coefficients().stream()
                .filter(one -> !one.parameter().startsWith("constant"))
                .forEach(one -> assertThat(Fit.of(other)
                                .coefficient("total", one.parameter())
                                .estimate())
                        .as(one.parameter())
                        .isCloseTo(
                                one.estimate(),
                                within(1e-5 * (Double.isNaN(one.standardError()) ? 0 : one.standardError()))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"share-trend", "piglog", "cbs", "log-linear", "random-walk"})
    void aGroupInATreeAddsUpAndItsResidualsGiveHistory(String form) {
        Fit fit = Models.fit("""
                [data]
                sample = '1967Q1..1978Q4'
                population = 'population'
                [stage.total]
                form = 'aids'
                seasonal = true
                goods = ['goods', 'housing', 'other_services']
                [stage.goods]
                seasonal = true
                goods = ['food', 'other_nondurables', 'semi_durables']
                """ + FORMS.get(form), NORWAY);
        Simulation free = Simulator.of(fit.system()).dynamic(fit.data(), fit.sample());
        Simulation fitted =
                Simulator.of(fit.system()).with(AddFactors.RESIDUALS).dynamic(fit.data(), fit.sample());
        for (Period period : fit.sample().periods()) {
            double sum = NORWEGIAN.subList(0, 3).stream()
                    .mapToDouble(good -> free.value(good).get(period))
                    .sum();
            assertThat(sum / free.value("goods").get(period)).isCloseTo(1, within(1e-12));
        }
        assertThat(free.relativeRmse("food")).isGreaterThan(1e-3);
        assertThat(fitted.relativeRmse("food")).isLessThan(1e-10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"share-trend", "piglog", "cbs", "log-linear", "random-walk"})
    void aNestCanBeOneOfTheGoods(String form) {
        Fit fit = Models.fit("""
        [data]
        sample = '1967Q1..1978Q4'
        [stage.services]
        form = 'ces'
        goods = ['housing', 'other_services']
        restrict = ['sigma = 0.5']
        [stage.total]
        seasonal = true
        goods = ['food', 'semi_durables', 'services']
        """ + FORMS.get(form));
        Simulator simulator = Simulator.of(fit.system());
        Simulation free = simulator.dynamic(fit.data(), fit.sample());
        Period last = fit.sample().last();
        assertThat(Stream.of("food", "semi_durables", "housing", "other_services")
                        .mapToDouble(good -> free.value(good).get(last))
                        .sum())
                .isCloseTo(free.value("total").get(last), withinPercentage(1e-10));
        assertThat(simulator
                        .with(AddFactors.RESIDUALS)
                        .dynamic(fit.data(), fit.sample())
                        .relativeRmse("housing"))
                .isLessThan(1e-10);
    }

    @Test
    void perHeadIsTheCbsFormOnVolumesPerHead() {
        Dataset perHead = NORWAY;
        for (String good : NORWEGIAN) {
            double[] volumes = NORWAY.get(good + "_volume").toArray();
            Arrays.setAll(volumes, t -> volumes[t] / NORWAY.get("population").toArray()[t]);
            perHead = perHead.with(Series.of(good + "_volume", NORWAY.span().first(), volumes));
        }
        double expected = Fit.of(norwegian("form = 'cbs'", NORWEGIAN, perHead))
                .coefficient("total", "beta[food]")
                .estimate();
        assertThat(Fit.of(norwegian("form = 'cbs'\nper_head = true", NORWEGIAN, NORWAY))
                        .coefficient("total", "beta[food]")
                        .estimate())
                .isCloseTo(expected, within(1e-10));
        assertThat(Fit.of(norwegian("form = 'cbs'", NORWEGIAN, NORWAY))
                        .coefficient("total", "beta[food]")
                        .estimate())
                .isNotCloseTo(expected, within(1e-6));
    }

    @Test
    void aBadGoodIsSetAsideAndTheOthersAreAsIfItWereFitted() {
        Dataset unbought = Models.changed(NORWAY, "housing_volume", "1970Q2", 0);
        Dataset nearly = Models.changed(NORWAY, "housing_volume", "1970Q2", 1e-9);
        FitResult fit = norwegian("form = 'log-linear'\nrestrict = ['own_price[housing] <= 0']", NORWEGIAN, unbought);
        assertThat(Fit.of(fit).warnings())
                .anyMatch(warning -> warning.contains("housing has no equation") && warning.contains("1970Q2"));
        assertThat(Fit.of(fit).coefficients())
                .map(Coefficient::parameter)
                .contains("mean_share[housing]")
                .doesNotContain("engel[housing]");
        assertThat(Fit.of(fit).coefficient("total", "engel[food]").estimate())
                .isCloseTo(
                        Fit.of(norwegian("form = 'log-linear'", NORWEGIAN, nearly))
                                .coefficient("total", "engel[food]")
                                .estimate(),
                        within(1e-9));
        assertThat(Estimator.defaults()
                        .fit(Model.of(fit.model()), NORWAY)
                        .coefficient("total", "engel[housing]")
                        .estimate())
                .isFinite();
        assertThat(Fit.of(norwegian("form = 'piglog'", NORWEGIAN, unbought)).warnings())
                .noneMatch(warning -> warning.contains("no equation"));
    }

    @Test
    void aGoodWithAGapLeavesTheTotal() {
        FitResult fit =
                norwegian("form = 'cbs'", NORWEGIAN, Models.changed(NORWAY, "housing_volume", "1970Q2", Double.NaN));
        FitResult without = norwegian(
                "form = 'cbs'",
                NORWEGIAN.stream().filter(good -> !good.equals("housing")).toList(),
                NORWAY);
        assertThat(Fit.of(fit).warnings())
                .anyMatch(warning -> warning.contains("housing has no usable figures for 1970Q2"));
        assertThat(Fit.of(fit).coefficient("total", "frisch").estimate())
                .isCloseTo(Fit.of(without).coefficient("total", "frisch").estimate(), within(1e-9));
    }

    @Test
    void aBoundOnAWalkingGoodGivesTheFitAtThatValue() {
        FitResult bound = american(WALK + "\nrestrict = ['own_price[*] <= 0']");
        FitResult fixed = american(WALK + "\nrestrict = ['own_price[vehicles] = 0']");
        assertThat(Fit.of(bound).coefficient("total", "own_price[vehicles]").status())
                .isEqualTo(Coefficient.Status.AT_BOUND);
        assertThat(Fit.of(bound).logLikelihood("total.vehicles"))
                .isCloseTo(Fit.of(fixed).logLikelihood("total.vehicles"), within(1e-6));
        assertThat(TestedRestriction.all(fixed, any -> true)
                        .get(0)
                        .statistic("lr")
                        .orElseThrow()
                        .value())
                .isCloseTo(
                        2
                                * (Fit.of(american(WALK)).logLikelihood("total.vehicles")
                                        - Fit.of(fixed).logLikelihood("total.vehicles")),
                        within(1e-6));
    }

    @Test
    void aRestrictionAcrossGoodsIsRefused() {
        assertThatThrownBy(() -> norwegian(
                        "form = 'log-linear'\nrestrict = ['engel[food] = engel[housing]']", NORWEGIAN, NORWAY))
                .hasMessageContaining("fits each good alone");
    }

    @Test
    void theLevelWalksOnThroughPeriodsThatAreLeftOut() {
        // Two observations three periods apart differ by three steps of the level and two noises.
        LocalLevel filter = new LocalLevel(2, 0.5, new int[] {0, 3});
        assertThat(filter.errorVariance(1)).isEqualTo(3 * 2 + 2 * 0.5);
        assertThat(filter.smoothed(new double[] {0, 7})).containsExactly(new double[] {0.5, 6.5}, within(1e-12));
    }
}
