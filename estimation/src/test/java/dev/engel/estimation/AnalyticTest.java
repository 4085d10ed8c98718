package dev.engel.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.diagnostic.Holdout;
import dev.engel.estimation.internal.diagnostic.RecursiveEstimates;
import dev.engel.estimation.internal.diagnostic.Regularity;
import dev.engel.estimation.internal.diagnostic.Stability;
import dev.engel.estimation.internal.elasticity.AnalyticElasticities;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.Shares;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.system.NumericSystem;
import dev.engel.model.internal.tree.Closure;
import dev.engel.numerics.internal.Matrices;
import dev.engel.simulation.Simulator;
import dev.engel.simulation.internal.Linearised;
import dev.engel.simulation.internal.NegativeRule;
import dev.engel.simulation.internal.PathSolver;
import dev.engel.simulation.internal.ReferencePath;
import dev.engel.simulation.internal.Solver;
import dev.engel.testing.Models;
import dev.engel.testing.Shared;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnalyticTest {
    private static final String STABLE = Models.norwayWith("total", "restrict = ['habit[*] <= 0.9']");

    static Stream<String> models() {
        String aids = AgainstRTest.AIDS.replaceAll("terms.*\n", "");
        return Stream.of(
                STABLE,
                STABLE.replace("seasonal = true", "seasonal = true\naggregate = 'tornqvist'\nprocedure = 'one-step'"),
                aids.replace("'aids'", "'quaids'"),
                aids + "price_index = 'lagged-stone'\ndynamics = 'ecm'\nadjustment = 'matrix'");
    }

    private static void assertAgreesWithTinyShocks(FitResult fit) {
        AnalyticElasticities table = AnalyticElasticities.all(fit, AnalyticElasticities.Choice.DEFAULT)
                .get(0);
        ReferencePath path = ReferencePath.atMeans(
                fit.system(), fit.history(), fit.observations().rows(), 1000);
        Solver solver = new Solver(fit.equationSystem(), Closure.NOMINAL);
        List<String> goods = table.goods();
        for (int column = 0; column <= goods.size(); column++) {
            Frame shocked = path.frame().copy();
            double[] input = shocked.column(
                    column == 0 ? fit.equationSystem().given(Closure.NOMINAL) : Variable.price(goods.get(column - 1)));
            IntStream.range(path.start(), input.length).forEach(row -> input[row] *= 1 + 1e-6);
            new PathSolver(solver, fit.system().coefficients(), "", NegativeRule.REFUSE)
                    .solve(shocked, shocked, path.span());
            for (int row = 0; row < goods.size(); row++) {
                Variable volume = Variable.volume(goods.get(row));
                assertThat(table.values()[row][column])
                        .isCloseTo(
                                (shocked.column(volume)[input.length - 1] / path.level(volume) - 1) / 1e-6,
                                within(1e-3));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void longRunElasticitiesAgreeWithTinyShocksRunToConvergence(String toml) {
        assertAgreesWithTinyShocks(Models.fit(toml).result());
    }

    @Test
    void soDoThoseOfTheAmericanTree() {
        assertAgreesWithTinyShocks(
                Models.fit(Shared.file("models/us-free.toml")).result());
    }

    @Test
    void standardErrorsFollowTheClosedFormsForEveryGood() {
        FitResult fit = Models.fit(AgainstRTest.AIDS).result();
        AnalyticElasticities table = AnalyticElasticities.all(
                        fit,
                        new AnalyticElasticities.Choice(Linearised.Formula.CH, Optional.of(Period.parse("1967Q1"))))
                .get(0);
        for (int i = 0; i < 4; i++) {
            String good = table.goods().get(i);
            double share = fit.series(Shares.of(good).now())[0];
            assertThat(table.errors()[i][0])
                    .isCloseTo(
                            Fit.of(fit).coefficient("s", "beta[" + good + "]").standardError() / share,
                            withinPercentage(1e-4));
            assertThat(table.errors()[i][table.hicksian(i)])
                    .isCloseTo(
                            Fit.of(fit)
                                            .coefficient("s", "gamma[" + good + "," + good + "]")
                                            .standardError()
                                    / share,
                            withinPercentage(1e-4));
        }
        FitResult tree = Models.fit(STABLE).result();
        AnalyticElasticities pair = AnalyticElasticities.all(tree, AnalyticElasticities.Choice.DEFAULT)
                .get(3);
        double ratio = pair.errors()[0][pair.hicksian(1)] / pair.values()[0][pair.hicksian(1)];
        assertThat(1 / ratio)
                .isCloseTo(Fit.of(tree).coefficient("services", "sigma").tValue(), withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"-0.4,1", "-0.4,4", "0.1,1"})
    void theLargestRootIsOnePlusTheAdjustment(double adjustment, int lag) {
        Stability roots = Stability.of(Models.fit(AgainstRTest.ECM + "price_index = 'laspeyres'\nlag = " + lag
                        + "\nrestrict = ['adjustment = " + adjustment + "']")
                .result());
        assertThat(roots.largest()).isCloseTo(Math.pow(1 + adjustment, 1.0 / lag), within(1e-7));
        assertThat(roots.isStable()).isEqualTo(adjustment < 0);
    }

    @Test
    void theLesIsConcaveJustWhereSpendingIsAboveTheMinimum() {
        List<Regularity> checks =
                Regularity.all(Models.fit(Models.norway()).result().alone("total"));
        assertThat(checks.get(1).failures())
                .isNotEmpty()
                .isEqualTo(checks.get(2).failures());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "price_index = 'translog'", "dynamics = 'ecm'\nlag = 4\nprocedure = 'one-step'"})
    void concavityHoldsWhereItIsImposed(String options) {
        String toml = AgainstRTest.PLAIN
                + options
                + "\nrestrict = ['gamma[food,food] >= 0.2']".repeat(options.contains("ecm") ? 1 : 0);
        Function<Fit, List<Period>> failures =
                fit -> Regularity.all(fit.result()).get(1).failures();
        assertThat(failures.apply(Models.fit(toml))).contains(Period.parse("1975Q1"));
        assertThat(failures.apply(Models.fit(toml + "\nconcave_at = '1975Q1'"))).doesNotContain(Period.parse("1975Q1"));
    }

    @Test
    void recursiveEstimatesAndForecastsAreThoseOfTheShorterSample() {
        FitResult fit = Models.fit(AgainstRTest.ECM).result();
        Fit shorter = Models.fit(AgainstRTest.ECM.replace("1967..1978", "1967..1976"));
        assertThat(StepFit.values(RecursiveEstimates.all(fit).get(0).fits().get(Period.parse("1976Q4"))))
                .isEqualTo(shorter.result().system().coefficients());
        Holdout.Forecast food =
                Holdout.of(fit, 8, NegativeRule.REFUSE).forecasts().get(0);
        assertThat(food.model().error())
                .isCloseTo(
                        Simulator.of(shorter.system())
                                .dynamic(fit.data(), Span.parse("1977..1978"))
                                .relativeRmse("food"),
                        within(1e-12));
        Series share = fit.history().series(Shares.of("food"));
        Period period = Period.parse("1978Q2");
        assertThat(food.constantShare().orElseThrow().series().get(period)
                        / food.observed().get(period))
                .isCloseTo(share.get(Period.parse("1976Q2")) / share.get(period), within(1e-12));
    }

    @Test
    void aRecursiveEstimateImposesConcavityNoLaterThanItsOwnSample() {
        // The prior pulls against concavity, which therefore binds.
        String toml = """
            [data]
            sample = '1967..YEAR'
            [stage.total]
            form = 'aids'
            goods = ['food', 'housing', 'other_services']
            concave_at = 'YEARQ4'
            prior = ['gamma[food,food] ~ normal(0.5, 0.01)']
            """;
        Map<Parameter, Double> recursive = StepFit.values(
                RecursiveEstimates.all(Models.fit(toml.replace("YEAR", "1978")).result())
                        .get(0)
                        .fits()
                        .get(Period.parse("1976Q4")));
        Models.fit(toml.replace("YEAR", "1976"))
                .result()
                .system()
                .coefficients()
                .forEach((parameter, value) -> assertThat(recursive.get(parameter))
                        .as(parameter.toString())
                        .isCloseTo(value, within(1e-7)));
    }

    static Stream<String> formsAndTrees() {
        String stage = "[stage.s]\ngoods = ['food', 'semi_durables', 'housing', 'other_services']\nseasonal = true\n";
        return Stream.concat(
                models(),
                Stream.of(
                        stage + "form = 'translog'",
                        stage + "form = 'aids'\nprice_index = 'translog'\ndynamics = 'ecm'",
                        stage + "form = 'les'",
                        "priors = 'standard'\n" + stage + "form = 'nested-ces'\ndynamics = 'ecm'",
                        STABLE.replace("form = \"ces\"", "form = \"log-linear\"")
                                .replaceAll("dynamics = \"partial-adjustment\"\n(lag = 4\n)?", "")));
    }

    @ParameterizedTest
    @MethodSource("formsAndTrees")
    void standardErrorsAgreeWithThoseOfNumericalDerivatives(String toml) {
        FitResult fit = Models.fit(toml).result();
        AnalyticElasticities table = AnalyticElasticities.all(fit, AnalyticElasticities.Choice.DEFAULT)
                .get(0);
        Linearised linearised = new Linearised(fit.equationSystem(), Closure.NOMINAL, Linearised.Formula.B1);
        double[][] errors = table.errors();
        double[][] variances = new double[errors.length][errors[0].length];
        for (StepFit step : fit.steps()) {
            List<double[][]> slopes = step.covariance().free().stream()
                    .map(parameter -> {
                        double size = 1e-4 * step.estimate(parameter).standardError();
                        if (!(size > 0) || step.step().part() == Step.Part.SHORT_RUN) {
                            return new double[errors.length][errors[0].length];
                        }
                        double[][] up = elasticities(linearised, fit, fit.moved(step, Map.of(parameter, size)));
                        double[][] down = elasticities(linearised, fit, fit.moved(step, Map.of(parameter, -size)));
                        IntStream.range(0, up.length).forEach(i -> Matrices.add(up[i], -1, down[i]));
                        return Matrices.scaled(up, 0.5 / size);
                    })
                    .toList();
            for (int k = 0; k < errors.length * errors[0].length; k++) {
                int i = k % errors.length;
                int j = k / errors.length;
                variances[i][j] += Matrices.quadraticForm(
                        step.covariance().matrix(),
                        slopes.stream().mapToDouble(one -> one[i][j]).toArray());
            }
        }
        for (int i = 0; i < errors.length; i++) {
            for (int j = 0; j < errors[i].length; j++) {
                assertThat(errors[i][j]).isCloseTo(Math.sqrt(variances[i][j]), within(1e-8 + 1e-5 * errors[i][j]));
            }
        }
    }

    /** The table of a fit under other coefficients. */
    private static double[][] elasticities(Linearised linearised, FitResult fit, NumericSystem system) {
        ReferencePath point =
                ReferencePath.atMeans(system, fit.history(), fit.observations().rows(), 1);
        List<String> goods = fit.tree().leaves();
        Variable total = fit.equationSystem().given(Closure.NOMINAL);
        Linearised.LongRun longRun = linearised
                .longRun(
                        point,
                        system.coefficients(),
                        goods.stream().map(Variable::volume).toList(),
                        Stream.concat(Stream.of(total), goods.stream().map(Variable::price))
                                .toList())
                .orElseThrow();
        int n = goods.size();
        return IntStream.range(0, n)
                .mapToObj(i -> IntStream.rangeClosed(0, 2 * n)
                        .mapToDouble(j -> j <= n
                                ? longRun.elasticity(i, j)
                                : longRun.elasticity(i, j - n)
                                        + longRun.elasticity(i, 0)
                                                * point.level(Variable.value(goods.get(j - n - 1)))
                                                / point.level(total))
                        .toArray())
                .toArray(double[][]::new);
    }
}
