package dev.engel.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.Period;
import dev.engel.estimation.Coefficient;
import dev.engel.estimation.Fit;
import dev.engel.estimation.internal.diagnostic.EquationChecks;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.Section;
import dev.engel.testing.Csv;
import dev.engel.testing.Models;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The demand systems with durables, against independent estimates and by invariance. */
class KvartsDemandTest {
    @TempDir
    Path folder;

    static Stream<Arguments> systems() {
        return Stream.of(Kvarts.Variant.values())
                .flatMap(variant -> Stream.of(Kvarts.Column.values())
                        .flatMap(column -> Stream.of("quantity_7", "share_6")
                                .filter(form -> variant != Kvarts.Variant.K || form.equals("quantity_7"))
                                .flatMap(form -> Stream.of(
                                                "probable_midpoint",
                                                "probable_printed",
                                                "main_midpoint",
                                                "main_printed")
                                        .map(convention -> Arguments.of(variant, column, form, convention)))));
    }

    @ParameterizedTest
    @MethodSource("systems")
    void matchesTheReference(Kvarts.Variant variant, Kvarts.Column column, String form, String convention)
            throws IOException {
        String[] path = {"les", convention, form, variant + "_" + column};
        Section expected = Kvarts.reference(path);
        Section tolerance = Kvarts.reference("tolerances", "les");
        String toml = Kvarts.model(variant, column);
        if (column == Kvarts.Column.A) {
            Map<String, Double> minima = Kvarts.published(variant, Kvarts.Column.B);
            minima.keySet().removeIf(name -> !name.startsWith("minimum"));
            toml += Kvarts.table("durables.given", minima);
        }
        toml = form.equals("share_6") ? inShares(toml) : toml;
        Path data =
                Kvarts.file(convention.startsWith("main") ? "norway-1966-1978.csv" : "norway-1966-1978-probable.csv");
        Fit fit =
                Models.fit(convention.endsWith("printed") ? toml.replace("+ 0.0005", "+ 0") : toml, Dataset.read(data));
        StepFit step = fit.result().steps().get(0);
        assertThat(logDeterminant(step.logLikelihood(), step.observations(), form.equals("share_6") ? 6 : 7))
                .isCloseTo(
                        expected.number("L").orElseThrow(),
                        within(tolerance.number("L").orElseThrow()));
        Map<String, Double> estimates =
                fit.coefficients().stream().collect(Collectors.toMap(Coefficient::parameter, Coefficient::estimate));
        ((Node.Table) Kvarts.node(
                        Stream.concat(Stream.of(path), Stream.of("parameters")).toArray(String[]::new)))
                .entries()
                .forEach((family, node) -> {
                    double[] values = Kvarts.flat(node);
                    List<String> names = names(family);
                    assertThat(values).hasSameSizeAs(names);
                    for (int k = 0; k < values.length; k++) {
                        assertThat(estimates.getOrDefault(names.get(k), 0.0))
                                .as(names.get(k))
                                .isCloseTo(
                                        values[k],
                                        within(
                                                family.equals("gamma")
                                                        ? tolerance
                                                                        .number("gamma_relative_to_group_mean")
                                                                        .orElseThrow()
                                                                * meanPurchases(Kvarts.GOODS.get(k))
                                                        : tolerance
                                                                .number(family)
                                                                .orElseThrow()));
                    }
                });
        if (form.equals("quantity_7")) {
            List<EquationChecks> checks = EquationChecks.all(fit.result());
            Map.<String, ToDoubleFunction<EquationChecks>>of(
                            "r2", EquationChecks::rSquared, "dw", EquationChecks::durbinWatson)
                    .forEach((key, statistic) -> assertThat(
                                    checks.stream().mapToDouble(statistic).toArray())
                            .containsExactly(
                                    expected.numbers(key),
                                    within(tolerance.number(key).orElseThrow())));
        }
    }

    private static List<String> names(String family) {
        BiFunction<String, List<String>, List<String>> table = (name, columns) -> Kvarts.GOODS.stream()
                .flatMap(good -> columns.stream()
                        .map(column -> name + "[" + good + (column.isEmpty() ? "" : ",") + column + "]"))
                .toList();
        return switch (family) {
            case "beta" -> table.apply("marginal_share", List.of(""));
            case "gamma" -> table.apply("minimum", List.of(""));
            case "gamma_star" -> table.apply("habit", List.of(""));
            case "xi" -> table.apply("season", List.of("1", "2", "3", "4"));
            case "eta" -> table.apply("stock", Kvarts.DURABLES);
            case "mu", "kappa" ->
                Kvarts.DURABLES.stream()
                        .map(good -> (family.equals("mu") ? "inertia[" : "own_stock[") + good + "]")
                        .toList();
            default -> table.apply("liquidity", List.of(family.substring("lambda_".length())));
        };
    }

    private static double meanPurchases(String good) {
        return Csv.read(Models.EXAMPLES.resolve("norway.csv")).stream()
                .mapToDouble(row -> row.number(good + "_volume"))
                .average()
                .orElseThrow();
    }

    private static String inShares(String toml) {
        return toml.replaceAll("(?m)^(residuals|value) = .*\n", "");
    }

    /** The report's criterion L. */
    private double logDeterminant(int equations) {
        Csv.Row step = Csv.read(folder.resolve("steps.csv")).get(0);
        return logDeterminant(step.number("log_likelihood"), step.number("observations"), equations);
    }

    private static double logDeterminant(double logLikelihood, double periods, int equations) {
        return -2 * logLikelihood / periods - equations * (1 + Math.log(2 * Math.PI));
    }

    private Map<String, Double> estimate(String toml) throws IOException {
        Engel.run("estimate", Engel.model(folder, "demand", toml), "--out", folder)
                .succeeds();
        return Kvarts.estimates(folder);
    }

    @Test
    void sharesDoNotDependOnTheDroppedGoodOrTheCurrency() throws IOException {
        String toml = inShares(Kvarts.example("stone"));
        Map<String, Double> plain = estimate(toml);
        Map<String, Double> other = estimate(toml.replace("[\"food\", ", "[")
                .replace("\"other_services\"]", "\"other_services\", \"food\"]")
                .replaceAll("\"(\\w+_price) \\+ 0.0005\"", "\"1000 * ($1 + 0.0005)\""));

        plain.forEach((name, value) ->
                assertThat(other.get(name)).as(name).isCloseTo(value, within(1e-6 * (1 + Math.abs(value)))));
    }

    @Test
    void multiplicativeSeasonsGiveTable59() throws IOException {
        Map<String, Double> estimates = estimate(Kvarts.example("stock")
                .replaceAll("(?s)\\[durables.base_season].*?\n\n", "")
                .replace("\"additive\"", "\"multiplicative\"\nrestrict = \"season_swing[4] = -0.0838\""));

        assertThat(logDeterminant(7)).isCloseTo(61.90, within(0.01));
        assertThat(Kvarts.GOODS.stream()
                        .mapToDouble(good -> requireNonNull(estimates.get("marginal_share[" + good + "]")))
                        .toArray())
                .containsExactly(
                        new double[] {0.12643, 0.25237, 0.14734, 0.06418, 0.08655, 0.13293, 0.1902}, within(0.0035));
    }

    private static String withBuiltUserCosts(String smoothing) throws IOException {
        return Kvarts.example("stock")
                .replace(
                        "value = \"services_value\"",
                        "interest = \"interest_quarterly\"\ncash_income = \"cash_income\"\nsmoothing = " + smoothing)
                .replace(
                        "depreciation = 0.0193",
                        "depreciation = 0.0193\ninitial_inflation = 0.0058\n" + "inflation_from = \"1966Q2\"")
                .replace("depreciation = 0.0174", "depreciation = 0.0174\ninitial_inflation = 0.0052");
    }

    @Test
    void rebuildsThePrintedStocksUserCostsAndIncome() throws IOException {
        String copies =
                "\n[identities]\ncar_cost = \"vehicles_user_cost\"\nother_cost = \"other_durables_user_cost\"\n";
        Engel.run(
                        "run",
                        Engel.model(
                                folder,
                                "built",
                                withBuiltUserCosts("0.015") + "retirement = 0.018355\ninitial_stock = 28894.8\n"
                                        + copies),
                        "--out",
                        folder)
                .succeeds();

        Dataset printed = Dataset.read(Models.EXAMPLES.resolve("norway.csv"));
        List<Csv.Row> rows = Csv.read(folder.resolve("validation.csv"));
        record Check(String built, String printed, double tolerance) {}
        // The printed stock implies purchases in 1968Q3 that are 26.5 above the printed ones.
        for (Check check : List.of(
                new Check("car_cost", "vehicles_user_cost", 1.2e-5),
                new Check("other_cost", "other_durables_user_cost", 1.2e-5),
                new Check("other_durables_stock", "other_durables_stock", 27),
                new Check("income_with_return", "income", 1))) {
            assertThat(rows.stream().filter(row -> row.text("good").equals(check.built)))
                    .hasSizeGreaterThan(40)
                    .allSatisfy(row -> assertThat(row.number("observed"))
                            .isCloseTo(
                                    printed.get(check.printed).get(Period.parse(row.text("period"))),
                                    within(check.tolerance)));
        }
    }

    @Test
    void theSearchPrefersSlowExpectationsAsTable52Does() throws IOException {
        Map<String, Double> estimates = estimate(withBuiltUserCosts("[0.075, 0.045, 0.015]"));

        assertThat(Csv.read(folder.resolve("search.csv")).stream()
                        .map(row -> row.number("log_likelihood"))
                        .toList())
                .hasSize(3)
                .isSorted();
        assertThat(estimates).containsEntry("smoothing", 0.015);
        Engel.run("estimate", folder.resolve("fit.json"), "--out", folder.resolve("again"))
                .succeeds();
        assertThat(folder.resolve("again/tests.csv")).hasSameBinaryContentAs(folder.resolve("tests.csv"));
        assertThat(folder.resolve("again/search.csv")).hasSameBinaryContentAs(folder.resolve("search.csv"));
    }

    @Test
    void simulatedSpendingAddsUpInShareForm() throws IOException {
        String spending = Kvarts.GOODS.stream()
                .map(good -> Kvarts.DURABLES.contains(good)
                        ? good + "_user_cost * " + good + "_stock"
                        : good + "_price * " + good + "_volume")
                .collect(Collectors.joining(" + "));
        Engel.run(
                        "run",
                        Engel.model(
                                folder,
                                "shares",
                                inShares(Kvarts.example("stock")) + "[identities]\nspent = \"(" + spending
                                        + ") / consumption_value\"\n"),
                        "--out",
                        folder)
                .succeeds();

        assertThat(Csv.read(folder.resolve("validation.csv")).stream()
                        .filter(row -> row.text("good").equals("spent")))
                .hasSize(51)
                .allSatisfy(row -> assertThat(row.number("dynamic")).isCloseTo(1, within(1e-12)));
    }
}
