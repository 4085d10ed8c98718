package dev.engel.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.engel.NoSolutionException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.model.DemandSystem;
import dev.engel.model.Total;
import dev.engel.simulation.AddFactors;
import dev.engel.simulation.Elasticities;
import dev.engel.simulation.NegativeVolumes;
import dev.engel.simulation.Simulation;
import dev.engel.simulation.Simulator;
import dev.engel.testing.Models;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SimulationTest {
    /** Every form under and over every other, and every way to close or aggregate a stage. */
    static Stream<String> models() {
        Stream<String> nestings = Stream.of("les", "aids", "ces")
                .flatMap(top -> Stream.of("les", "aids", "ces")
                        .map(middle -> """
                [stage.total]
                form = '%s'
                goods = ['food', 'rest']
                seasonal = true
                %s
                [stage.rest]
                form = '%s'
                goods = ['services', 'semi_durables']
                seasonal = true
                %s
                [stage.services]
                form = 'ces'
                goods = ['housing', 'other_services']
                restrict = ['sigma = 1']
                """.formatted(top, options(top), middle, options(middle))));
        Stream<String> options = Stream.of(
                        "",
                        "residual = 'food'",
                        "aggregate = 'paasche'",
                        "aggregate = 'fisher'",
                        "aggregate = 'tornqvist'")
                .map(line -> Models.norwayWith("nondurables", line));
        return Stream.of(
                        nestings,
                        options,
                        Stream.of(Models.norwayWith("services", "restrict = ['sigma = 0']"), AgainstRTest.ECM))
                .flatMap(s -> s);
    }

    private static String options(String form) {
        return form.equals("ces") ? "restrict = ['sigma = 0.6']" : "";
    }

    @ParameterizedTest
    @MethodSource("models")
    void leavesAddUpToTheTotalAndPricesAloneMoveNothing(String toml) {
        Fit fit = Models.fit(toml);
        Simulator simulator = Simulator.of(fit.system());
        Simulation run = simulator.dynamic(fit.data(), fit.sample());
        Simulation doubled = simulator.dynamic(Models.scaled(fit.data(), "_price", 2), fit.sample());
        List<String> goods = fit.system().model().goods();
        for (Period period : fit.sample().periods()) {
            double total = goods.stream()
                    .mapToDouble(good -> fit.data().get(good + "_price").get(period)
                            * fit.data().get(good + "_volume").get(period))
                    .sum();
            double simulated = goods.stream()
                    .mapToDouble(good -> fit.data().get(good + "_price").get(period)
                            * run.volume(good).get(period))
                    .sum();
            assertThat(simulated / total).isCloseTo(1, within(1e-10));
            goods.forEach(good -> assertThat(
                            doubled.volume(good).get(period) / run.volume(good).get(period))
                    .isCloseTo(1, within(1e-10)));
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void residualsAsAddFactorsReproduceHistory(String toml) {
        Fit fit = Models.fit(toml);
        for (Total total : Total.values()) {
            Simulator simulator = Simulator.of(fit.system()).with(total);
            for (String good : fit.system().model().goods()) {
                assertThat(simulator
                                .with(AddFactors.RESIDUALS)
                                .dynamic(fit.data(), fit.sample())
                                .relativeRmse(good))
                        .isLessThan(1e-11);
                assertThat(simulator.dynamic(fit.data(), fit.sample()).relativeRmse(good))
                        .isGreaterThan(1e-3);
            }
        }
    }

    @Test
    void aRealTotalFixesTheSumOfVolumes() {
        Fit fit = Models.fit(Models.norway("[data]", "[simulation]\ntotal = 'real'\n[data]"));
        Simulation run = Simulator.of(fit.system()).dynamic(fit.data(), fit.sample());
        for (Period period : fit.sample().periods()) {
            double gap = fit.system().model().goods().stream()
                    .mapToDouble(good -> run.volume(good).get(period)
                            - run.observedVolume(good).get(period))
                    .sum();
            assertThat(gap).isCloseTo(0, within(1e-7));
        }
    }

    @Test
    void aStaticRunOfTheTopStageAloneGivesTheFittedShares() {
        FitResult fit = Models.fit(
                        "[stage.s]\nform = 'les'\ngoods = ['food', 'housing', 'vehicles']\ndynamics = 'habits'\nlag = 4")
                .result();
        Simulation run = Simulator.of(DemandSystem.of(fit.system())).staticRun(fit.data(), fit.sample());
        double[] fitted = fit.series(
                fit.steps().get(0).step().equations().get(0).equation().right());
        for (int t = 0; t < fitted.length; t++) {
            Period period = fit.sample().get(t);
            assertThat(run.value("food").get(period) / run.value("s").get(period))
                    .isCloseTo(fitted[t], within(1e-12));
        }
    }

    @Test
    void aChainedNestFollowsItsIndexFormula() {
        Fit fit = Models.fit(Models.norwayWith("nondurables", "aggregate = 'fisher'"));
        Series price = Simulator.of(fit.system())
                .with(AddFactors.RESIDUALS)
                .dynamic(fit.data(), fit.sample())
                .price("nondurables");
        Period now = Period.parse("1977Q2");
        Period before = now.plus(-1);
        BiFunction<Period, Period, Double> cost =
                (prices, basket) -> Stream.of("food", "other_nondurables", "semi_durables", "housing", "other_services")
                        .mapToDouble(good -> fit.data().get(good + "_price").get(prices)
                                * fit.data().get(good + "_volume").get(basket))
                        .sum();
        double fisher = Math.sqrt(
                cost.apply(now, now) / cost.apply(before, now) * cost.apply(now, before) / cost.apply(before, before));
        assertThat(price.get(now) / price.get(before)).isCloseTo(fisher, within(1e-12));
        assertThat(Arrays.stream(price.over(Span.parse("1975Q1..1975Q4")).toArray())
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(0.005));
    }

    @Test
    void cesElasticitiesFollowTheClosedForm() {
        // The closed form holds period by period, so the quarters are relabelled as years.
        Dataset years = Dataset.of(
                "years",
                Models.NORWAY.names().stream()
                        .map(name -> Series.of(
                                name,
                                Period.parse("1901"),
                                Models.NORWAY.get(name).toArray()))
                        .toList());
        Fit fit = Models.fit(
                "[stage.s]\nform = 'ces'\ngoods = ['housing', 'food']\ndynamics"
                        + " = 'partial-adjustment'\nrestrict = ['sigma = 0.5', 'lag = 0.7']",
                years);
        Elasticities table = Simulator.of(fit.system()).elasticities(fit.data(), fit.sample());
        for (int horizon : table.horizons()) {
            double ratio = (100 + table.value("housing", "housing", horizon))
                    / (100 + table.value("food", "housing", horizon));
            assertThat(ratio).isCloseTo(Math.pow(1.01, -0.5 * (1 - Math.pow(0.7, horizon + 1))), within(1e-12));
            assertThat(table.value("food", Elasticities.TOTAL, horizon)).isCloseTo(1, within(1e-10));
        }
    }

    @Test
    void aNegativeVolumeIsNamedOrAllowed() {
        Fit fit = Models.fit("[stage.s]\nform = 'aids'\ngoods = ['food', 'housing']\nrestrict ="
                + " ['alpha[food] = -0.2', 'beta[food] = 0', 'gamma[food,food] = 0']");
        Simulator simulator = Simulator.of(fit.system());
        assertThatThrownBy(() -> simulator.dynamic(fit.data(), fit.sample()))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("food negative in 1966Q1");
        Simulation allowed = simulator.with(NegativeVolumes.ALLOW).dynamic(fit.data(), fit.sample());
        assertThat(allowed.volume("food").get(fit.sample().last())).isNegative();
        assertThat(allowed.warnings()).singleElement().asString().contains("food negative in 1966Q1");
    }

    @Test
    void anExplosionIsNamed() {
        Fit fit = Models.fit("[stage.s]\nform = 'aids'\ngoods = ['food', 'housing']\n"
                + "dynamics = 'ecm'\nrestrict = ['adjustment = 1.5']");
        assertThatThrownBy(() ->
                        Simulator.of(fit.system()).with(NegativeVolumes.ALLOW).dynamic(fit.data(), fit.sample()))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageMatching(".* in 19\\d\\dQ\\d.*(food|housing).*");
    }

    @Test
    void leftOutPeriodsMayLackData() {
        String toml = Models.norway("[data]", "[data]\nexclude = ['1972..1973']");
        Fit holed = Models.fit(toml, Models.changed(Models.NORWAY, "food_volume", "1972Q2", Double.NaN));
        assertThat(holed.logLikelihood("total")).isEqualTo(Models.fit(toml).logLikelihood("total"));
        assertThat(Simulator.of(holed.system())
                        .dynamic(holed.data(), holed.sample())
                        .relativeRmse("food"))
                .isBetween(0.005, 0.05);
    }
}
