package dev.engel.estimation.internal.household;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.engel.NoSolutionException;
import dev.engel.estimation.Estimator;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.model.internal.household.Quantity;
import dev.engel.numerics.internal.Probability;
import dev.engel.testing.Csv;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * Synthetic panels of 408 households, drawn from the 28 goods in table 1 of Cappelen, Skjerpen and Aasness (1995). The share of
 * good 17 is restored from adding up, and good 25, whose preference variance is negative there, has none here.
 */
class PanelRecoveryTest {
    private static final List<Csv.Row> TABLE = Csv.read(Path.of("src/test/resources/households/table-1.csv"));
    private static final int GOODS = 28;
    private static final int HOUSEHOLDS = 408;
    private static final int PANELS = 20;
    private static final double MEAN_TOTAL = 40_000;
    private static final double MEAN_PERSONS = 3;
    private static final String KEYS =
            Surveys.goods(TABLE.stream().map(row -> row.text("good")).toList()) + Surveys.MEMBERS + Surveys.WAVES;

    private static final double[] SHARES = addingUp(column("share"));
    private static final double[] SLOPES = addingUp(timesShares("spending"));
    private static final double[] PER_CHILD = summingToZero(timesShares("child"));
    private static final double[] PER_ADULT = summingToZero(timesShares("adult"));
    private static final double[] PREFERENCE = timesShares("preference");
    private static final double[] ERROR = timesShares("error");

    private static double[] column(String name) {
        return TABLE.stream().mapToDouble(row -> row.number(name)).toArray();
    }

    private static double[] timesShares(String name) {
        return IntStream.range(0, GOODS)
                .mapToDouble(i -> SHARES[i] * TABLE.get(i).number(name))
                .toArray();
    }

    private static double[] addingUp(double[] rounded) {
        return Arrays.stream(rounded).map(x -> x / Arrays.stream(rounded).sum()).toArray();
    }

    private static double[] summingToZero(double[] rounded) {
        return IntStream.range(0, GOODS)
                .mapToDouble(
                        i -> rounded[i] - SHARES[i] * Arrays.stream(rounded).sum())
                .toArray();
    }

    private static Table draw(long seed) {
        Random random = new Random(seed);
        double[][][] spending = new double[2][GOODS][HOUSEHOLDS];

        double[] children = random.ints(HOUSEHOLDS, 0, 3).asDoubleStream().toArray();
        double[] adults = random.ints(HOUSEHOLDS, 1, 4).asDoubleStream().toArray();
        for (int h = 0; h < HOUSEHOLDS; h++) {
            double[] alpha = Arrays.stream(PREFERENCE)
                    .map(spread -> spread * random.nextGaussian())
                    .toArray();
            double lasting = 0.08 * (children[h] - 1) + 0.2 * (adults[h] - 2) + 0.42 * random.nextGaussian();
            for (int t = 0; t < 2; t++) {
                double gap = lasting + 0.04 * (t - 0.5) + 0.1 * random.nextGaussian();
                for (int i = 0; i < GOODS; i++) {
                    spending[t][i][h] = MEAN_TOTAL
                            * (SHARES[i]
                                    + SLOPES[i] * (gap - Arrays.stream(alpha).sum())
                                    + alpha[i]
                                    + (PER_CHILD[i] * (children[h] - 1) + PER_ADULT[i] * (adults[h] - 2)) / MEAN_PERSONS
                                    + ERROR[i] * random.nextGaussian());
                }
            }
        }
        Table table = Table.create(
                "synthetic",
                IntColumn.create("household", IntStream.range(0, 2 * HOUSEHOLDS).map(row -> row % HOUSEHOLDS)),
                IntColumn.create("wave", IntStream.range(0, 2 * HOUSEHOLDS).map(row -> 1 + row / HOUSEHOLDS)),
                column("children", children, children),
                column("adults", adults, adults));
        IntStream.range(0, GOODS)
                .forEach(i -> table.addColumns(column(TABLE.get(i).text("good"), spending[0][i], spending[1][i])));
        return table;
    }

    private static DoubleColumn column(String name, double[] first, double[] second) {
        return DoubleColumn.create(name, DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)));
    }

    private static SurveyFit fit(String keys, long seed, int iterations) {
        return new SurveyFit(Estimator.defaults()
                .withMaxIterations(iterations)
                .fit(Surveys.model(keys), draw(seed))
                .result());
    }

    private static double truth(Quantity quantity, int good) {
        double[] timesShare =
                switch (quantity) {
                    case BUDGET_SHARE ->
                        Arrays.stream(SHARES).map(share -> share * share).toArray();
                    case SPENDING_ELASTICITY -> SLOPES;
                    case CHILD_ELASTICITY -> PER_CHILD;
                    case ADULT_ELASTICITY -> PER_ADULT;
                    case PREFERENCE_VARIATION -> PREFERENCE;
                    case ERROR_VARIATION -> ERROR;
                };
        return timesShare[good] / SHARES[good];
    }

    @Test
    void everyQuantityIsRecoveredWithinItsStandardErrors() {

        List<SurveyFit> fits =
                IntStream.range(0, PANELS).mapToObj(seed -> fit(KEYS, seed, 50)).toList();
        for (Quantity quantity : Quantity.values()) {
            // The root of a variance near zero is far from normal, so those are judged as variances below.
            double[] errors = fits.stream()
                    .flatMapToDouble(fit -> IntStream.range(0, GOODS)
                            .filter(i -> quantity != Quantity.PREFERENCE_VARIATION || PREFERENCE[i] > 0.45 * ERROR[i])
                            .mapToDouble(i -> inErrors(fit.get(quantity, i), truth(quantity, i))))
                    .toArray();
            assertStandardNormal(quantity.key(), errors);
        }
        assertStandardNormal(
                "var_alpha",
                fits.stream()
                        .flatMapToDouble(fit -> IntStream.range(0, GOODS)
                                .mapToDouble(i -> inErrors(
                                        fit.figures()
                                                .get("var_alpha[" + TABLE.get(i).text("good") + "]"),
                                        Math.pow(MEAN_TOTAL * PREFERENCE[i], 2))))
                        .toArray());
    }

    private static double inErrors(Estimate figure, double truth) {
        return (figure.value() - truth) / figure.standardError();
    }

    /** The bounds are about four standard errors wide for 400 draws. */
    private static void assertStandardNormal(String name, double[] errors) {
        assertThat(errors.length).isGreaterThanOrEqualTo(400);
        assertThat(Arrays.stream(errors).average().orElseThrow())
                .as(name + ": bias")
                .isBetween(-0.2, 0.2);
        assertThat(Math.sqrt(Arrays.stream(errors).map(z -> z * z).average().orElseThrow()))
                .as(name + ": spread")
                .isBetween(0.87, 1.13);
        assertThat(Arrays.stream(errors)
                                .filter(z -> Math.abs(z) < Probability.NORMAL_95)
                                .count()
                        / (double) errors.length)
                .as(name + ": coverage")
                .isBetween(0.91, 0.99);
    }

    /** The paper defines neither the relative variation nor its standard error, but its figures show what they are. */
    @Test
    void classicalErrorsOfTheRelativeVariationAreThoseOfTheTable() {
        SurveyFit fit = fit(KEYS + "errors = 'classical'", 0, 50);
        double ratio = IntStream.range(0, GOODS)
                .mapToDouble(i -> fit.get(Quantity.ERROR_VARIATION, i).standardError()
                        / TABLE.get(i).number("error_se"))
                .sorted()
                .skip(GOODS / 2)
                .findFirst()
                .orElseThrow();
        assertThat(ratio).isCloseTo(1, within(0.05));
    }

    @Test
    void aSearchThatIsCutShortGivesNoNumbers() {
        assertThatThrownBy(() -> fit(KEYS, 0, 2))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContainingAll("did not converge in 2 iterations", "is still moving", "--max-iterations");
    }
}
