package dev.engel.estimation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.estimation.internal.bootstrap.Draws;
import dev.engel.estimation.internal.bootstrap.GridIntervals;
import dev.engel.estimation.internal.bootstrap.Interval;
import dev.engel.estimation.internal.bootstrap.Resampler;
import dev.engel.estimation.internal.hypothesis.Hypotheses;
import dev.engel.estimation.internal.hypothesis.Hypothesis;
import dev.engel.estimation.internal.hypothesis.TestedRestriction;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.RowChoice;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.estimation.internal.step.Statistic;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.numerics.internal.Matrices;
import dev.engel.numerics.internal.Probability;
import dev.engel.testing.Models;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Inference for a free one-step fit, on seeded synthetic samples from a fitted system. */
class GridTest {
    private static final int SAMPLES = 120;

    /** The plain Wald intervals and tests fail on the same samples, so nothing here holds without the grid. */
    @Test
    void theIntervalsCoverAndTheTestsKeepTheirSize() {
        FitResult truth = Models.fit("[data]\nsample = '1968Q1..1978Q4'\n[stage.s]\nform = 'aids'\ngoods = ['food',"
                        + " 'semi_durables', 'housing']\ndynamics = 'ecm'\n"
                        + "procedure = 'one-step'\nseasonal = true\ngiven = { adjustment = -0.1 }")
                .result();
        FitResult free = Models.fit("[data]\nsample = '1968Q1..1978Q4'\n[stage.s]\nform = 'aids'\ngoods = ['food',"
                        + " 'semi_durables', 'housing']\ndynamics = 'ecm'\n"
                        + "procedure = 'one-step'\nseasonal = true")
                .result();
        Resampler generator =
                Resampler.of(truth.system(), truth.closure(), truth.history(), RowChoice.all(truth.rows()), Map.of());
        StagedProcedure procedure = free.procedure();
        Parameter speed = new Parameter("s", "adjustment", List.of());
        Hypothesis homogeneity = Hypotheses.of(
                        free.equationSystem(), free.equationSystem().stage("s"), free.options())
                .get(0);
        int periods = truth.rows().length;
        List<boolean[]> hits = new Draws(SAMPLES, 1, 2, () -> {})
                .run(0, (number, random) -> {
                    double[][] mixes = new double[periods][periods];
                    Arrays.stream(mixes)
                            .forEach(mix -> Arrays.setAll(mix, t -> random.nextGaussian() / Math.sqrt(periods)));
                    Frame data = generator.simulate(
                            truth.system().coefficients(), residuals -> Matrices.times(mixes, residuals));
                    StepFit step = procedure
                            .fit(data, RowChoice.all(truth.rows()), Map.of())
                            .get(0);
                    Interval grid = GridIntervals.of(procedure.equationSystem().stage("s"), step, data)
                            .orElseThrow()
                            .intervals()
                            .get(speed);
                    TestedRestriction test = TestedRestriction.of(homogeneity, data, truth.rows());
                    return new boolean[] {
                        grid.lower() < -0.1 && -0.1 < grid.upper(),
                        Math.abs(step.estimate(speed).value() + 0.1)
                                < Probability.NORMAL_95 * step.estimate(speed).standardError(),
                        test.verdict().filter(Statistic::rejects).isPresent(),
                        test.statistic(TestedRestriction.WALD)
                                .filter(Statistic::rejects)
                                .isPresent()
                    };
                })
                .results();
        IntToDoubleFunction rate = k -> hits.stream().filter(hit -> hit[k]).count() / (double) SAMPLES;
        assertThat(rate.applyAsDouble(0)).isGreaterThan(0.89);
        assertThat(rate.applyAsDouble(1)).isLessThan(0.85);
        assertThat(rate.applyAsDouble(2)).isLessThan(0.11);
        assertThat(rate.applyAsDouble(3)).isGreaterThan(0.13);
    }
}
