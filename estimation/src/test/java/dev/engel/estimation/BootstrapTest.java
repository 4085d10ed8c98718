package dev.engel.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.engel.estimation.internal.Analysis;
import dev.engel.estimation.internal.bootstrap.Draws;
import dev.engel.estimation.internal.bootstrap.Interval;
import dev.engel.estimation.internal.hypothesis.Hypothesis;
import dev.engel.estimation.internal.hypothesis.TestedRestriction;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.RowChoice;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.testing.Models;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BootstrapTest {
    private static final String CES = "[stage.s]\nform = 'ces'\ngoods = ['housing', 'food']\nseasonal = true\n";

    private static Analysis bootstrap(String toml, int draws, long seed, int threads) {
        FitResult fit = Models.fit(toml).result();
        Draws plan = new Draws(draws, seed, threads, () -> {});
        return new Analysis.Builder(fit)
                .testsOfImposedValues()
                .bootstrap(Optional.empty(), plan)
                .bootstrapTests(plan)
                .build();
    }

    @Test
    void theSeedAloneDecidesTheResult() {
        String toml = AgainstRTest.ECM + "restrict = ['beta[food] = -0.1']";
        Analysis one = bootstrap(toml, 19, 5, 1);
        Analysis three = bootstrap(toml, 19, 5, 3);
        assertThat(three.bootstrap())
                .isEqualTo(one.bootstrap())
                .isNotEqualTo(bootstrap(toml, 19, 6, 1).bootstrap());
        assertThat(three.tests().get(0).statistics())
                .isEqualTo(one.tests().get(0).statistics());
    }

    /** With fixed regressors and independent errors, the bootstrap has nothing to correct. */
    @Test
    void itAgreesWithTheTextbookWhereTheTextbookIsRight() {
        Coefficient price = Models.fit(CES).coefficient("s", "price");
        Interval interval = bootstrap(CES, 999, 1, 2)
                .bootstrap()
                .orElseThrow()
                .coefficients()
                .get(new Parameter("s", "price", List.of()));
        assertThat(interval.standardError()).isCloseTo(price.standardError(), withinPercentage(10));
        assertThat(interval.bias()).isCloseTo(0, within(0.15 * price.standardError()));
        assertThat((interval.upper() - interval.lower()) / price.standardError())
                .isCloseTo(2 * 2.012, withinPercentage(15));
        TestedRestriction test = bootstrap(
                        CES + "restrict = ['price = " + (price.estimate() + 1.3 * price.standardError()) + "']",
                        999,
                        1,
                        2)
                .tests()
                .get(0);
        assertThat(test.verdict().orElseThrow().test()).isEqualTo("lr_bootstrap");
        assertThat(test.verdict().orElseThrow().pValue()).isCloseTo(0.2, within(0.05));
    }

    @Test
    void itFindsTheDownwardBiasOfALagCoefficient() {
        Interval lag = bootstrap(CES + "dynamics = 'partial-adjustment'", 199, 1, 2)
                .bootstrap()
                .orElseThrow()
                .coefficients()
                .get(new Parameter("s", "lag", List.of()));
        assertThat(lag.bias()).isNegative();
        assertThat((lag.lower() + lag.upper()) / 2).isGreaterThan(lag.estimate());
    }

    @Test
    void failedDrawsAreCountedWithTheirCause() {
        Analysis analysis = bootstrap(Models.norway(), 39, 1, 2);
        assertThat(analysis.bootstrap().orElseThrow().failed()).isBetween(1, 19);
        assertThat(analysis.remarks()).singleElement().asString().contains("of 39 draws failed", "negative sigma");
    }

    /** In a draw, the free fit keeps what the restricted one has measured by the same formulas. */
    @ParameterizedTest
    @ValueSource(strings = {"", "procedure = 'one-step'\n", "restrict = ['beta[food] = -0.1', 'adjustment = -0.3']\n"})
    void aDrawOfTheObservedDataHasTheObservedStatistics(String keys) {
        FitResult fit = Models.fit(AgainstRTest.ECM.replace("intercept = true", "") + keys)
                .result();
        List<TestedRestriction> tests =
                new Analysis.Builder(fit).tests().build().tests();

        assertThat(tests).hasSizeGreaterThanOrEqualTo(4).allSatisfy(test -> {
            Hypothesis hypothesis = test.hypothesis();
            Hypothesis.Fits observed = test.fits().orElseThrow();
            Frame frame = fit.history().copy();
            int[] rows = observed.free().rows();
            List<StepFit> restricted = hypothesis.restricted().fit(frame, RowChoice.all(rows), Map.of());
            assertThat(hypothesis.statistic(hypothesis.beside(restricted, frame, rows, StepFit.values(restricted))))
                    .isCloseTo(hypothesis.statistic(observed), within(1e-7));
        });
    }
}
