package dev.engel.estimation.internal.bootstrap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.RowChoice;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.testing.Models;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Each correction of the residual bootstrap, against the bias that it is there to remove. */
class ResidualDgpTest {
    private static final String STAGE =
            "[stage.s]\nform = 'aids'\ngoods = ['food', 'housing', 'other_services']\nseasonal = true\n";
    private static final Draws DRAWS = new Draws(199, 1, 2, () -> {});

    private static FitResult fit(String sample, String keys) {
        return Models.fit("[data]\nsample = '" + sample + "'\n" + STAGE + keys).result();
    }

    private static List<List<StepFit>> refits(FitResult fit, BootstrapDgp dgp) {
        return DRAWS.run(
                        0,
                        (number, random) ->
                                fit.procedure().fit(dgp.draw(random), RowChoice.as(fit.steps()), dgp.coefficients()))
                .results();
    }

    /** With 6.5 parameters an equation in 16 periods, unscaled residuals would give errors that are 23% too small. */
    @Test
    void theDrawsHaveResidualsAsLargeAsTheData() {
        FitResult fit = fit("1975Q1..1978Q4", "");
        Function<List<StepFit>, Double> error = steps -> steps.get(0)
                .estimate(new Parameter("s", "beta", List.of("food")))
                .standardError();
        double drawn = refits(fit, ResidualDgp.of(fit.procedure(), fit.steps(), fit.history(), DRAWS)).stream()
                .mapToDouble(error::apply)
                .average()
                .orElseThrow();
        assertThat(drawn).isCloseTo(error.apply(fit.steps()), withinPercentage(10));
    }

    @Test
    void theDrawsEstimateTheSpeedThatTheDataGave() {
        FitResult fit = fit("1971Q1..1978Q4", "dynamics = 'ecm'");
        Parameter speed = fit.equationSystem().stage("s").equations().speed().orElseThrow();
        double estimate = speed.valueAt(fit.system().coefficients());
        ResidualDgp dgp = ResidualDgp.of(fit.procedure(), fit.steps(), fit.history(), DRAWS);
        double median = Interval.percentile(
                refits(fit, dgp).stream()
                        .map(StepFit::values)
                        .mapToDouble(speed::valueAt)
                        .toArray(),
                50);
        double bias = median - speed.valueAt(dgp.coefficients());
        assertThat(Math.abs(bias)).isGreaterThan(0.02);
        assertThat(Math.abs(median - estimate)).isLessThan(Math.abs(bias) / 2);
    }

    @Test
    void aRestrictedSpeedIsNotCorrected() {
        FitResult fit = fit("1971Q1..1978Q4", "dynamics = 'ecm'\nrestrict = ['adjustment <= -0.01']");
        assertThat(ResidualDgp.of(fit.procedure(), fit.steps(), fit.history(), DRAWS)
                        .coefficients())
                .isEqualTo(StepFit.values(fit.steps()));
    }
}
