package dev.engel.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.engel.NoSolutionException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.estimation.Coefficient;
import dev.engel.estimation.Fit;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.model.DemandSystem;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.forms.nested.NestedCes;
import dev.engel.model.internal.forms.nested.Nests;
import dev.engel.model.internal.tree.Closure;
import dev.engel.simulation.AddFactors;
import dev.engel.simulation.Baseline;
import dev.engel.simulation.Simulation;
import dev.engel.simulation.Simulator;
import dev.engel.simulation.internal.NegativeRule;
import dev.engel.simulation.internal.PathSolver;
import dev.engel.simulation.internal.ReferencePath;
import dev.engel.simulation.internal.Solver;
import dev.engel.testing.Models;
import dev.engel.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The nested CES on American accounts: against SciPy's estimates, the 2022 paper's figures, and theory. */
class NestedCesTest {
    private static final List<String> GOODS = List.of(
            "vehicle_running", "vehicles", "electricity", "food", "other_nondurables", "abroad", "other_services");

    private static String toml(String keys) throws IOException {
        return Files.readString(Shared.file("models/us-nested-ces.toml"))
                .replace("dynamics = \"ecm\"", "dynamics = \"ecm\"\n" + keys);
    }

    private static Dataset data() {
        return Dataset.read(Shared.file("data/us-annual.csv"));
    }

    private static FitResult fit(String toml) {
        return Models.fit(toml, data()).result();
    }

    private static double value(FitResult fit, String parameter) {
        return Fit.of(fit).coefficient("total", parameter).estimate();
    }

    private static double sumOfConstants(FitResult fit) {
        return GOODS.stream()
                .mapToDouble(good -> Math.exp(value(fit, "alpha[" + good + "]")))
                .sum();
    }

    @Test
    void matchesTheMethodPage() throws IOException {
        FitResult fit = fit(toml(""));
        Map.of(
                        "total",
                        0.6207,
                        "cars",
                        0.1871,
                        "rest",
                        0.1537,
                        "food_goods_services",
                        0.8624,
                        "goods_services",
                        0.7964,
                        "travel_services",
                        1.5812)
                .forEach((nest, sigma) ->
                        assertThat(value(fit, "sigma[" + nest + "]")).isCloseTo(sigma, within(5e-5)));
        Map.of(
                        "vehicle_running",
                        274.025,
                        "electricity",
                        142.458,
                        "food",
                        182.327,
                        "other_nondurables",
                        176.504,
                        "abroad",
                        308.835)
                .forEach((step, likelihood) ->
                        assertThat(Fit.of(fit).logLikelihood("total." + step)).isCloseTo(likelihood, within(5e-4)));
        assertThat(Fit.of(fit).coefficient("total", "adjustment[food]").status())
                .isEqualTo(Coefficient.Status.AT_BOUND);
    }

    @Test
    void namesTheRidgeWithoutBounds() throws IOException {
        String free = toml("").replaceAll("(?m)^restrict.*\n", "");
        assertThatThrownBy(() -> fit(free))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContainingAll(
                        "sigma[rest]", "adjustment[electricity]", "not identified", "0.1 <= adjustment[*] <= 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "procedure = \"joint\""})
    void doesNotDependOnUnitsOrOnTheKindOfShare(String procedure) throws IOException {
        FitResult plain = fit(toml(procedure));
        Fit other = Models.fit(
                toml(procedure + "\nshares = \"value\""),
                Models.scaled(Models.scaled(data(), "population", 1000), "_value", 7));
        Fit.of(plain).coefficients().stream()
                .filter(one -> !one.parameter().startsWith("base_"))
                .forEach(one -> assertThat(value(other.result(), one.parameter()))
                        .as(one.parameter())
                        .isCloseTo(one.estimate(), within(1e-4)));
    }

    @Test
    void theTrendCorrectionClosesTheMeanGapAndLeavesTheSimulationAlone() throws IOException {
        FitResult corrected = fit(toml("scale_equilibrium = false"));
        FitResult plain = fit(toml("scale_equilibrium = false\ntrend_correction = false"));
        Simulation expected = Simulator.of(DemandSystem.of(plain.system())).dynamic(plain.data(), plain.sample());
        Simulation run =
                Simulator.of(DemandSystem.of(corrected.system())).dynamic(corrected.data(), corrected.sample());
        for (String good : GOODS) {
            assertThat(Arrays.stream(corrected.series(new Variable(good, "log_equilibrium")
                                    .now()
                                    .minus(new Variable(good, "log_share").now())))
                            .sum())
                    .isCloseTo(0, within(1e-11));
            assertThat(run.relativeRmse(good)).isCloseTo(expected.relativeRmse(good), within(1e-11));
        }
    }

    /** The paper's six other constants, and the seventh at each of its three values. */
    @ParameterizedTest
    @CsvSource({"0.40297, 1.0283, 0.9298", "0.3713, 0.9966, 1.009", "0, 1, 1"})
    void reproducesThe2022Constants(double last, double sum, double trend) throws IOException {
        double[] constants = {0.03310, 0.06981, 0.07498, 0.17372, 0.22445, 0.04926, last};
        String given = IntStream.range(0, last > 0 ? 7 : 6)
                .mapToObj(k -> ", \"constant[" + GOODS.get(k) + "] = ln(" + constants[k] + ")\"")
                .collect(Collectors.joining());
        FitResult fit = fit(toml("shares = \"value\"\nscale_equilibrium = false\n"
                        + "trend_correction = false\nresidual_trend = \"other_services\"\n"
                        + (last > 0 ? "" : "sum_restriction = \"after\""))
                .replace("<= 1\"]", "<= 1\"" + given + "]"));

        assertThat(sumOfConstants(fit)).isCloseTo(sum, within(5e-5));
        assertThat(fit.history().series(new Variable("total", "residual_trend")).get(Period.parse("2012")))
                .isCloseTo(trend, within(trend == 1.009 ? 5e-4 : 5e-5));
        assertThat(Math.exp(value(fit, "alpha[other_services]"))).isCloseTo(last > 0 ? last : 0.3747, within(5e-5));
    }

    @ParameterizedTest
    @CsvSource({"before, constant", "after, alpha"})
    void theSumRestrictionMakesTheLastConstantTheRemainder(String when, String family) throws IOException {
        FitResult free = fit(toml(""));
        FitResult fit = fit(toml("sum_restriction = \"" + when + "\""));

        assertThat(Math.exp(value(fit, "constant[other_services]"))
                        + GOODS.stream()
                                .limit(6)
                                .mapToDouble(good -> Math.exp(value(fit, family + "[" + good + "]")))
                                .sum())
                .isCloseTo(1, within(1e-12));
        assertThat(value(fit, "sigma[travel_services]")).isEqualTo(value(free, "sigma[travel_services]"));
        assertThat(Fit.of(fit).logLikelihood("total.abroad"))
                .isLessThan(Fit.of(free).logLikelihood("total.abroad"));
        if (when.equals("after")) {
            assertThat(Math.abs(sumOfConstants(fit) - 1)).isLessThan(Math.abs(sumOfConstants(free) - 1));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "shares = \"value\"",
                "trends = \"fixed\"",
                "residual_trend = [\"abroad\", \"other_services\"]"
            })
    void spendingAddsUpAndTheScaleFactorGoesToOne(String keys) throws IOException {
        FitResult fit = fit(toml(keys + (keys.contains("fixed") ? "" : "\ntrend_correction = false")));
        Simulation run = Simulator.of(DemandSystem.of(fit.system())).dynamic(fit.data(), fit.sample());
        double[] total = fit.series(Variable.value("total").now());
        IntStream.range(0, total.length)
                .forEach(t -> assertThat(GOODS.stream()
                                        .mapToDouble(good -> run.value(good).toArray()[t])
                                        .sum()
                                / total[t])
                        .isCloseTo(1, within(1e-10)));

        double[] scale = balancedPath(fit).column(new Variable("total", "scale_factor"));
        assertThat(Arrays.stream(scale)
                        .map(factor -> Math.abs(factor - 1))
                        .max()
                        .orElseThrow())
                .isGreaterThan(1e-5);
        assertThat(scale[scale.length - 1]).isCloseTo(1, within(1e-9));
    }

    /** Two hundred years in which population and spending grow by 1%, without add-factors. */
    private static Frame balancedPath(FitResult fit) {
        ReferencePath path = ReferencePath.holding(
                fit.system(),
                fit.history(),
                fit.observations().rows(),
                Baseline.stationary()
                        .withGrowth(0, 1)
                        .with(AddFactors.ZERO)
                        .withHorizons(List.of(200))
                        .design());
        new PathSolver(
                        new Solver(fit.equationSystem(), Closure.NOMINAL),
                        fit.system().coefficients(),
                        "The path",
                        NegativeRule.REFUSE)
                .solve(path.frame(), path.frame(), path.span());
        return path.frame();
    }

    @Test
    void fixedTrendsGiveTheTextbookElasticities() throws IOException {
        FitResult fit = fit(toml("trends = \"fixed\""));
        Frame steady = balancedPath(fit);
        int last = steady.span().length() - 1;
        ToDoubleFunction<String> spending = name -> steady.column(Variable.value(name))[last];
        Nests nests = ((NestedCes) fit.equationSystem().tree().stage("total").form()).nests();
        for (String shocked : Stream.concat(GOODS.stream(), Stream.of("total")).toList()) {
            Map<String, Double> responses =
                    responses(fit, steady, shocked.equals("total") ? Variable.value(shocked) : Variable.price(shocked));
            // The log price of a branch moves by the shocked good's share in it.
            ToDoubleFunction<String> price = branch -> nests.leaves(branch).contains(shocked)
                    ? spending.applyAsDouble(shocked) / spending.applyAsDouble(branch)
                    : 0;
            for (String good : GOODS) {
                double expected = shocked.equals("total") ? 1 : -price.applyAsDouble("total");
                for (String nest : nests.topDown()) {
                    for (String branch : requireNonNull(nests.branches().get(nest))) {
                        expected -= nests.leaves(branch).contains(good)
                                ? value(fit, "sigma[" + nest + "]")
                                        * (price.applyAsDouble(branch) - price.applyAsDouble(nest))
                                : 0;
                    }
                }
                assertThat(responses.get(good)).as(good + " to " + shocked).isCloseTo(expected, within(1e-4));
            }
        }
    }

    /** The elasticities of the volumes 200 years after a tiny permanent shock at the end of a steady path. */
    private static Map<String, Double> responses(FitResult fit, Frame steady, Variable input) {
        double shock = 1e-5;
        Period start = steady.span().last();
        Frame frame = new Frame(new Span(start.plus(-2), start.plus(200)));
        steady.variables()
                .forEach(variable -> Arrays.fill(
                        frame.column(variable),
                        steady.column(variable)[steady.span().length() - 1]));
        Arrays.fill(frame.column(input), 2, frame.span().length(), frame.column(input)[0] * (1 + shock));
        new PathSolver(
                        new Solver(fit.equationSystem(), Closure.NOMINAL),
                        fit.system().coefficients(),
                        "The shock",
                        NegativeRule.REFUSE)
                .solve(frame, frame, new Span(start, frame.span().last()));
        return GOODS.stream()
                .collect(Collectors.toMap(
                        good -> good,
                        good -> Math.log(frame.column(Variable.volume(good))[202]
                                        / frame.column(Variable.volume(good))[0])
                                / Math.log1p(shock)));
    }

    @Test
    void eachOptionOfAGoodNestsThePlainEquation() throws IOException {
        String options =
                "[stage.total.good.vehicles]\nkappa1 = 2.5\nkappa2 = 20\n[stage.total.good.other_nondurables]\n"
                        + "autocorrelation = true\nterms = [\"trend\", \"oil\"]\n[dummies]\noil = \"1974..\"\n";
        UnaryOperator<String> later = toml -> toml.replace("1960..", "1961..");
        FitResult plain = fit(later.apply(toml("")));
        FitResult held = fit(later.apply(toml(""))
                        .replace(
                                "<= 1\"]",
                                "<= 1\", \"logistic[*] = 0\", \"rho[*] = 0\", \"shift[*,*] = 0\", \"short_shift[*,*] = 0\"]")
                + options);
        FitResult free = fit(later.apply(toml("")) + options);

        assertThat(Fit.of(held).logLikelihood("total.other_nondurables"))
                .isCloseTo(Fit.of(plain).logLikelihood("total.other_nondurables"), within(1e-5));
        assertThat(Fit.of(free).logLikelihood("total.vehicle_running"))
                .isGreaterThan(Fit.of(plain).logLikelihood("total.vehicle_running"));
        assertThat(value(free, "rho[other_nondurables]")).isBetween(0.1, 0.9);
    }
}
