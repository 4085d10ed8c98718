package dev.engel.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Against lm, systemfit and nlminb on the Norwegian data. The scripts beside the fixtures made them. */
class AgainstRTest {
    static final String SAMPLE = "[data]\nsample = '1967..1978'\n";
    static final String AIDS = SAMPLE + """
            [stage.s]
            form = 'aids'
            goods = ['food', 'other_nondurables', 'semi_durables', 'other_services']
            seasonal = true
            terms = ['trend']
            """;
    static final String PLAIN = AIDS.replaceAll("seasonal.*\n|terms.*\n", "");
    static final String ECM = AIDS + "dynamics = 'ecm'\nintercept = true\n";

    static void assertMatches(String fixture, String toml, String step) {
        Fit fit = Models.fit(toml);
        List<Csv.Row> rows = Csv.read(Path.of("src/test/resources/r/estimates.csv")).stream()
                .filter(row -> row.text("case").equals(fixture))
                .toList();
        assertThat(rows).isNotEmpty();
        for (Csv.Row row : rows) {
            if (row.text("parameter").equals("log_likelihood")) {
                assertThat(fit.logLikelihood(step)).isCloseTo(row.number("estimate"), within(1e-6));
                continue;
            }
            Coefficient found = fit.coefficient("s", row.text("parameter"));
            assertThat(found.estimate())
                    .as(found.parameter())
                    .isCloseTo(row.number("estimate"), within(1e-3 * found.standardError()));
            if (!row.text("std_error").isEmpty()) {
                assertThat(found.standardError())
                        .as(found.parameter())
                        .isCloseTo(row.number("std_error"), withinPercentage(1e-3));
            }
        }
    }

    @Test
    void cesWithSeasonsADummyAndALeftOutYear() {
        assertMatches("ces", SAMPLE + """
                exclude = ['1970']
                [dummies]
                oil = '1974Q1..'
                [stage.s]
                form = 'ces'
                goods = ['housing', 'other_services']
                dynamics = 'partial-adjustment'
                seasonal = true
                terms = ['oil']
                """, "s");
    }

    @Test
    void staticAids() {
        assertMatches("aids", AIDS, "s");
    }

    @Test
    void errorCorrectionWithSeasons() {
        assertMatches("aids", ECM, "s.long_run");
        assertMatches("ecm", ECM, "s.short_run");
    }

    @Test
    void twoStepSurAndThreeStageLeastSquares() {
        assertMatches("sur", AIDS + "method = 'sur'", "s");
        assertMatches("3sls", AIDS + "method = '3sls'\ninstruments = ['ln(total_volume)']", "s");
    }

    @Test
    void exactAndQuadraticAids() {
        assertMatches("translog", PLAIN + "price_index = 'translog'\nalpha0 = 9", "s");
        assertMatches("quaids", PLAIN.replace("'aids'", "'quaids'") + "alpha0 = 9", "s");
    }

    @Test
    void errorCorrectionInOneStep() {
        assertMatches("one-step", PLAIN + "dynamics = 'ecm'\nlag = 4\nprocedure = 'one-step'", "s");
    }

    @Test
    void concavityAtAPeriod() {
        assertMatches("concave", PLAIN + "concave_at = '1975Q1'", "s");
        assertThat(Models.fit(PLAIN + "concave_at = '1975Q1'")
                        .result()
                        .step("s")
                        .bindingBounds())
                .isPositive();
    }

    @Test
    void staticLesWithSeasons() {
        assertMatches(
                "les",
                SAMPLE
                        + "[stage.s]\nform = 'les'\ngoods = ['food', 'semi_durables', 'other_services']\nseasonal = true",
                "s");
    }
}
