package dev.engel.estimation.internal.household;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.engel.estimation.internal.step.Estimate;
import dev.engel.internal.Finding;
import dev.engel.model.internal.household.HouseholdSystem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold of a household system, whatever its form. */
class SystemPropertyTest {
    @TempDir
    Path folder;

    /** An invariance holds on any sample, so a third of the households will do. */
    private static List<Map<String, String>> someHouseholds() {
        List<Map<String, String>> all = Surveys.rows(Surveys.PRICED);
        return IntStream.iterate(0, row -> row < all.size(), row -> row + 3)
                .mapToObj(all::get)
                .toList();
    }

    private static void assertSameElasticities(SurveyFit one, SurveyFit other, double tolerance) {
        assertThat(one.result().steps().get(0).quantities()).hasSize(65).allSatisfy((name, first) -> {
            assertThat(other.quantity(name).value()).as("%s", name).isCloseTo(first.value(), within(tolerance));
            assertThat(other.quantity(name).standardError())
                    .as("%s", name)
                    .isCloseTo(first.standardError(), withinPercentage(0.1));
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "form = 'les'",
                "form = 'aids'",
                "form = 'aids'; price_index = 'stone'",
                "form = 'quaids'",
                "form = 'translog'",
                "form = 'easi'; alpha0 = 6",
                "form = 'aids'; demographics = 'scaling'",
                "form = 'aids'; instruments = ['income']"
            })
    void theDroppedGoodAndTheScaleOfTheWeightsChangeNothing(String form) {
        List<String> turned = new ArrayList<>(Surveys.PRICED_GOODS);
        Collections.rotate(turned, 2);
        List<Map<String, String>> rows = someHouseholds();
        Surveys.set(rows, "weight", row -> Surveys.number(row, "weight") / 1000);
        String keys = form + "; weight = 'weight'; cluster = 'district'";
        assertSameElasticities(
                Surveys.fit(Surveys.SYSTEM + keys, Surveys.write(folder, someHouseholds())),
                Surveys.fit(Surveys.system(turned) + keys, Surveys.write(folder, rows)),
                1e-5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"les", "aids", "quaids", "translog", "easi"})
    void theCurrencyChangesNothingAndTheElasticitiesAddUp(String form) {
        List<Map<String, String>> rows = someHouseholds();
        Surveys.PRICED_GOODS.forEach(good -> List.of(good, good + "_price")
                .forEach(column -> Surveys.set(rows, column, row -> 7.5 * Surveys.number(row, column))));
        String keys = Surveys.SYSTEM + "form = '" + form + "'";
        SurveyFit fit = Surveys.fit(keys, Surveys.write(folder, someHouseholds()));
        assertSameElasticities(fit, Surveys.fit(keys, Surveys.write(folder, rows)), 1e-5);
        assertThat(fit.summary().goods().stream()
                        .mapToDouble(good -> good.mean()
                                * fit.quantity(HouseholdSystem.Response.ENGEL.of(good.name()))
                                        .value())
                        .sum())
                .isCloseTo(1, within(1e-9));
        for (String good : Surveys.PRICED_GOODS) {
            assertThat(Surveys.PRICED_GOODS.stream()
                            .mapToDouble(other -> fit.quantity(HouseholdSystem.Response.HICKSIAN.of(good, other))
                                    .value())
                            .sum())
                    .isCloseTo(0, within(1e-9));
        }
        // The data have an own-price elasticity of about -0.55 for energy.
        assertThat(fit.quantity(HouseholdSystem.Response.MARSHALLIAN.of("energy", "energy"))
                        .value())
                .isBetween(-0.7, -0.3);
    }

    @Test
    void aGroupsElasticityIsThatOfItsHouseholdsWeightedByTheirShares() {
        SurveyFit fit = Surveys.fit(Surveys.SYSTEM + "form = 'aids'; groups = ['rural']", Surveys.PRICED);
        double share = Surveys.rows(Surveys.PRICED).stream()
                .filter(row -> row.get("rural").equals("1"))
                .mapToDouble(row -> Surveys.number(row, "energy")
                        / Surveys.PRICED_GOODS.stream()
                                .mapToDouble(good -> Surveys.number(row, good))
                                .sum())
                .average()
                .orElseThrow();
        List<SystemSummary.Averaged> groups =
                fit.summary().system().orElseThrow().averaged();
        assertThat(groups).hasSize(13);
        Estimate beta = fit.figures().get("beta[energy]");
        Estimate rural = groups.get(12).elasticities().get(HouseholdSystem.Response.ENGEL.of("energy"));
        assertThat(rural.value()).isCloseTo(1 + beta.value() / share, within(1e-9));
        assertThat(rural.standardError()).isBetween(beta.standardError() / share, 1.2 * beta.standardError() / share);
    }

    @Test
    void aFitIsNotRegularWhereCompensatedDemandRises() {
        String keys = Surveys.SYSTEM + "form = 'aids';";
        assertThat(Surveys.fit(keys, Surveys.PRICED)
                        .summary()
                        .system()
                        .orElseThrow()
                        .regular())
                .isGreaterThan(0.95);
        SurveyFit forced = Surveys.fit(keys + "restrict = ['gamma[energy,energy] = 0.2']", Surveys.PRICED);
        assertThat(forced.summary().system().orElseThrow().regular()).isLessThan(0.01);
        assertThat(forced.summary().findings())
                .anyMatch(finding -> finding.message().contains("regular for only"));
    }

    @Test
    void householdsWithoutAPriceAreCountedAndNamed() {
        List<Map<String, String>> rows = Surveys.rows(Surveys.PRICED);
        rows.get(3).put("food_price", "");
        rows.get(10).put("energy_price", "0");
        SurveySummary summary = Surveys.fit(Surveys.SYSTEM + "form = 'aids'", Surveys.write(folder, rows))
                .summary();
        assertThat(summary.households()).isEqualTo(1498);
        assertThat(summary.findings())
                .map(Finding::message)
                .anyMatch(text -> text.contains("food_price") && text.contains("line 5"))
                .anyMatch(text -> text.contains("energy_price") && text.contains("line 12"));
    }

    /** A jackknife repeats the first stage too. The shares are tied to its residual, so ignoring it would cut the error by a quarter. */
    @Test
    void theErrorsAllowForTheFirstStageAsAJackknifeDoes() {
        List<Map<String, String>> rows = Surveys.rows(Surveys.PRICED);
        for (Map<String, String> row : rows) {
            double total = Surveys.PRICED_GOODS.stream()
                    .mapToDouble(good -> Surveys.number(row, good))
                    .sum();
            double moved = 0.15
                    * total
                    * (0.5 + Math.log(total / 36000) - 0.8 * Math.log(Surveys.number(row, "income") / 42000));
            Surveys.set(List.of(row), "energy", one -> Surveys.number(one, "energy") + moved);
            Surveys.set(List.of(row), "other", one -> Surveys.number(one, "other") - moved);
            Surveys.set(List.of(row), "income", one -> Math.log(Surveys.number(one, "income")));
            row.put("district", Integer.toString(Integer.parseInt(row.get("district")) % 20));
        }
        Function<List<Map<String, String>>, Estimate> beta = some -> Surveys.fit(
                        Surveys.SYSTEM
                                + "form = 'aids'; price_index = 'stone'; instruments = ['income']; cluster = 'district'",
                        Surveys.write(folder, some))
                .figures()
                .get("beta[energy]");
        Estimate whole = beta.apply(rows);
        double squares = IntStream.range(0, 20)
                .mapToDouble(k -> Math.pow(
                        beta.apply(rows.stream()
                                                .filter(row -> Surveys.number(row, "district") != k)
                                                .toList())
                                        .value()
                                - whole.value(),
                        2))
                .sum();
        assertThat(whole.standardError()).isCloseTo(Math.sqrt(squares * 19 / 20), withinPercentage(10));
    }
}
