package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scenarios on households, beside the closed forms of two expenditure functions. */
class IncidenceTest {
    private static final List<String> GOODS = List.of("food", "energy", "transport", "leisure", "other");
    private static final Path DATA = Models.EXAMPLES.resolve("households-energy.csv");
    private static final String TAX = "[[shock]]\ntax = 'energy'\nrate = 25\n";
    private static final double[] RISES = {1, 1.25, 1, 1, 1};

    @TempDir
    Path folder;

    private Path model(String form) throws IOException {
        return Engel.model(
                folder,
                form,
                "[households]\nform = '" + form
                        + "'\ngoods = ['food', 'energy', 'transport', 'leisure', 'other']\nprices = ['food_price',"
                        + " 'energy_price', 'transport_price', 'leisure_price', 'other_price']\nweight = 'weight'\n");
    }

    private Engel simulate(Path model, String scenario, String... more) throws IOException {
        return Engel.run(Stream.concat(
                        Stream.of(
                                "simulate",
                                model,
                                "--data",
                                DATA,
                                "--scenario",
                                Files.writeString(folder.resolve("tax.toml"), scenario),
                                "--out",
                                folder.resolve("out")),
                        Stream.of(more))
                .toArray());
    }

    private List<Csv.Row> table(String name) {
        return Csv.read(folder.resolve("out/" + name + ".csv"));
    }

    private Csv.Row figure(String group, String measure) {
        return table("incidence").stream()
                .filter(row ->
                        row.text("group").equals(group) && row.text("measure").equals(measure))
                .findFirst()
                .orElseThrow();
    }

    /** The spending that gives at the second prices the utility of the first prices and some spending. */
    private interface ExpenditureFunction {
        double at(Map<String, Double> coefficients, double[] from, double spending, double[] to);
    }

    private static double sum(IntToDoubleFunction term) {
        return IntStream.range(0, GOODS.size()).mapToDouble(term).sum();
    }

    private void assertClosedForm(String form, ExpenditureFunction cost) throws IOException {
        Engel.run("estimate", model(form), "--data", DATA, "--out", folder.resolve("fit"))
                .succeeds();
        Map<String, Double> coefficients = Csv.read(folder.resolve("fit/coefficients.csv")).stream()
                .collect(Collectors.toMap(row -> row.text("parameter"), row -> row.number("estimate")));
        simulate(model(form), "add_factors = 'zero'\n" + TAX, "--household-rows")
                .succeeds();
        List<Csv.Row> survey = Csv.read(DATA);
        assertThat(table("household_rows")).hasSize(survey.size()).allSatisfy(row -> {
            Csv.Row household = survey.get((int) row.number("line") - 2);
            double[] before = GOODS.stream()
                    .mapToDouble(good -> household.number(good + "_price"))
                    .toArray();
            double[] after = IntStream.range(0, before.length)
                    .mapToDouble(i -> before[i] * RISES[i])
                    .toArray();
            double spending = sum(i -> household.number(GOODS.get(i)));
            assertThat(row.number("compensating_variation"))
                    .isCloseTo(cost.at(coefficients, before, spending, after) - spending, withinPercentage(1e-5));
            assertThat(row.number("equivalent_variation"))
                    .isCloseTo(spending - cost.at(coefficients, after, spending, before), withinPercentage(1e-5));
        });
    }

    private static double of(Map<String, Double> coefficients, String family, int... goods) {
        return coefficients.get(
                Arrays.stream(goods).mapToObj(GOODS::get).collect(Collectors.joining(",", family + "[", "]")));
    }

    @Test
    void theLesMatchesItsClosedForm() throws IOException {
        assertClosedForm(
                "les",
                (c, from, spending, to) -> sum(i -> of(c, "minimum", i) * to[i])
                        + (spending - sum(i -> of(c, "minimum", i) * from[i]))
                                * Math.exp(sum(i -> of(c, "marginal_share", i) * Math.log(to[i] / from[i]))));
    }

    @Test
    void theAidsMatchesItsClosedForm() throws IOException {
        assertClosedForm("aids", (c, from, spending, to) -> {
            ToDoubleFunction<double[]> index = p -> sum(i ->
                    Math.log(p[i]) * (of(c, "alpha", i) + sum(j -> of(c, "gamma", i, j) * Math.log(p[j])) / 2));
            return Math.exp(index.applyAsDouble(to)
                    + (Math.log(spending) - index.applyAsDouble(from))
                            * Math.exp(sum(i -> of(c, "beta", i) * Math.log(to[i] / from[i]))));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"quaids", "translog", "easi"})
    void aTaxOnEverythingHasNoDeadweightLossAndOneOnEnergyHas(String form) throws IOException {
        simulate(model(form), "[[shock]]\ntax = '*'\nrate = 25\n").succeeds();
        assertThat(figure("all", "compensating_variation").number("percent_of_spending"))
                .isCloseTo(25, within(1e-7));
        assertThat(figure("all", "tax").number("percent_of_spending")).isCloseTo(20, within(1e-7));
        assertThat(figure("all", "deadweight_loss").number("percent_of_spending"))
                .isCloseTo(0, within(1e-7));
        simulate(model(form), TAX).succeeds();
        assertThat(Stream.of("tax", "equivalent_variation", "compensating_variation", "first_order")
                        .map(measure -> figure("all", measure).number("value")))
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(folder.resolve("out/household_rows.csv")).doesNotExist();
    }

    @Test
    void theFirstOrderCostIsThatOfTheObservedPurchasesWithItsSamplingError() throws IOException {
        simulate(model("aids"), TAX).succeeds();
        List<Csv.Row> survey = Csv.read(DATA);
        double weight = survey.stream().mapToDouble(row -> row.number("weight")).sum();
        double mean = survey.stream()
                        .mapToDouble(row -> row.number("weight") * row.number("energy") / 4)
                        .sum()
                / weight;
        double squares = survey.stream()
                .mapToDouble(row -> Math.pow(row.number("weight") * (row.number("energy") / 4 - mean) / weight, 2))
                .sum();
        assertThat(figure("all", "first_order").number("value")).isCloseTo(mean, within(1e-8));
        assertThat(figure("all", "first_order").number("std_error"))
                .isCloseTo(Math.sqrt(squares * 1500 / 1499), within(1e-8));
        assertThat(table("revenue").get(0).number("difference"))
                .isCloseTo(weight * figure("all", "tax").number("value"), withinPercentage(1e-8));
    }

    @Test
    void anEqualRebateLeavesOnlyTheDeadweightLossAndFavoursThePoor() throws IOException {
        simulate(model("quaids"), "rebate = 'equal'\n" + TAX).succeeds();
        Csv.Row loss = figure("all", "deadweight_loss");
        assertThat(figure("all", "equivalent_variation").number("value"))
                .isPositive()
                .isCloseTo(loss.number("value"), within(1e-6));
        assertThat(figure("all", "equivalent_variation").number("std_error"))
                .isCloseTo(loss.number("std_error"), withinPercentage(5));
        assertThat(figure("1", "compensating_variation").number("value")).isNegative();
        assertThat(figure("10", "compensating_variation").number("value")).isPositive();
    }

    @Test
    void aScenarioSaysWhatItCannotDoForHouseholds() throws IOException {
        Path model = model("aids");
        assertThat(simulate(model, "span = '2030..2040'\n" + TAX).succeeds().err())
                .contains("span is passed over");
        simulate(model, TAX + "[[hold]]\ngood = 'food'\n").fails(2, "hold", "no meaning for a model of households");
        simulate(model, "[[shock]]\ninput = 'food_price'\nadd = -500\n").fails(2, "no positive price of food");
        Engel.run("estimate", model, "--data", DATA, "--out", folder.resolve("fit"))
                .succeeds();
        Engel.run("simulate", folder.resolve("fit"), "--scenario", "energy-tax", "--out", folder.resolve("b"))
                .fails(2, "--data FILE");
    }

    @Test
    void aTaxOnNationalAccountsHasItsRevenue() {
        assertThat(Engel.run("simulate", "modag-2012", "--scenario", "electricity-tax", "--out", folder.resolve("out"))
                        .succeeds()
                        .out())
                .contains("Extra revenue");
        double spent = table("scenario").stream()
                .filter(row -> row.text("good").equals("electricity")
                        && row.text("measure").equals("value"))
                .findFirst()
                .orElseThrow()
                .number("scenario");
        assertThat(table("revenue").get(0).number("scenario")).isCloseTo(spent / 5, withinPercentage(1e-8));
        assertThat(table("revenue").get(0).number("reference")).isZero();
    }
}
