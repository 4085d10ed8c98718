package dev.engel.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.engel.InputException;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.datasets.internal.format.DataFile;
import dev.engel.datasets.internal.table.UnitTable;
import dev.engel.internal.Faults;
import dev.engel.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stata's formats 114 to 119, as R's haven writes them. {@code stata/make.R} has the values. */
class StataTest {
    private static DataFile open(String name) {
        return new DataFile(Path.of("src/test/resources/stata", name), ReadOptions.NONE, new Faults(name));
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 12, 13, 14, 15})
    void datesNumbersAndEveryKindOfMissingValueAreRead(int version) {
        Catalogue series = open("series-" + version + ".dta").read();
        Span year = Span.parse("2018Q1..2018Q4");
        assertThat(series.find("food").orElseThrow().series().over(year).toArray())
                .containsExactly(1.5, 2.25, Double.NaN, 1e10);
        assertThat(series.find("count").orElseThrow().series().over(year).toArray())
                .containsExactly(-3, 0, 70000, Double.NaN);
        assertThat(series.find("fuel").orElseThrow().series().over(year).toArray())
                .containsExactly(1, Double.NaN, 3, 4);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 12, 13, 14, 15})
    void aSurveyHasItsValueLabelsAndLongTexts(int version) {
        UnitTable units = open("units-" + version + ".dta")
                .units("units", Map.of("total", "total"), List.of("region", "note"), remark -> {});
        assertThat(units.numbers().get("total").asDoubleArray()).containsExactly(10.5, 20, Double.NaN);
        assertThat(units.labels().get("region")).containsExactly("North", "South", "North");
        assertThat(units.labels().get("note")).containsExactly("a", "b".repeat(200), "c");
    }

    @Test
    void theSurveyOfPoiHasTheNumbersOfItsCsv() {
        Map<String, String> columns = Map.of("w1", "w1", "p4", "p4", "expfd", "expfd", "nkids", "nkids");
        List<UnitTable> both = Stream.of("csv", "dta")
                .map(ending -> new DataFile(
                                Shared.file("data/us-food-households." + ending), ReadOptions.NONE, new Faults(ending))
                        .units(ending, columns, List.of(), remark -> {}))
                .toList();
        // Stata holds them in single precision.
        columns.keySet().forEach(column -> {
            double[] text = both.get(0).numbers().get(column).asDoubleArray();
            assertThat(both.get(1).numbers().get(column).asDoubleArray())
                    .hasSize(4048)
                    .usingElementComparator((one, other) -> Float.compare(one.floatValue(), other.floatValue()))
                    .containsExactly(text);
        });
    }

    @Test
    void aFileThatIsCutShortIsRefused() throws IOException {
        for (String name : List.of("series-10.dta", "series-14.dta")) {
            byte[] whole = Files.readAllBytes(Path.of("src/test/resources/stata", name));
            for (int length = 120; length < whole.length - 150; length += 37) {
                byte[] part = Arrays.copyOf(whole, length);
                assertThatThrownBy(() -> new DataFile(part, ReadOptions.NONE, new Faults(name)).read())
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(name);
            }
        }
    }
}
