package dev.engel.estimation.internal.household;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.engel.estimation.internal.bootstrap.Bootstrap;
import dev.engel.estimation.internal.bootstrap.Draws;
import dev.engel.estimation.internal.hypothesis.TestedRestriction;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.Statistic;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.testing.Csv;
import dev.engel.testing.Shared;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fixtures and their scripts are in {@code r/households}. */
class HouseholdsAgainstRTest {
    private static final Path FIXTURES = Path.of("src/test/resources/r/households");
    private static final String UK =
            "goods = ['wfood', 'wfuel', 'wcloth', 'walc', 'wtrans', 'wother']; recorded = 'shares';"
                    + " total = 'totexp'; children = 'children'; adults = 2; characteristics = ['age'];";

    /** Relative, for formulas in closed form. */
    private static final double EXACT = 1e-8;

    /** In standard errors: lavaan's quasi-Newton search stops this close to the maximum. */
    private static final double SEARCH = 1e-4;

    @TempDir
    Path folder;

    private static List<Csv.Row> expected(String file, String name) {
        List<Csv.Row> rows = Csv.read(FIXTURES.resolve(file)).stream()
                .filter(row -> row.text("case").equals(name))
                .toList();
        assertThat(rows).hasSizeGreaterThan(30);
        return rows;
    }

    private static void matchesIvreg(String name, SurveyFit fit) {
        Map<String, List<Double>> found = new HashMap<>();
        fit.figures().forEach((key, one) -> {
            found.put(key, List.of(one.value(), one.standardError()));
            found.put("p " + key, List.of(fit.pValue(one)));
        });
        fit.summary()
                .tests()
                .forEach(test ->
                        found.put(test.kind().key() + " " + test.subject(), List.of(test.statistic(), test.pValue())));
        for (Csv.Row row : expected("ivreg.csv", name)) {
            List<Double> own = found.get(row.text("key"));
            assertThat(own).as(row.text("key")).isNotNull();
            for (int k = 0; k < own.size(); k++) {
                double wanted = row.number(k == 0 ? "value" : "second");
                assertThat(own.get(k)).as(row.text("key")).isCloseTo(wanted, within(EXACT * Math.abs(wanted)));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "uk_ols|errors = 'classical'",
                "uk_ols_weighted|weight = 'weight'",
                "uk_iv|instruments = 'income'",
                "uk_iv_classical|instruments = ['income', 'income2', 'children']; errors = 'classical'",
                "uk_iv_weighted|instruments = ['income', 'income2']; weight = 'weight'"
            })
    void theBritishSurveyMatchesIvreg(String name, String keys) {
        List<Map<String, String>> rows = Surveys.rows(Shared.file("data/uk-households-1980-1982.csv"));
        Surveys.set(rows, "weight", row -> 1 + Surveys.number(row, "age") % 5);
        Surveys.set(rows, "income2", row -> Math.pow(Surveys.number(row, "income"), 2));
        matchesIvreg(name, Surveys.fit(UK + keys, Surveys.write(folder, rows)));
    }

    @Test
    void theExampleMatchesIvreg() {
        matchesIvreg(
                "example",
                Surveys.fit(
                        Surveys.GOODS + Surveys.MEMBERS + "characteristics = 'age'; categories = 'region'; instruments"
                                + " = ['gross_income', 'net_income']; weight = 'weight'",
                        Surveys.CROSS_SECTION));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "classical|errors = 'classical'",
                "robust|errors = 'robust'",
                "income|errors = 'classical'; instruments = 'income'",
                "weighted|instruments = 'income'; weight = 'weight'"
            })
    void thePanelMatchesLavaan(String name, String keys) {
        SurveyFit fit = Surveys.fit(Surveys.GOODS + Surveys.MEMBERS + Surveys.WAVES + keys, Surveys.PANEL);
        Map<String, Estimate> found = fit.figures();
        for (Csv.Row row : expected("lavaan.csv", name)) {
            String key = row.text("key");
            double value = row.number("value");
            if (key.equals("log_likelihood")) {
                assertThat(fit.result().steps().get(0).logLikelihood()).isBetween(value - 1e-8, value + 1e-5);
            } else if (key.equals("lr")) {
                SurveyStatistic test =
                        fit.summary().test(SurveyStatistic.Kind.LR, "saturated").orElseThrow();
                assertThat(test.statistic()).isCloseTo(value, within(2e-5));
                assertThat(test.df()).isEqualTo((int) row.number("second"));
            } else {
                Estimate own = found.get(key);
                assertThat(own.value()).as(key).isCloseTo(value, within(SEARCH * own.standardError()));
                if (!row.text("second").isEmpty()) {
                    assertThat(own.standardError())
                            .as(key)
                            .isCloseTo(row.number("second"), within(SEARCH * own.standardError()));
                }
            }
        }
    }

    @Test
    void aRestrictedCurveMatchesLm() {
        SurveyFit fit = Surveys.fit(
                Surveys.GOODS + Surveys.MEMBERS + "weight = 'weight'; restrict =" + " ['b[food] = 0.1']",
                Surveys.CROSS_SECTION);
        Statistic wald = TestedRestriction.all(fit.result(), hypothesis -> true).get(0).statistics().stream()
                .filter(one -> one.test().equals("wald"))
                .findFirst()
                .orElseThrow();
        Map<String, List<Double>> found = new HashMap<>(Map.of("wald", List.of(wald.value(), wald.pValue())));
        fit.figures().forEach((key, one) -> found.put(key, List.of(one.value(), one.standardError())));
        for (Csv.Row row : Csv.read(FIXTURES.resolve("restricted.csv"))) {
            assertThat(found.get(row.text("key")).get(0))
                    .as(row.text("key"))
                    .isCloseTo(row.number("value"), withinPercentage(100 * EXACT));
            assertThat(found.get(row.text("key")).get(1))
                    .as(row.text("key"))
                    .isCloseTo(row.number("second"), withinPercentage(100 * EXACT));
        }
    }

    /** Households are drawn whole, so the draws vary as the robust standard errors say, which R has checked. */
    @Test
    void theBootstrapAgreesWithTheRobustErrors() {
        FitResult fit = Surveys.fit(
                        Surveys.GOODS + Surveys.MEMBERS + "instruments = 'net_income'; weight" + " = 'weight'",
                        Surveys.CROSS_SECTION)
                .result();
        Bootstrap bootstrap = Bootstrap.of(
                fit.procedure(),
                fit.steps(),
                fit.history(),
                fit.rows(),
                Optional.empty(),
                new Draws(399, 1, 2, () -> {}));
        StepFit.estimates(fit.steps())
                .forEach((parameter, estimate) -> assertThat(
                                bootstrap.coefficients().get(parameter).standardError())
                        .as(parameter.toString())
                        .isCloseTo(estimate.standardError(), withinPercentage(15)));
    }
}
