package dev.engel.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.engel.datasets.Dataset;
import dev.engel.estimation.internal.elasticity.AnalyticElasticities;
import dev.engel.estimation.internal.hypothesis.TestedRestriction;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.internal.Words;
import dev.engel.simulation.internal.Linearised;
import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import dev.engel.testing.Shared;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Against R's micEconAids on American food demand. */
class FoodDemandTest {
    private static final String MODEL =
            "[stage.food]\nform = 'aids'\ngoods = ['meat', 'fruit_vegetables', 'cereals', 'other_food']\n";

    private static FitResult fit(String options) {
        return Models.fit(MODEL + options, Dataset.read(Shared.file("data/us-food-1947-1978.csv")))
                .result();
    }

    private static List<Csv.Row> expected(String name) {
        List<Csv.Row> rows = Csv.read(Shared.file("reference/us-food-miceconaids.csv")).stream()
                .filter(row -> row.text("case").equals(name))
                .toList();
        assertThat(rows).hasSizeGreaterThan(24);
        return rows;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "ml_stone|price_index = 'stone'",
                "ml_lagged_stone|price_index = 'lagged_stone'",
                "ml_paasche|price_index = 'paasche'",
                "ml_laspeyres|price_index = 'laspeyres'",
                "ml_simple_laspeyres|price_index = 'simple_laspeyres'",
                "ml_tornqvist|price_index = 'tornqvist'",
                "ml_stone_homogeneity_only|symmetry = false",
                "ml_stone_free|symmetry = false;homogeneity = false",
                "two_step_stone|method = 'sur'"
            })
    void estimates(String name, String options) {
        FitResult fit = fit(options.replace(';', '\n'));
        for (Csv.Row row : expected(name)) {
            if (row.text("parameter").equals("log_likelihood")) {
                assertThat(Fit.of(fit).logLikelihood("food")).isCloseTo(row.number("estimate"), within(1e-6));
            } else {
                Coefficient found = Fit.of(fit).coefficient("food", row.text("parameter"));
                assertThat(found.estimate()).as(found.parameter()).isCloseTo(row.number("estimate"), within(1e-6));
                assertThat(found.standardError())
                        .as(found.parameter())
                        .isCloseTo(row.number("std_error"), within(1e-6));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Linearised.Formula.class)
    void elasticities(Linearised.Formula formula) {
        AnalyticElasticities table = AnalyticElasticities.all(
                        fit(""), new AnalyticElasticities.Choice(formula, Optional.empty()))
                .get(0);
        for (Csv.Row row : expected("ml_stone_elasticities_" + formula)) {
            String[] parts = row.text("parameter").split("[\\[,\\]]");
            int price = table.goods().indexOf(parts[parts.length - 1]);
            int column = parts[0].equals("expenditure")
                    ? 0
                    : parts[0].equals("marshall") ? table.marshallian(price) : table.hicksian(price);
            assertThat(table.values()[table.goods().indexOf(parts[1])][column])
                    .as(row.text("parameter"))
                    .isCloseTo(row.number("estimate"), within(1e-6));
        }
    }

    @Test
    void theTestsOfTheory() {
        List<TestedRestriction> tests = TestedRestriction.all(
                Models.fit(Shared.file("models/us-food.toml")).result(), hypothesis -> true);
        assertThat(tests)
                .map(test -> test.statistic("lr").orElseThrow())
                .map(ratio -> Words.fixed(ratio.value(), 3) + " on " + ratio.df())
                .containsExactly("28.228 on 3.0", "5.775 on 3.0");
    }
}
