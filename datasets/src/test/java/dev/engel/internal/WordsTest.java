package dev.engel.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class WordsTest {
    /** Ties and their neighbours are tried on purpose, since a binary number is seldom exactly one. */
    @Property(seed = "1", tries = 5000)
    void aFixedNumberIsItsDecimalsRoundedHalfUp(@ForAll long seed) {
        Random random = new Random(seed);
        int decimals = random.nextInt(11);
        double any = random.nextGaussian() * Math.pow(10, random.nextInt(20) - 8);
        double tie = BigDecimal.valueOf(10L * (random.nextInt(2000) - 1000) + 5, decimals + 1)
                .doubleValue();
        for (double value : new double[] {any, tie, Math.nextUp(tie), Math.nextDown(tie)}) {
            assertThat(Words.fixed(value, decimals))
                    .isEqualTo(BigDecimal.valueOf(value)
                            .setScale(decimals, RoundingMode.HALF_UP)
                            .toPlainString());
        }
    }

    @Test
    void aZeroHasNoSign() {
        assertThat(Words.fixed(-0.004, 2)).isEqualTo("0.00");
        assertThat(Words.fixed(Double.NaN, 2)).isEqualTo("NaN");
    }
}
