package dev.engel.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Period;
import dev.engel.estimation.internal.diagnostic.Stability;
import dev.engel.estimation.internal.elasticity.AnalyticElasticities;
import dev.engel.estimation.internal.hypothesis.Hypothesis;
import dev.engel.estimation.internal.hypothesis.TestedRestriction;
import dev.engel.estimation.internal.prior.PriorReview;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.TextFile;
import dev.engel.model.Model;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.simulation.internal.Linearised;
import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import dev.engel.testing.Shared;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The standard priors and the user's, and restrictions on elasticities. */
class PriorsTest {
    private static final String STANDARD = "priors = 'standard'\n";
    private static final List<String> GOODS = List.of("food", "other_nondurables", "semi_durables", "housing");

    /** Semicolons stand for line breaks. */
    private static String stage(String keys, List<String> goods) {
        return "[data]\nsample = '1968Q1..1978Q4'\n[stage.s]\nseasonal = true\ngoods = ['"
                + String.join(
                        "', '",
                        keys.contains("'ces'")
                                ? goods.stream()
                                        .filter(GOODS.subList(0, 2)::contains)
                                        .toList()
                                : goods)
                + "']\n" + keys.replace(';', '\n') + "\n";
    }

    private static FitResult fit(String top, String keys) {
        return Models.fit(top + stage(keys, GOODS)).result();
    }

    private static Map<String, PriorReview.Row> rows(FitResult fit) {
        return PriorReview.all(fit).get(0).rows().stream()
                .collect(Collectors.toMap(row -> row.named().toString(), row -> row));
    }

    @Test
    void theAmericanStageMatchesItsReference() {
        Fit fit = Models.fit(Shared.file("models/us-priors.toml"));
        for (Csv.Row row : Csv.read(Shared.file("reference/us-priors-coefficients.csv"))) {
            Coefficient found = fit.coefficient("total", row.text("parameter"));
            assertThat(found.estimate())
                    .as(found.parameter())
                    .isCloseTo(row.number("estimate"), within(1e-6 * row.number("std_error")));
            assertThat(found.standardError())
                    .as(found.parameter())
                    .isCloseTo(row.number("std_error"), withinPercentage(1e-4));
        }
        assertThat(fit.result().steps().get(0).priorScale()).hasValue(0.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "form = 'aids'",
                "form = 'aids'; dynamics = 'ecm'",
                "form = 'aids'; dynamics = 'ecm'; lag = 4; adjustment = 'matrix'",
                "form = 'aids'; dynamics = 'ecm'; symmetry = false; price_index = 'tornqvist'",
                "form = 'aids'; dynamics = 'ecm'; prior = ['own_price[food] ~ normal(-0.2, 0.05)']",
                "form = 'quaids'",
                "form = 'les'",
                "form = 'les'; dynamics = 'habits'",
                "form = 'ces'; dynamics = 'partial-adjustment'; lag = 4"
            })
    void noResultDependsOnTheDroppedGoodOrTheUnits(String keys) {
        Dataset rescaled = Models.scaled(
                Models.scaled(Models.scaled(Models.NORWAY, "food_price", 100), "food_volume", 0.01), "_volume", 1e6);
        List<String> reversed = new ArrayList<>(GOODS);
        Collections.reverse(reversed);
        Map<String, PriorReview.Row> other =
                rows(Models.fit(STANDARD + stage(keys, reversed), rescaled).result());
        Map<String, PriorReview.Row> plain = rows(fit(STANDARD, keys));
        assertThat(plain).containsKey("own_price[food]");
        plain.forEach((name, row) -> {
            double error = row.posterior().standardError();
            assertThat(other.get(name).posterior().value())
                    .as(name)
                    .isCloseTo(row.posterior().value(), within(1e-4 * error));
            assertThat(other.get(name).posterior().standardError()).as(name).isCloseTo(error, within(1e-4 * error));
            assertThat(row.dataShare()).as(name).isStrictlyBetween(0.0, 1.0);
        });
    }

    /** The analytic elasticities come from the simulator's equations, by another road. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "form = 'aids'",
                "form = 'aids'; dynamics = 'ecm'; lag = 4",
                "form = 'aids'; price_index = 'translog'; alpha0 = 9",
                "form = 'les'; dynamics = 'habits'; lag = 4"
            })
    void aRestrictedElasticityIsThatOfTheLastYear(String keys) {
        for (String top : List.of("", STANDARD)) {
            FitResult fit = fit(
                    top,
                    keys
                            + "; restrict = ['engel[food] = 0.6', 'own_price[housing] = -0.5', 'cross_price[semi_durables,food] = -0.15']");
            AnalyticElasticities table = AnalyticElasticities.all(
                            fit,
                            new AnalyticElasticities.Choice(Linearised.Formula.B1, Optional.of(Period.parse("1978"))))
                    .get(0);
            // The two take their means over the quarters in different orders.
            assertThat(table.values()[0][0]).isCloseTo(0.6, within(2e-3));
            assertThat(table.values()[3][table.marshallian(3)]).isCloseTo(-0.5, within(2e-3));
            assertThat(table.values()[2][table.marshallian(0)]).isCloseTo(-0.15, within(2e-3));
        }
    }

    @Test
    void aRestrictedElasticityIsTested() {
        List<TestedRestriction> tests = TestedRestriction.all(
                fit("", "form = 'aids'; price_index = 'laspeyres'; restrict = ['engel[food] = 0.62']"),
                one -> one.kind() == Hypothesis.Kind.EQUALITY);
        assertThat(tests.get(0).statistic(TestedRestriction.WALD).orElseThrow().value())
                .isCloseTo(
                        tests.get(0)
                                .statistic(TestedRestriction.LR)
                                .orElseThrow()
                                .value(),
                        withinPercentage(20));
    }

    @Test
    void aPriorLiesBetweenTheFreeFitAndARestriction() {
        String pair = "form = 'ces'; dynamics = 'partial-adjustment';";
        ToDoubleFunction<String> lag =
                more -> Fit.of(fit("", pair + more)).coefficient("s", "lag").estimate();
        assertThat(lag.applyAsDouble("prior = ['sigma ~ normal(0.5, 1e4)']"))
                .isCloseTo(lag.applyAsDouble(""), within(1e-6));
        assertThat(lag.applyAsDouble("prior = ['sigma ~ normal(0.5, 1e-4)']"))
                .isCloseTo(lag.applyAsDouble("restrict = ['sigma = 0.5']"), within(1e-5));
    }

    /** With the residual variance at its estimate, that is the conjugate normal update. */
    @Test
    void aPriorAndTheDataAreWeighedByTheirPrecisions() {
        FitResult free = fit("", "form = 'ces'");
        StepFit step = free.steps().get(0);
        Estimate data = step.estimate(new Parameter("s", "sigma", List.of()));
        double sd = data.standardError() * Math.sqrt(1 - (double) step.freeParameters() / step.observations());
        PriorReview.Row row = rows(fit(
                        "", "form = 'ces'; prior = ['sigma ~ normal(" + (data.value() + sd / 5) + ", " + sd + ")']"))
                .get("sigma");
        assertThat(row.posterior().value()).isCloseTo(data.value() + sd / 10, within(1e-3 * sd));
        assertThat(row.dataShare()).isCloseTo(0.5, within(1e-3));
        assertThat(row.conflict()).isCloseTo(-0.2 / Math.sqrt(2), within(1e-3));
        assertThat(row.free().value()).isEqualTo(data.value());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "form = 'aids'; dynamics = 'ecm'; lag = 4|own_price[food]|-0.2",
                "form = 'aids'|engel[food]|0.5",
                "form = 'ces'; dynamics = 'partial-adjustment'|sigma|2"
            })
    void theUsersPriorReplacesTheStandardOne(String keys, String quantity, double mean) {
        // It is wider than the standard prior, which would show if that were still there.
        PriorReview.Row row = rows(fit(STANDARD, keys + "; prior = ['" + quantity + " ~ normal(" + mean + ", 3)']"))
                .get(quantity);
        assertThat(row.posterior().standardError() / Math.sqrt(1 - row.dataShare()))
                .isCloseTo(3, withinPercentage(0.1));
    }

    @Test
    void aPriorThatTheDataContradictIsFlagged() {
        Predicate<String> flagged = prior -> {
            PriorReview review = PriorReview.all(fit("", "form = 'aids'; prior = ['engel[food] ~ " + prior + "']"))
                    .get(0);
            return review.contradicts(review.rows().get(0));
        };
        assertThat(flagged.test("normal(1.5, 0.1)")).isTrue();
        assertThat(flagged.test("normal(0.7, 0.1)")).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "form = 'aids'; dynamics = 'ecm'; lag = 4",
                "form = 'les'; dynamics = 'habits'; lag = 4",
                "form = 'nested-ces'; dynamics = 'ecm'; lag = 4"
            })
    void twoYearsOfDataGiveAStableFit(String keys) {
        FitResult fit = Models.fit(STANDARD + stage(keys, GOODS).replace("1968Q1", "1977Q1"))
                .result();
        assertThat(Stability.of(fit).isStable()).isTrue();
        assertThat(rows(fit).get("own_price[food]").posterior().value()).isNegative();
    }

    @Test
    void theAmericanNestedCesNeedsNoBounds() {
        String text = TextFile.read(Shared.file("models/us-nested-ces.toml"), 1)
                .replaceAll("(?s)\nrestrict = \\[.*?\"\\s*,?\\s*]", "");
        assertThat(text).doesNotContain("restrict =");
        FitResult fit = Estimator.defaults()
                .fit(Model.parse(STANDARD + text, Shared.file("models/us-nested-ces.toml")))
                .result();
        assertThat(Stability.of(fit).isStable()).isTrue();
        assertThat(PriorReview.all(fit).get(0).rows())
                .filteredOn(row -> row.named().toString().startsWith("own_price"))
                .isNotEmpty()
                .allMatch(row -> row.posterior().value() < 0);
    }

    @Test
    void aRestrictionMayLeaveTheRangeOfAStandardPrior() {
        assertThat(Fit.of(fit(STANDARD, "form = 'ces'; dynamics = 'partial-adjustment'; restrict = ['lag = 0']"))
                        .coefficient("s", "sigma")
                        .estimate())
                .isPositive();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "form = 'aids'; prior = ['beta[food] = 0.1']|normal(MEAN, SD)",
                "form = 'aids'; prior = ['beta[food] ~ normal(0, 0)']|must be positive",
                "form = 'aids'; prior = ['beta[food] ~ normal(x, 1)']|\"x\" is not a number",
                "form = 'aids'; prior = ['own_price[fod] ~ normal(0, 1)']|Did you mean own_price[food]?",
                "form = 'aids'; priors = 'standard'|belongs at the top of the file",
                "form = 'aids'; method = 'sur'; prior = ['beta[food] ~ normal(0, 1)']|priors need a likelihood",
                "form = 'cbs'; prior = ['beta[food] ~ normal(0, 1)']|takes no priors"
            })
    void aWrongPriorIsRefused(String keys, String message) {
        assertThatThrownBy(() -> fit("", keys))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
