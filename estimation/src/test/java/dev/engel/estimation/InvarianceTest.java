package dev.engel.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.simulation.Simulation;
import dev.engel.simulation.Simulator;
import dev.engel.testing.Models;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InvarianceTest {
    private static final Fit BASE = Models.fit(Models.norway());

    static void assertSameVolumes(Simulation found, Simulation expected, double factor, double percent) {
        for (String good : List.of(
                "vehicles",
                "other_durables",
                "food",
                "other_nondurables",
                "semi_durables",
                "housing",
                "other_services")) {
            for (Period period : expected.span().periods()) {
                assertThat(found.volume(good).get(period))
                        .as(good)
                        .isCloseTo(factor * expected.volume(good).get(period), withinPercentage(percent));
            }
        }
    }

    private static Simulation dynamic(Fit fit) {
        return Simulator.of(fit.system()).dynamic(fit.data(), fit.sample());
    }

    private static void assertSameFit(Fit fit, Predicate<Coefficient> comparable) {
        for (Coefficient expected :
                BASE.coefficients().stream().filter(comparable).toList()) {
            Coefficient found = fit.coefficient(expected.stage(), expected.parameter());
            assertThat(found.estimate())
                    .as(found.parameter())
                    .isCloseTo(expected.estimate(), within(1e-6 * expected.standardError()));
            assertThat(found.standardError())
                    .as(found.parameter())
                    .isCloseTo(expected.standardError(), withinPercentage(1e-4));
            assertThat(found.status()).isEqualTo(expected.status());
        }
        BASE.result()
                .steps()
                .forEach(step -> assertThat(fit.logLikelihood(step.step().name()))
                        .isCloseTo(step.logLikelihood(), within(1e-7)));
    }

    @Test
    void theNorwegianExampleGivesItsKnownValues() {
        assertThat(BASE.coefficient("services", "sigma").estimate()).isCloseTo(0.52, within(0.005));
        assertThat(BASE.coefficient("nondurables", "adjustment").estimate()).isCloseTo(-0.73, within(0.005));
        assertThat(BASE.warnings())
                .anyMatch(warning -> warning.contains("habit is 0.997: the long run is poorly determined"));
    }

    @Test
    void theDroppedGoodChangesNothing() {
        Fit turned = Models.fit(Models.norway(
                "\"vehicles\", \"other_durables\", \"nondurables\"", "'nondurables', 'other_durables', 'vehicles'",
                "\"food\", \"other_nondurables\", \"semi_durables\", \"services\"",
                        "'services', 'semi_durables', 'food', 'other_nondurables'",
                "\"housing\", \"other_services\"", "'other_services', 'housing'"));
        assertSameFit(turned, one -> !Set.of("constant", "weight").contains(one.parameter()));
        assertThat(turned.coefficient("services", "weight").estimate())
                .isCloseTo(1 - BASE.coefficient("services", "weight").estimate(), within(1e-10));
        assertSameVolumes(dynamic(turned), dynamic(BASE), 1, 1e-6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e9})
    void theCurrencyMovesOnlyTheConstants(double factor) {
        Fit scaled = Models.fit(Models.norway(), Models.scaled(Models.NORWAY, "_volume", factor));
        assertSameFit(scaled, one -> !one.parameter().matches("(alpha|minimum|long_minimum).*"));
        assertSameVolumes(dynamic(scaled), dynamic(BASE), factor, 1e-6);
    }

    @Test
    void thePopulationScaleMovesOnlyTheConstants() {
        Series people = Series.of(
                "people",
                Models.NORWAY.span().first(),
                IntStream.range(0, 52).mapToDouble(t -> 3.7 + 0.006 * t).toArray());
        String toml = Models.norway("[data]", "[data]\npopulation = 'people'");
        Fit millions = Models.fit(toml, Models.NORWAY.with(people));
        Fit persons = Models.fit(toml, Models.scaled(Models.NORWAY.with(people), "people", 1e6));
        assertThat(persons.logLikelihood("total"))
                .isCloseTo(millions.logLikelihood("total"), within(1e-7))
                .isNotCloseTo(BASE.logLikelihood("total"), within(1e-3));
        assertSameVolumes(dynamic(persons), dynamic(millions), 1, 1e-6);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "price_index = 'translog'",
                "price_index = 'tornqvist'\ndynamics = 'ecm'\nadjustment = 'matrix'\nshort_spending = 'nominal'",
                "dynamics = 'ecm'\nprocedure = 'one-step'",
                "concave_at = '1975Q1'"
            })
    void theRestOfTheAidsFamilyIgnoresTheDroppedGoodToo(String options) {
        Fit fit = Models.fit(AgainstRTest.AIDS + options);
        Fit turned = Models.fit(
                AgainstRTest.AIDS.replace("'food', ", "").replace("'other_services'", "'other_services', 'food'")
                        + options);
        assertThat(dynamic(turned).relativeRmse("food")).isCloseTo(dynamic(fit).relativeRmse("food"), within(1e-8));
        assertThat(turned.coefficient("s", "beta[food]").standardError())
                .isCloseTo(fit.coefficient("s", "beta[food]").standardError(), withinPercentage(1e-3));
    }

    @Test
    void rebasingUndoesTheUnitOfAPrice() {
        String toml = Models.norway("[data]", "[data]\nbase = 1970");
        Dataset inCents = Models.scaled(Models.scaled(Models.NORWAY, "food_price", 100), "food_volume", 0.01);
        assertSameVolumes(dynamic(Models.fit(toml, inCents)), dynamic(Models.fit(toml)), 1, 1e-6);
        assertThat(Models.fit(AgainstRTest.AIDS, inCents).warnings())
                .anyMatch(warning -> warning.contains("share no base year"))
                .anyMatch(warning -> warning.contains("Stone index of s meets prices in different units"));
    }
}
