package dev.engel.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.engel.InputException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PeriodTest {
    @Property(seed = "1", tries = 200)
    void printsAsItParsesAndStepsBothWays(
            @ForAll Frequency frequency, @ForAll @IntRange(min = -900, max = 900) int steps) {
        Period start = new Period(frequency, 2000, 1);
        Period moved = start.plus(steps);
        assertThat(Period.parse(moved.toString())).isEqualTo(moved);
        assertThat(moved.since(start)).isEqualTo(steps);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "95", "1995Q5", "1995M13", "1995M00", "1995.5"})
    void refusesOtherText(String text) {
        assertThatThrownBy(() -> Period.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("1995Q1");
    }

    @Test
    void spansHoldBothEnds() {
        assertThat(Span.parse("1999M11..2000M02").periods())
                .map(Period::toString)
                .containsExactly("1999M11", "1999M12", "2000M01", "2000M02");
        assertThat(Span.parse("1999").length()).isOne();
    }

    @ParameterizedTest
    @CsvSource({"2000..1999,ends before", "1999M01..2000Q1,two frequencies", "1960-2019,two dots"})
    void refusesBadSpans(String text, String cause) {
        assertThatThrownBy(() -> Span.parse(text)).hasMessageContaining(cause);
    }
}
