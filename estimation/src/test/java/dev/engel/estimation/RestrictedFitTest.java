package dev.engel.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.engel.testing.Models;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestrictedFitTest {
    private static Fit restricted(String stage, String... restrictions) {
        return Models.fit(Models.norwayWith(stage, "restrict = ['" + String.join("', '", restrictions) + "']"));
    }

    private static void assertSame(Fit found, Fit expected) {
        for (Coefficient one : expected.coefficients()) {
            Coefficient other = found.coefficient(one.stage(), one.parameter());
            double error = one.standardError();
            assertThat(other.estimate())
                    .as(one.parameter())
                    .isCloseTo(one.estimate(), within(Double.isNaN(error) ? 1e-10 : 1e-5 * error));
            assertThat(other.standardError())
                    .as(one.parameter())
                    .isCloseTo(error, within(Double.isNaN(error) ? 0 : 1e-5 * error));
        }
    }

    @Test
    void bothSpellingsOfSigmaGiveOneResult() {
        Fit fit = restricted("services", "sigma = 0.5");
        assertSame(fit, restricted("services", "price = -0.5 + 0.5*lag"));
        assertThat(fit.coefficient("services", "sigma"))
                .extracting(Coefficient::estimate, Coefficient::status)
                .containsExactly(0.5, Coefficient.Status.IMPOSED);
    }

    @Test
    void redundantRestrictionsChangeNothing() {
        assertSame(
                restricted(
                        "nondurables",
                        "gamma[food,services] = gamma[services,food]",
                        "beta[food] = -0.1",
                        "2 * beta[food] = -0.2",
                        "beta[food] <= 0"),
                restricted("nondurables", "beta[food] = -0.1"));
    }

    @Test
    void chainsReachAcrossEquationsAndTheDroppedGood() {
        Fit fit = restricted(
                "nondurables", "alpha[services] = alpha[semi_durables] = 1 - alpha[food]", "beta[services] = 0.05");
        double dropped = fit.coefficient("nondurables", "alpha[services]").estimate();
        assertThat(fit.coefficient("nondurables", "alpha[semi_durables]").estimate())
                .isCloseTo(dropped, within(1e-12));
        assertThat(fit.coefficient("nondurables", "alpha[food]").estimate()).isCloseTo(1 - dropped, within(1e-12));
        assertThat(fit.coefficient("nondurables", "beta[services]").status()).isEqualTo(Coefficient.Status.IMPOSED);
        assertThat(fit.result().step("nondurables.long_run").freeParameters()).isEqualTo(18);
    }

    @Test
    void theShortRunMayBeTiedToTheLongRun() {
        Fit fit = restricted("nondurables", "short_beta[*] = beta[*]");
        for (String good : List.of("food", "services")) {
            assertThat(fit.coefficient("nondurables", "short_beta[" + good + "]")
                            .estimate())
                    .isCloseTo(
                            fit.coefficient("nondurables", "beta[" + good + "]").estimate(), within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "services,sigma >= 0.8,sigma = 0.8,sigma",
        "services,weight >= 0.35,weight = 0.35,weight",
        "nondurables,beta[services] <= 0,beta[services] = 0,beta[services]",
        "total,0 <= habit[*] <= 0.98,habit[nondurables] = 0.98,habit[nondurables]",
        "total,long_marginal_share[nondurables] <="
                + " 0.7,long_marginal_share[nondurables] = 0.7,long_marginal_share[nondurables]"
    })
    void aBindingBoundActsAsTheEquality(String stage, String bound, String equality, String parameter) {
        Fit bounded = restricted(stage, bound);
        Fit fixed = restricted(stage, equality);
        assertSame(bounded, fixed);
        assertThat(bounded.coefficient(stage, parameter).status()).isEqualTo(Coefficient.Status.AT_BOUND);
        assertThat(fixed.coefficient(stage, parameter).status()).isEqualTo(Coefficient.Status.IMPOSED);
        assertThat(fixed.coefficient(stage, parameter).estimate())
                .isEqualTo(Double.parseDouble(equality.replaceAll(".*= ", "")));
    }

    @Test
    void aSlackBoundChangesNothing() {
        assertSame(
                restricted("total", "marginal_share[*] >= 0", "long_minimum[vehicles] >= 0"),
                Models.fit(Models.norway()));
    }

    @Test
    void aNonlinearRestrictionFindsTheOptimumOfItsLinearTwin() {
        assertSame(
                restricted("nondurables", "exp(beta[food]) * exp(beta[services]) = 1"),
                restricted("nondurables", "beta[food] + beta[services] = 0"));
    }
}
