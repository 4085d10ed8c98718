package dev.engel.estimation.internal.household;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.internal.Finding;
import dev.engel.model.internal.household.Quantity;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Model files and surveys that are wrong, or doubtful. */
class BadSurveyTest {
    private static final String PANEL = Surveys.GOODS + Surveys.MEMBERS + Surveys.WAVES;

    @TempDir
    Path folder;

    private static String findings(SurveyFit fit) {
        return fit.summary().findings().stream().map(Finding::message).collect(Collectors.joining("\n"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "instrument = 'age'|line 3: households.instrument is not a known key. Did you mean \"instruments\"?",
                "children = 'children'|write adults = 2",
                "children = 'children'; adults = 2; size = 'adults'|Keep one",
                "children = 'children'; adults = 0|at least 1",
                "recorded = 'shares'|total is missing",
                "recorded = 'share'; total = 'age'|Did you mean \"shares\"?",
                "id = 'age'|needs both id and wave",
                "characteristics = 'food'|uses the column \"food\" twice",
                "characteristics = 'age'; instruments = 'age'|not a characteristic",
                "weight = 'wieght'|no column \"wieght\", which model.toml names. Did you mean \"weight\"?",
                "characteristics = 'region'|which is not a number",
                "categories = 'weight'|fewer than 5 households have weight",
                "recorded = 'shares'; total = 'net_income'|more than the whole budget",
                "children = 'children'; size = 'adults'|less than children",
                ";[data];sample = '1980..1982'|does not apply to a household survey"
            })
    void aWrongModelIsRefused(String keys, String message) {
        assertThatThrownBy(() -> Surveys.fit(Surveys.GOODS + keys, Surveys.CROSS_SECTION))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "weight|-1|line 4: weight is -1, but it cannot be negative",
                "children|-9|line 4: children is -9",
                "food|1e200|line 4: food is 1E+200, beyond the limit",
                "household|1|is on lines 2, 3 and 4",
                "wave|2|is on lines 4 and 5, with wave 2 and 2"
            })
    void aWrongCellIsNamed(String column, String value, String message) {
        List<Map<String, String>> rows = Surveys.rows(Surveys.PANEL);
        rows.get(2).put(column, value);
        assertThatThrownBy(() -> Surveys.fit(PANEL + "weight = 'weight'", Surveys.write(folder, rows)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aGapCostsTheHouseholdAndAZeroDoesNot() {
        List<Map<String, String>> rows = Surveys.rows(Surveys.PANEL);
        rows.get(0).put("food", "");
        rows.get(2).put("food", "0");
        SurveyFit fit = Surveys.fit(PANEL, Surveys.write(folder, rows));
        assertThat(fit.summary().households()).isEqualTo(299);
        assertThat(fit.summary().goods().get(0).zeros()).isPositive();
        assertThat(findings(fit))
                .contains(
                        "missing value in food: 1 of 600 rows (line 2)", "only one usable wave: 1 household (line 3)");
    }

    @Test
    void anIdInFullWidthDigitsFindsItsOtherWave() {
        List<Map<String, String>> rows = Surveys.rows(Surveys.PANEL);
        rows.get(0).put("household", "１");
        assertThat(Surveys.fit(PANEL, Surveys.write(folder, rows)).summary().households())
                .isEqualTo(300);
    }

    @Test
    void whatIsNotIdentifiedIsNamed() {
        List<Map<String, String>> rows = Surveys.rows(Surveys.CROSS_SECTION);
        Surveys.set(rows, "persons", row -> Surveys.number(row, "children") + Surveys.number(row, "adults"));
        Surveys.set(rows, "two", row -> 2);
        Path file = Surveys.write(folder, rows);
        Map.of(
                        Surveys.MEMBERS + "characteristics = ['persons', 'age']",
                        "persons is a linear combination of",
                        Surveys.MEMBERS + "instruments = 'persons'",
                        "persons is a linear combination of children and adults",
                        "adults = 'two'",
                        "as in adults = 2")
                .forEach((keys, message) -> assertThatThrownBy(() -> Surveys.fit(Surveys.GOODS + keys, file))
                        .isInstanceOf(NoSolutionException.class)
                        .hasMessageContaining(message));
    }

    @Test
    void aWeakInstrumentIsFlagged() {
        assertThat(findings(Surveys.fit(Surveys.GOODS + "instruments = 'age'", Surveys.CROSS_SECTION)))
                .contains("The instruments are weak");
        assertThat(findings(Surveys.fit(Surveys.GOODS + "instruments = 'net_income'", Surveys.CROSS_SECTION)))
                .doesNotContain("weak");
    }

    @Test
    void sharesAreNotTakenForAmounts() {
        List<Map<String, String>> rows = Surveys.rows(Surveys.CROSS_SECTION);
        Surveys.set(
                rows,
                "sum",
                row -> Surveys.GOOD_NAMES.stream()
                        .mapToDouble(good -> Surveys.number(row, good))
                        .sum());
        Surveys.GOOD_NAMES.forEach(
                good -> Surveys.set(rows, good, row -> Surveys.number(row, good) / Surveys.number(row, "sum")));
        Path file = Surveys.write(folder, rows);
        assertThatThrownBy(() -> Surveys.fit(Surveys.GOODS + "total = 'sum'", file))
                .hasMessageContaining("Write recorded = \"shares\"");
        assertThat(findings(Surveys.fit("goods = ['food']; total = 'sum'", file)))
                .contains("If they are shares");
    }

    @Test
    void aPanelNeedsTheWholeBudgetAndEnoughHouseholds() {
        assertThatThrownBy(() -> Surveys.fit(PANEL + "total = 'income'", Surveys.PANEL))
                .hasMessageContaining("do not add up to income");
        assertThatThrownBy(() -> Surveys.fit(
                        PANEL, Surveys.write(folder, Surveys.rows(Surveys.PANEL).subList(0, 20))))
                .hasMessageContaining("10 usable households, and this model needs at least 16");
        for (int goods : new int[] {2, 101}) {
            assertThatThrownBy(() -> Surveys.model(Surveys.WAVES
                            + Surveys.goods(IntStream.range(0, goods)
                                    .mapToObj(k -> "g" + k)
                                    .toList())))
                    .hasMessageContaining("a panel takes from 3 to 100");
        }
    }

    @Test
    void aNegativeVarianceIsFlaggedAndKept() {
        List<Map<String, String>> rows = Surveys.rows(Surveys.PANEL);
        // Who buys clothes in one wave buys fewer in the next.
        Surveys.set(
                rows,
                "clothing",
                row -> Surveys.number(row, "clothing")
                        + 2000 * ((Surveys.number(row, "household") + Surveys.number(row, "wave")) % 2));
        SurveyFit fit = Surveys.fit(PANEL, Surveys.write(folder, rows));
        assertThat(fit.figures().get("var_alpha[clothing]").value()).isNegative();
        assertThat(fit.get(Quantity.PREFERENCE_VARIATION, 2).value()).isNaN();
        assertThat(findings(fit)).contains("var_alpha[clothing] is negative");
    }
}
