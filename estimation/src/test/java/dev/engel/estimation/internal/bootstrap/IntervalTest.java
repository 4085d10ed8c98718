package dev.engel.estimation.internal.bootstrap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Among 39 draws, the percentiles 2.5, 50 and 97.5 are the first, the twentieth and the last. */
class IntervalTest {
    private static double[] draws(IntToDoubleFunction value) {
        return IntStream.rangeClosed(-19, 19).mapToDouble(value).toArray();
    }

    @Test
    void anUpwardBiasMovesTheEstimateAndTheIntervalDown() {
        double[] errors = draws(k -> 30 + k);
        Interval interval = Interval.of(100, errors, errors, 1);
        assertThat(interval.bias()).isEqualTo(30);
        assertThat(interval.corrected()).isEqualTo(70);
        assertThat(interval.lower()).isEqualTo(51);
        assertThat(interval.upper()).isEqualTo(89);
        assertThat(interval.standardError()).isCloseTo(Math.sqrt(39 * 40 / 12.0), within(1e-12));
    }

    @Test
    void aLongUpperTailStretchesTheLowerEndAndLeavesTheBias() {
        double[] errors = draws(k -> k > 0 ? 10 * k : k);
        Interval interval = Interval.of(0, errors, errors, 1);
        assertThat(interval.bias()).isZero();
        assertThat(interval.lower()).isEqualTo(-190);
        assertThat(interval.upper()).isEqualTo(19);
    }

    @Test
    void aStudentisedIntervalTakesItsEndsFromThePivotsInUnitsOfTheStandardError() {
        Interval interval = Interval.of(100, draws(k -> 5 + k), draws(k -> (k + 3) / 8.0), 4);
        assertThat(interval.lower()).isEqualTo(100 - 4 * 2.75);
        assertThat(interval.upper()).isEqualTo(100 + 4 * 2);
        assertThat(interval.bias()).isEqualTo(5);
    }

    @Test
    void percentilesInterpolateBetweenDraws() {
        assertThat(Interval.percentile(new double[] {40, 10, 30, 20}, 30)).isEqualTo(15);
    }
}
