package dev.engel.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.estimation.Fit;
import dev.engel.estimation.internal.backtest.Backtest;
import dev.engel.model.Model;
import dev.engel.simulation.Simulator;
import dev.engel.testing.Models;
import dev.engel.testing.Shared;
import dev.engel.workflow.internal.Backtests;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Forecasts from a rolling origin. */
class BacktestTest {
    private static final String STAGE = "[stage.s]\ngoods = ['food', 'semi_durables', 'housing']\nseasonal = true\n";

    private static Request request(String toml, Dataset data) {
        return Request.of(Model.parse(toml.replace(';', '\n'))).withData(data).withSample(Span.parse("1968Q1..1978Q4"));
    }

    private static Backtest backtest(Request request) {
        return ((Backtests) Workflow.defaults().backtest(List.of(request)).output())
                .all()
                .get(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                STAGE + "form = 'aids'; concave_at = '1978Q4'",
                // The prior pulls against concavity, which therefore binds.
                STAGE + "form = 'aids'; concave_at = '1978Q4'; prior = ['gamma[food,food] ~ normal(0.5, 0.01)']",
                "[data]; base = 1978;" + STAGE + "form = 'aids'",
                "[dummies]; late = '1977Q1..';" + STAGE + "form = 'aids'; terms = ['late']",
                "priors = 'standard';" + STAGE + "form = 'aids'; dynamics = 'ecm'; restrict = ['engel[food] = 0.6']",
                "priors = 'standard';" + STAGE + "form = 'nested-ces'; dynamics = 'ecm'",
                STAGE + "form = 'log-linear'; constant = 'random-walk'"
            })
    void nothingAfterAnOriginReachesItsFit(String toml) {
        Dataset changed = Models.NORWAY;
        for (Period period : Span.parse("1977Q1..1978Q4").periods()) {
            changed = Models.changed(
                    Models.changed(changed, "food_price", period.toString(), 3),
                    "housing_volume",
                    period.toString(),
                    900);
        }
        Function<Dataset, double[]> errors = data ->
                backtest(request(toml, data)
                                .withFirstOrigin(Period.parse("1975"))
                                .withHorizon(1))
                        .forecasts()
                        .stream()
                        .filter(one -> one.origin().year() == 1975)
                        .mapToDouble(one -> one.error(Backtest.Forecaster.MODEL))
                        .toArray();
        assertThat(errors.apply(changed)).hasSize(3).containsExactly(errors.apply(Models.NORWAY), within(1e-9));
    }

    @Test
    void aForecastIsThatOfTheShorterFitAndTheRivalsAreAsDefined() {
        Request request = request(STAGE + "form = 'les'; dynamics = 'habits'; lag = 4", Models.NORWAY);
        Backtest test = backtest(request);
        assertThat(test.origins()).map(Period::toString).containsExactly("1974Q4", "1975Q4", "1976Q4", "1977Q4");
        Backtest.Forecast food = test.forecasts().stream()
                .filter(one -> one.origin().year() == 1976 && one.horizon() == 2)
                .findFirst()
                .orElseThrow();
        Fit shorter = Workflow.defaults()
                .estimate(request.withSample(Span.parse("1968Q1..1976Q4")))
                .fits()
                .get(0);
        Series path = Simulator.of(shorter.system())
                .dynamic(Models.NORWAY, Span.parse("1977Q1..1978Q4"))
                .volume("food");
        ToDoubleFunction<ToDoubleFunction<Period>> overYear = value -> Span.parse("1978Q1..1978Q4").periods().stream()
                .mapToDouble(value)
                .sum();
        assertThat(food.values().get(Backtest.Forecaster.MODEL))
                .isCloseTo(overYear.applyAsDouble(path::get), withinPercentage(1e-7));
        ToDoubleBiFunction<Period, Period> cost = (prices, volumes) -> Stream.of("food", "semi_durables", "housing")
                .mapToDouble(good -> Models.NORWAY.get(good + "_price").get(prices)
                        * Models.NORWAY.get(good + "_volume").get(volumes))
                .sum();
        Series price = Models.NORWAY.get("food_price");
        Series volume = Models.NORWAY.get("food_volume");
        assertThat(food.values().get(Backtest.Forecaster.CONSTANT_SHARES))
                .isCloseTo(
                        overYear.applyAsDouble(now -> volume.get(now.plus(-8))
                                * price.get(now.plus(-8))
                                / cost.applyAsDouble(now.plus(-8), now.plus(-8))
                                * cost.applyAsDouble(now, now)
                                / price.get(now)),
                        withinPercentage(1e-7));
        assertThat(food.values().get(Backtest.Forecaster.CONSTANT_MIX))
                .isCloseTo(
                        overYear.applyAsDouble(now -> volume.get(now.plus(-8))
                                * cost.applyAsDouble(now, now)
                                / cost.applyAsDouble(now, now.plus(-8))),
                        withinPercentage(1e-7));
    }

    @Test
    void anOriginThatFailsIsNamed() {
        Result result = Workflow.defaults()
                .backtest(
                        List.of(request(STAGE + "form = 'aids'", Models.NORWAY).withFirstOrigin(Period.parse("1968"))));
        assertThat(result.hasFailed()).isFalse();
        assertThat(result.diagnoses().get(0).message()).contains("origins", "1968Q4", "too few periods");
        assertThatThrownBy(() ->
                        backtest(request(STAGE + "form = 'aids'", Models.NORWAY).withFirstOrigin(Period.parse("1978"))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("1978 will not do");
    }

    /** The later origins of a run start from the fit before them. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "form = 'aids'; dynamics = 'ecm'; procedure = 'one-step'",
                "form = 'nested-ces'; dynamics = 'ecm'",
                "form = 'les'"
            })
    void anOriginGetsTheSameFitWhereverTheBacktestStarts(String keys) {
        Request request = request("priors = 'standard';" + STAGE + keys, Models.NORWAY);
        Period last = Period.parse("1977Q4");
        Function<Period, double[]> forecasts = first -> backtest(request.withFirstOrigin(first)).forecasts().stream()
                .filter(one -> one.origin().equals(last))
                .mapToDouble(one -> one.error(Backtest.Forecaster.MODEL))
                .toArray();
        assertThat(forecasts.apply(Period.parse("1973Q4")))
                .hasSize(3)
                .containsExactly(forecasts.apply(last), within(1e-8));
    }

    /** From its own earlier estimates, this model's search would end at another maximum in 2017. */
    @Test
    void aFormWithSeveralMaximaStartsAfreshAtEachOrigin() {
        Request request = Request.open(Shared.file("models/us-nested-ces.toml")).with(Priors.STANDARD);
        Period late = Period.parse("2017");
        Function<Period, List<Backtest.Forecast>> forecasts =
                first -> backtest(request.withFirstOrigin(first)).forecasts().stream()
                        .filter(one -> one.origin().equals(late))
                        .toList();
        assertThat(forecasts.apply(Period.parse("2014"))).isNotEmpty().isEqualTo(forecasts.apply(late));
    }
}
