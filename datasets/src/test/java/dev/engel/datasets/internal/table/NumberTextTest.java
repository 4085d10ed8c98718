package dev.engel.datasets.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class NumberTextTest {
    @Property(seed = "1", tries = 2000)
    void aPlainNumberIsReadAsJavaReadsIt(@ForAll long seed) {
        Random random = new Random(seed);
        String digits = Long.toString(random.nextLong(Long.MAX_VALUE)).repeat(2).substring(0, 1 + random.nextInt(18));
        int mark = 1 + random.nextInt(digits.length());
        String text = (random.nextBoolean() ? "-" : "")
                + digits.substring(0, mark)
                + (mark < digits.length() ? "." : "")
                + digits.substring(mark);
        assertThat(NumberText.of(Cells.Content.of(text)).withPoint()).as(text).isEqualTo(Double.parseDouble(text));
        assertThat(NumberText.of(Cells.Content.of(text.replace('.', ','))).withComma())
                .as(text)
                .isEqualTo(Double.parseDouble(text));
    }
}
