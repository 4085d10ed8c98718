package dev.engel.estimation.internal.backtest;

import static java.util.Objects.requireNonNull;

import dev.engel.NoSolutionException;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.diagnostic.OriginFit;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.tree.BudgetTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/** The forecasts of one year from one origin, by the model and by its rivals. */
record YearForecasts(OriginFit fit, Frame simulated, Period origin, int ahead, Span year) {
    List<Backtest.Forecast> ofGoods() {
        BudgetTree tree = fit.system().model().tree();
        List<String> goods = tree.leaves();
        ToDoubleFunction<Period> spending = period -> sum(
                goods,
                good -> at(simulated, Variable.price(good), period) * at(simulated, Variable.volume(good), period));
        ToDoubleBiFunction<String, Period> value =
                (good, period) -> observed(Variable.price(good), period) * observed(Variable.volume(good), period);
        Map<Period, double[]> totals = new HashMap<>();
        year.periods()
                .forEach(period -> totals.put(period, new double[] {
                    spending.applyAsDouble(period) / sum(goods, good -> value.applyAsDouble(good, before(period))),
                    spending.applyAsDouble(period)
                            / sum(
                                    goods,
                                    good -> at(simulated, Variable.price(good), period)
                                            * observed(Variable.volume(good), before(period)))
                }));
        double all = overYear(period -> sum(goods, good -> value.applyAsDouble(good, period)));
        List<Backtest.Forecast> forecasts = new ArrayList<>();
        for (String good : goods) {
            Variable volume = Variable.volume(good);
            Backtest.Forecast one = new Backtest.Forecast(
                    origin,
                    ahead,
                    good,
                    overYear(period -> value.applyAsDouble(good, period)) / all,
                    overYear(period -> observed(volume, period)),
                    0,
                    Map.of(
                            Backtest.Forecaster.MODEL,
                            overYear(period -> at(simulated, volume, period)),
                            Backtest.Forecaster.CONSTANT_SHARES,
                            overYear(period -> requireNonNull(totals.get(period))[0]
                                    * value.applyAsDouble(good, before(period))
                                    / at(simulated, Variable.price(good), period)),
                            Backtest.Forecaster.CONSTANT_MIX,
                            overYear(period ->
                                    requireNonNull(totals.get(period))[1] * observed(volume, before(period)))));
            if (Double.isFinite(
                    one.error(Backtest.Forecaster.MODEL) + one.error(Backtest.Forecaster.CONSTANT_SHARES))) {
                forecasts.add(one);
            } else if (!fit.system().equationSystem().isFittedAlone(good)) {
                // One of many small goods may be unbought, and is passed over.
                throw new NoSolutionException(
                        "The out-of-sample run drives the volume of " + good + " negative in " + year + ".");
            }
        }
        return forecasts;
    }

    List<Backtest.Forecast> ofSeries() {
        return fit.system().equationSystem().outcomes().stream()
                .map(outcome -> {
                    Variable series = outcome.variable();
                    return new Backtest.Forecast(
                            origin,
                            ahead,
                            outcome.label(),
                            1,
                            overYear(period -> observed(series, period)),
                            overYear(period -> Math.abs(observed(series, period))),
                            Map.of(
                                    Backtest.Forecaster.MODEL, overYear(period -> at(simulated, series, period)),
                                    Backtest.Forecaster.NO_CHANGE,
                                            overYear(period -> observed(series, before(period)))));
                })
                .filter(one -> one.scale() > 0
                        && Double.isFinite(
                                one.error(Backtest.Forecaster.MODEL) + one.error(Backtest.Forecaster.NO_CHANGE)))
                .toList();
    }

    /** The same season in the origin's year. */
    private Period before(Period period) {
        return period.plus(-ahead * period.frequency().periodsPerYear());
    }

    private double observed(Variable variable, Period period) {
        return at(fit.known(), variable, period);
    }

    private static double at(Frame frame, Variable variable, Period period) {
        return frame.column(variable)[frame.span().indexOf(period)];
    }

    private double overYear(ToDoubleFunction<Period> value) {
        return year.periods().stream().mapToDouble(value).sum();
    }

    private static double sum(List<String> goods, ToDoubleFunction<String> value) {
        return goods.stream().mapToDouble(value).sum();
    }
}
