package dev.engel.estimation.internal.household;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.engel.estimation.Estimator;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.model.Model;
import dev.engel.model.internal.household.HouseholdSystem;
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

/** Household systems beside a published fit, and beside R's systemfit, survey and glm. */
class SystemReferenceTest {
    private static final Path R = Path.of("src/test/resources/r/households");
    private static final String DESIGN = "weight = 'weight'; strata = 'region'; cluster = 'district';";

    @TempDir
    Path folder;

    private static SurveyFit american(String more, String data) throws IOException {
        return new SurveyFit(Estimator.defaults()
                .fit(Model.parse(Files.readString(Shared.file("models/us-households.toml")) + more)
                        .withData(Shared.file("data/" + data)))
                .result());
    }

    private static void assertMatches(SurveyFit fit, List<Csv.Row> reference, double inErrors, double errorsWithin) {
        Map<String, Estimate> figures = fit.figures();
        assertThat(reference).isNotEmpty().allSatisfy(row -> {
            Estimate one = figures.get(row.text("parameter"));
            double error = row.number("std_error");
            assertThat(one.value())
                    .as(row.text("parameter"))
                    .isCloseTo(row.number("estimate"), within(inErrors * error));
            assertThat(one.standardError()).as(row.text("parameter")).isCloseTo(error, within(errorsWithin * error));
        });
    }

    private static List<Csv.Row> survey(String name) {
        return Csv.read(R.resolve("survey.csv")).stream()
                .filter(row -> row.text("case").equals(name))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"us-food-households.csv", "us-food-households.dta"})
    void theSearchFindsTheHighestMaximumAndTellsOfThePrintedOne(String data) throws IOException {
        SurveyFit fit = american("", data);
        assertThat(fit.result().steps().get(0).logLikelihood()).isCloseTo(13102.5518, within(1e-4));
        assertThat(fit.figures().get("rho[rural]").value()).isCloseTo(0.992643, within(1e-4));
        assertThat(fit.result().steps().get(0).warnings())
                .singleElement()
                .asString()
                .contains("13098.9655", "engel[meat] is 1.052");
    }

    @Test
    void fromThePrintedValuesItGivesThePrintedFit() throws IOException {
        List<Csv.Row> printed = Csv.read(Shared.file("reference/us-households-printed.csv"));
        SurveyFit fit = american(
                printed.stream()
                        .map(row -> "'" + row.text("parameter") + "' = " + row.number("estimate"))
                        .collect(Collectors.joining("\n", "\n[households.start]\n", "")),
                "us-food-households.csv");
        assertThat(fit.result().steps().get(0).logLikelihood()).isCloseTo(13098.9655, within(1e-4));
        assertMatches(fit, printed, 1e-3, 1e-3);
        List<String> goods = List.of("meat", "fruit_veg", "cereals", "other");
        assertThat(goods.stream()
                        .mapToDouble(good -> fit.quantity(HouseholdSystem.Response.ENGEL.of(good))
                                .value())
                        .toArray())
                .containsExactly(new double[] {1.051671, 0.882257, 1.005283, 1.027367}, within(1e-5));
        assertThat(goods.stream()
                        .mapToDouble(good -> fit.quantity(HouseholdSystem.Response.MARSHALLIAN.of(good, good))
                                .value())
                        .toArray())
                .containsExactly(new double[] {-0.698260, -0.699019, -0.583519, -0.804913}, within(1e-5));
    }

    @Test
    void easiMatchesIteratedThreeStageLeastSquares() {
        assertMatches(
                Surveys.fit("""
                form = 'easi'; powers = 5; recorded = 'shares'; log_total = 'log_y'; errors = 'classical'
                goods = ['sfoodh', 'sfoodr', 'srent', 'soper', 'sfurn', 'scloth', 'stranop', 'srecr', 'spers']
                log_prices = ['pfoodh', 'pfoodr', 'prent', 'poper', 'pfurn', 'pcloth', 'ptranop', 'precr', 'ppers']
                characteristics = ['age', 'hsex', 'carown', 'time', 'tran']
                """, Shared.file("data/canada-renters.csv")), Csv.read(R.resolve("easi.csv")), 1e-3, 1e-4);
    }

    @Test
    void designBasedErrorsMatchThePackageSurvey() {
        assertMatches(
                Surveys.fit(
                        Surveys.goods(Surveys.PRICED_GOODS) + "characteristics = ['children'];" + DESIGN,
                        Surveys.PRICED),
                survey("curves"),
                1e-8,
                1e-8);
        assertMatches(
                Surveys.fit(
                        Surveys.SYSTEM + "form = 'aids'; price_index = 'stone'; symmetry = false;" + DESIGN,
                        Surveys.PRICED),
                survey("aids"),
                1e-6,
                1e-6);
    }

    @Test
    void theProbitsMatchGlm() {
        Path data = Surveys.write(folder, Surveys.withZeros());
        String keys = Surveys.SYSTEM + "form = 'aids'; price_index = 'stone'; zeros = 'two-step';";
        assertMatches(Surveys.fit(keys + "errors = 'classical'", data), survey("probit"), 1e-6, 1e-6);
        assertMatches(Surveys.fit(keys + DESIGN, data), survey("design probit"), 1e-6, 1e-6);
    }

    @Test
    void theLesTheTranslogAndTheControlFunctionMatchR() {
        Map<String, Double> reference = Csv.read(R.resolve("nonlinear.csv")).stream()
                .collect(Collectors.toMap(row -> row.text("name"), row -> row.number("value")));
        for (String form : List.of("les", "translog")) {
            assertThat(Surveys.fit(Surveys.SYSTEM + "form = '" + form + "'", Surveys.PRICED)
                            .result()
                            .steps()
                            .get(0)
                            .logLikelihood())
                    .isCloseTo(reference.get(form), within(1e-5));
        }
        SurveyFit instrumented = Surveys.fit(
                Surveys.SYSTEM + "form = 'aids'; price_index = 'stone'; symmetry = false; instruments = ['income']",
                Surveys.PRICED);
        for (String name : List.of("beta[energy]", "control[energy]")) {
            assertThat(instrumented.figures().get(name).value()).isCloseTo(reference.get(name), within(1e-9));
        }
    }
}
