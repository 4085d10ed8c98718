package dev.engel.estimation.internal.backtest;

import dev.engel.EngelException;
import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.diagnostic.OriginFit;
import dev.engel.estimation.internal.staged.Compilations;
import dev.engel.estimation.internal.staged.EstimationOptions;
import dev.engel.model.internal.observation.Observations;
import dev.engel.model.internal.observation.SampleChoice;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.ModelDefinition;
import dev.engel.simulation.internal.NegativeRule;
import dev.engel.simulation.internal.SimulatedHistory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Forecasts from a rolling origin (Tashman 2000). The sample grows a year at a time. Each fit is simulated dynamically over the years
 * after it, given their prices, spending and other inputs.
 *
 * <p>For the goods of a budget tree, one rival keeps the budget shares of the origin's year, and one keeps its mix of volumes. Both
 * spend what the model spends. A model without a tree has its series forecast, and one rival that repeats the origin's year.
 *
 * @param failures why an origin has no forecasts, or not all of them
 */
public record Backtest(
        ModelDefinition model,
        Span sample,
        List<Period> origins,
        int horizon,
        List<Forecast> forecasts,
        Map<Period, String> failures) {
    private static final int FIRST_YEARS = 25;
    private static final int MAX_HORIZON = 100;

    /** So many origins in a row are fitted in turn, each from the last. The number is fixed, so that no result depends on the threads. */
    private static final int RUN = 9;

    /** Who makes a forecast. */
    public enum Forecaster {
        MODEL,
        CONSTANT_SHARES,
        CONSTANT_MIX,
        NO_CHANGE
    }

    /**
     * One series in one year, as a sum over its periods.
     *
     * @param weight for a good, its budget share in that year; other series weigh alike
     * @param scale 0 if errors are in logarithms; otherwise the size of the series, which may pass through zero
     */
    public record Forecast(
            Period origin,
            int horizon,
            String series,
            double weight,
            double observed,
            double scale,
            Map<Forecaster, Double> values) {
        public double error(Forecaster forecaster) {
            double value = values.getOrDefault(forecaster, Double.NaN);
            return scale == 0 ? Math.log(value / observed) : (value - observed) / scale;
        }
    }

    public List<Forecaster> rivals() {
        return model.tree().isEmpty()
                ? List.of(Forecaster.NO_CHANGE)
                : List.of(Forecaster.CONSTANT_SHARES, Forecaster.CONSTANT_MIX);
    }

    /** 100 times the root of the weighted mean of squared errors; NaN if there are none. */
    public static double rmse(Collection<Forecast> forecasts, Forecaster forecaster) {
        return 100
                * Math.sqrt(forecasts.stream()
                                .mapToDouble(one -> one.weight * Math.pow(one.error(forecaster), 2))
                                .sum()
                        / forecasts.stream().mapToDouble(Forecast::weight).sum());
    }

    /**
     * The last periods of the samples: a year apart, from the first to a year before the end.
     *
     * @throws InputException if there is none, or the horizon is out of range
     */
    public static List<Period> origins(ModelDefinition model, Span sample, Optional<Period> first, int horizon) {
        int perYear = sample.frequency().periodsPerYear();
        int years = sample.length() / perYear;
        if (horizon < 1 || horizon > MAX_HORIZON) {
            throw new InputException("The horizon must be from 1 to " + MAX_HORIZON + " years, not " + horizon + ".");
        }
        Period from = first.map(given -> SampleChoice.inFrequency(new Span(given, given), sample.frequency())
                        .last())
                .orElse(sample.last().plus(-perYear * (years - Math.min(FIRST_YEARS, 2 * years / 3))));
        if (years < 2
                || from.frequency() != sample.frequency()
                || from.since(sample.first()) < perYear - 1
                || sample.last().since(from) < perYear) {
            throw new InputException(model.source() + ": a backtest needs at least a year of the sample " + sample
                    + " up to its first origin, and a year after it"
                    + first.map(given -> ", so " + given + " will not do").orElse("") + ".");
        }
        return Stream.iterate(from, origin -> sample.last().since(origin) >= perYear, origin -> origin.plus(perYear))
                .filter(origin -> isFitted(model, year(origin, 0)))
                .toList();
    }

    private static Span year(Period origin, int ahead) {
        int perYear = origin.frequency().periodsPerYear();
        return new Span(origin.plus((ahead - 1) * perYear + 1), origin.plus(ahead * perYear));
    }

    private static boolean isFitted(ModelDefinition model, Span year) {
        return year.periods().stream()
                .noneMatch(period -> DataSpec.covers(model.data().excluded(), period));
    }

    /** An origin that fails is noted. The progress is told of each origin, from any thread. */
    public static Backtest of(
            EquationSystem system,
            Observations observed,
            EstimationOptions options,
            List<Period> origins,
            int horizon,
            Runnable progress) {
        Map<Period, String> failures = new ConcurrentSkipListMap<>();
        Compilations compiled = new Compilations();
        List<Forecast> forecasts = IntStream.range(0, (origins.size() + RUN - 1) / RUN)
                .parallel()
                .mapToObj(run -> {
                    List<Forecast> made = new ArrayList<>();
                    Optional<OriginFit> last = Optional.empty();
                    for (Period origin : origins.subList(run * RUN, Math.min(origins.size(), (run + 1) * RUN))) {
                        try {
                            last = Optional.of(OriginFit.of(system, observed, options, origin, last, compiled));
                            addForecasts(last.get(), observed.sample(), origin, horizon, made);
                        } catch (EngelException failure) {
                            failures.put(origin, String.valueOf(failure.getMessage()));
                        }
                        progress.run();
                    }
                    return made;
                })
                .toList()
                .stream()
                .flatMap(List::stream)
                .toList();
        return new Backtest(system.model(), observed.sample(), origins, horizon, forecasts, failures);
    }

    private static void addForecasts(OriginFit fit, Span sample, Period origin, int horizon, List<Forecast> made) {
        int years = Math.min(
                horizon, sample.last().since(origin) / origin.frequency().periodsPerYear());
        SimulatedHistory run;
        try {
            run = fit.forecast(new Span(origin.plus(1), year(origin, years).last()), NegativeRule.ALLOW);
        } catch (NoSolutionException failure) {
            // The years before the failure still count.
            if (years > 1) {
                addForecasts(fit, sample, origin, years - 1, made);
            }
            throw failure;
        }
        for (int ahead = 1; ahead <= years; ahead++) {
            Span year = year(origin, ahead);
            if (isFitted(fit.system().model(), year)
                    && run.span().contains(year.first())
                    && run.span().contains(year.last())) {
                YearForecasts own = new YearForecasts(fit, run.simulated(), origin, ahead, year);
                made.addAll(fit.system().model().tree().isEmpty() ? own.ofSeries() : own.ofGoods());
            }
        }
    }
}
