package dev.engel.estimation.internal.bootstrap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The two corrections of the second level, on made-up draws whose answers can be worked out by hand. */
class DoubleBootstrapTest {
    private static final double MEDIAN = 10;

    /**
     * First-level errors of 9 and 11 in turn, so that s1 is 2. The second level's are {@code bias ± within / 2}, with the sign of
     * the bias alternating, so that s2 is {@code within}. Across draws they differ by {@code 2 bias ± within}.
     */
    private static List<DoubleBootstrap<Double>> errors(double within, double bias) {
        return IntStream.range(0, 10)
                .mapToObj(b -> {
                    double sign = b % 2 == 0 ? -1 : 1;
                    return new DoubleBootstrap<>(
                            MEDIAN + sign, List.of(sign * bias + within / 2, sign * bias - within / 2));
                })
                .toList();
    }

    private static void assertWidenedBy(double factor, List<DoubleBootstrap<Double>> draws) {
        double[] expected = draws.stream()
                .mapToDouble(draw -> MEDIAN + factor * (draw.first() - MEDIAN))
                .toArray();
        assertThat(DoubleBootstrap.widened(draws, error -> error)).containsExactly(expected, within(1e-12));
    }

    @Test
    void aSpreadThatHalvesAtTheSecondLevelIsDoubled() {
        assertWidenedBy(2, errors(1, 0));
    }

    @Test
    void aBiasThatDiffersBetweenDgpsAddsItsVariance() {
        // The differences across draws are 2 and 6, so sx is 4, and the squared factor is 1 + (16 - 4) / 4.
        assertWidenedBy(2, errors(2, 2));
    }

    @Test
    void theTwoVariancesAddUp() {
        assertWidenedBy(Math.sqrt(4 + (16 - 1) / 4.0), errors(1, 2));
    }

    @Test
    void errorsAreNeverNarrowed() {
        assertWidenedBy(1, errors(2, 0));
        assertWidenedBy(1, errors(8, 0));
    }

    @Test
    void withoutAUsableSecondLevelTheFirstStands() {
        assertWidenedBy(1, errors(0, 0));
        assertWidenedBy(1, List.of(new DoubleBootstrap<>(9.0, List.of()), new DoubleBootstrap<>(11.0, List.of())));
    }

    @Test
    void oneWildDrawInAHundredDoesNotMoveTheFactor() {
        List<DoubleBootstrap<Double>> draws = new ArrayList<>();
        IntStream.range(0, 10).forEach(copy -> draws.addAll(errors(1, 0)));
        draws.set(50, new DoubleBootstrap<>(draws.get(50).first(), List.of(1e9, -0.5)));
        assertWidenedBy(2, draws);
    }

    @Test
    void statisticsAreScaledByTheRatioOfTheMeans() {
        List<DoubleBootstrap<Double>> draws = List.of(
                new DoubleBootstrap<>(2.0, List.of(1.0)),
                new DoubleBootstrap<>(4.0, List.of(3.0)),
                new DoubleBootstrap<>(Double.NaN, List.of()),
                new DoubleBootstrap<>(12.0, List.of()));
        assertThat(DoubleBootstrap.scaledUp(draws)).containsExactly(6, 12, 36);
    }

    @Test
    void statisticsAreNeverScaledDownNorByAnUndefinedRatio() {
        for (List<Double> second : List.of(List.of(8.0), List.of(0.0), List.<Double>of())) {
            assertThat(DoubleBootstrap.scaledUp(List.of(new DoubleBootstrap<>(2.0, second))))
                    .containsExactly(2);
        }
    }
}
