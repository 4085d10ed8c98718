package dev.engel.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.engel.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatasetTest {
    @TempDir
    Path folder;

    private Dataset read(String text, Charset charset) throws IOException {
        return Dataset.read(Files.write(folder.resolve("data.csv"), text.getBytes(charset)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void readsCommonEncodingsAndPutsRowsInTimeOrder(String charset) throws IOException {
        Dataset data = read("period; øl \r\n\r\n2001;2.5\r\n2000; 1e2\r\n2002;..\r\n", Charset.forName(charset));
        assertThat(data.span()).hasToString("2000..2002");
        assertThat(data.get("øl").toArray()).containsExactly(100, 2.5, Double.NaN);
    }

    @Test
    void reportsEveryFaultAtOnce() {
        assertThatThrownBy(() -> read(
                        "period,a,a\n2000,1,1\n2000,1,1\n2003,1,1,5\n2004,1,1\n2005,1,1\n20O6,1,1",
                        StandardCharsets.UTF_8))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(
                        "data.csv has 5 faults",
                        "2001..2002 is missing",
                        "two series are named \"a\"",
                        "line 3: period 2000 is a duplicate of line 2",
                        "line 4: there is a number in column 4",
                        "line 7: \"20O6\" is not a period");
    }

    @Test
    void refusesFilesPastTheLimits() {
        assertThatThrownBy(() -> read("period,a,b\n" + "2000,1,2\n".repeat(666_666), StandardCharsets.UTF_8))
                .hasMessageContaining("2000000 cells");
        assertThatThrownBy(() -> read("period" + ",a".repeat(20_001), StandardCharsets.UTF_8))
                .hasMessageContaining("20000 columns");
        assertThatThrownBy(() -> read("x".repeat(33 << 20), StandardCharsets.UTF_8))
                .hasMessageContaining("32 MB");
    }

    @Test
    void goesToATableAndBack() {
        Dataset data = Dataset.of(
                "test",
                List.of(Series.of("a", Period.parse("1999Q4"), 1, 2), Series.of("b", Period.parse("2000Q1"), 3, 4)));
        Dataset back = Dataset.from(data.toTable().sortDescendingOn("period"));
        assertThat(back.span()).hasToString("1999Q4..2000Q2");
        assertThat(back.get("a").toArray()).containsExactly(1, 2, Double.NaN);
        assertThat(back.get("b").toArray()).containsExactly(Double.NaN, 3, 4);
    }

    @Test
    void suggestsTheNearestName() {
        Dataset data = Dataset.of("test", List.of(Series.of("food_price", Period.parse("2000"), 1)));
        assertThatThrownBy(() -> data.get("fod_price")).hasMessageContaining("Did you mean \"food_price\"?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1_value", "+tax", "-tax", "@home", "=a,b"})
    void dropsTheApostropheThatKeepsANameFromBeingAFormula(String name) throws IOException {
        Dataset data = read("period,\"'" + name + "\",'s_gravenhage\n2000,1,3\n2001,2,4\n", StandardCharsets.UTF_8);
        assertThat(data.names()).containsExactly(name, "'s_gravenhage");
        assertThat(data.get(name).toArray()).containsExactly(1, 2);
    }
}
