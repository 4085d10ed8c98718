package dev.engel.datasets.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import org.junit.jupiter.api.Test;

class JumpsTest {
    @Test
    void aStepOfOneInTheLastDigitIsRoundingAndALargerOneABreak() {
        Series small = Series.of("x", Period.parse("2000"), 0.2, 0.2, 0.3, 0.3, 0.3, 0.3, 0.3, 0.6, 0.6, 0.6, 0.6);
        assertThat(Jumps.in("x", small)).containsExactly("x has a break in 2007: it goes from 0.3 to 0.6.");
    }
}
