package dev.engel.estimation.internal.household;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.engel.estimation.internal.step.Estimate;
import dev.engel.model.internal.household.Quantity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What must not change the results, in a cross-section and in a panel. */
class HouseholdInvarianceTest {
    /** In standard errors. A search stops within 1e-7 of them. */
    private static final double SAME = 1e-5;

    enum Shape {
        LEAST_SQUARES(Surveys.CROSS_SECTION, ""),
        INSTRUMENTS(Surveys.CROSS_SECTION, "instruments = ['gross_income', 'net_income']; categories = 'region';"),
        PANEL(Surveys.PANEL, Surveys.WAVES);

        final Path file;
        final String keys;

        Shape(Path file, String keys) {
            this.file = file;
            this.keys = keys + "weight = 'weight';";
        }

        SurveyFit fit(Path data) {
            return Surveys.fit(keys + Surveys.GOODS + Surveys.MEMBERS, data);
        }
    }

    @TempDir
    Path folder;

    private static void assertSame(SurveyFit found, SurveyFit expected, Predicate<String> compared) {
        Map<String, Estimate> figures = found.figures();
        assertThat(figures.keySet()).isEqualTo(expected.figures().keySet());
        expected.figures().forEach((key, one) -> {
            if (compared.test(key)) {
                assertThat(figures.get(key).value()).as(key).isCloseTo(one.value(), within(SAME * one.standardError()));
                assertThat(figures.get(key).standardError())
                        .as(key)
                        .isCloseTo(one.standardError(), within(SAME * one.standardError()));
            }
        });
        expected.summary()
                .tests()
                .forEach(test -> assertThat(found.summary()
                                .test(test.kind(), test.subject())
                                .orElseThrow()
                                .pValue())
                        .isCloseTo(test.pValue(), within(SAME)));
    }

    @ParameterizedTest
    @EnumSource
    void theCurrencyAndTheScaleOfWeights(Shape shape) {
        for (double scale : new double[] {1e-7, 1e9}) {
            List<Map<String, String>> rows = Surveys.rows(shape.file);
            Stream.concat(Surveys.GOOD_NAMES.stream(), Stream.of("weight"))
                    .forEach(name -> Surveys.set(rows, name, row -> scale * Surveys.number(row, name)));
            assertSame(
                    shape.fit(Surveys.write(folder, rows)),
                    shape.fit(shape.file),
                    key -> key.startsWith("b[") || !key.contains("[") && !key.equals("cov_xi"));
        }
    }

    @ParameterizedTest
    @EnumSource
    void theOrderOfGoodsAndRows(Shape shape) {
        Random random = new Random(1);
        List<Map<String, String>> rows = Surveys.rows(shape.file);
        Collections.shuffle(rows, random);
        List<String> goods = new ArrayList<>(Surveys.GOOD_NAMES);
        Collections.reverse(goods);
        SurveyFit found = Surveys.fit(shape.keys + Surveys.goods(goods) + Surveys.MEMBERS, Surveys.write(folder, rows));
        SurveyFit expected = shape.fit(shape.file);
        assertSame(found, expected, key -> true);
        assertThat(found.summary().goods().get(5).groupMeans())
                .containsExactly(expected.summary().goods().get(0).groupMeans(), within(1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void sharesForAmountsAndSizeForAdults(Shape shape) {
        for (int whole : new int[] {1, 100}) {
            List<Map<String, String>> rows = Surveys.rows(shape.file);
            Surveys.set(
                    rows,
                    "sum",
                    row -> Surveys.GOOD_NAMES.stream()
                            .mapToDouble(good -> Surveys.number(row, good))
                            .sum());
            Surveys.GOOD_NAMES.forEach(good -> Surveys.set(
                    rows, "w_" + good, row -> whole * Surveys.number(row, good) / Surveys.number(row, "sum")));
            Surveys.set(rows, "persons", row -> Surveys.number(row, "children") + Surveys.number(row, "adults"));
            String keys = Surveys.GOOD_NAMES.stream()
                            .map(good -> good + " = 'w_" + good + "'")
                            .collect(Collectors.joining(", ", "goods = {", "};"))
                    + "total = 'sum'; children = 'children'; size = 'persons'; recorded = '"
                    + (whole == 1 ? "shares" : "percent") + "'";
            assertSame(Surveys.fit(shape.keys + keys, Surveys.write(folder, rows)), shape.fit(shape.file), key -> true);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aWeightOfTwoCountsAsTwoHouseholds(Shape shape) {
        List<Map<String, String>> rows = Surveys.rows(shape.file);
        for (Map<String, String> row : List.copyOf(rows)) {
            if (Surveys.number(row, "children") > 0) {
                row.put("weight", Double.toString(Surveys.number(row, "weight") / 2));
                rows.add(new TreeMap<>(row));
                row.computeIfPresent("household", (column, id) -> "twin of " + id);
            }
        }
        Map<String, Estimate> found = shape.fit(Surveys.write(folder, rows)).figures();
        shape.fit(shape.file)
                .figures()
                .forEach((key, one) -> assertThat(found.get(key).value())
                        .as(key)
                        .isCloseTo(one.value(), within(SAME * one.standardError())));
    }

    @ParameterizedTest
    @EnumSource
    void theElasticitiesAddUp(Shape shape) {
        SurveyFit fit = shape.fit(shape.file);
        ToDoubleFunction<Quantity> weighted = quantity -> IntStream.range(0, Surveys.GOOD_NAMES.size())
                .mapToDouble(good -> fit.get(Quantity.BUDGET_SHARE, good).value()
                        * fit.get(quantity, good).value())
                .sum();
        assertThat(weighted.applyAsDouble(Quantity.SPENDING_ELASTICITY)).isCloseTo(1, within(1e-12));
        assertThat(weighted.applyAsDouble(Quantity.CHILD_ELASTICITY)).isCloseTo(0, within(1e-12));
        assertThat(weighted.applyAsDouble(Quantity.ADULT_ELASTICITY)).isCloseTo(0, within(1e-12));
    }

    @Test
    void theYearsOfARotatingPanel() {
        List<Map<String, String>> rows = Surveys.rows(Surveys.PANEL);
        Surveys.set(rows, "wave", row -> 7 + Surveys.number(row, "wave") + Surveys.number(row, "household") % 3);
        Collections.reverse(rows);
        assertSame(Shape.PANEL.fit(Surveys.write(folder, rows)), Shape.PANEL.fit(Surveys.PANEL), key -> true);
    }
}
