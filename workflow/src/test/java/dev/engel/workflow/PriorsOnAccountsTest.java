package dev.engel.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.EngelException;
import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.backtest.Backtest;
import dev.engel.estimation.internal.diagnostic.Stability;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.model.DemandSystem;
import dev.engel.simulation.Elasticities;
import dev.engel.simulation.Simulator;
import dev.engel.workflow.internal.Backtests;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What {@code docs/validation/forecasts.md} claims of the standard priors on real accounts. */
class PriorsOnAccountsTest {
    private static final int MIN_YEARS = 20;

    /** Every sample that starts and ends in a year that is a multiple of five, or at an end of the data. */
    private static List<Span> windows(Span data) {
        Frequency frequency = data.frequency();
        int perYear = frequency.periodsPerYear();
        Span usable = new Span(data.first().plus(perYear), data.last());
        List<Period> fives = usable.periods().stream()
                .filter(period -> period.year() % 5 == 0)
                .toList();
        return Stream.concat(
                        Stream.of(usable.first()),
                        fives.stream().filter(period -> period.equals(new Period(frequency, period.year(), 1))))
                .flatMap(first -> Stream.concat(
                                fives.stream()
                                        .filter(period -> period.equals(new Period(frequency, period.year(), perYear))),
                                Stream.of(usable.last()))
                        .filter(last -> last.since(first) + 1 >= MIN_YEARS * perYear)
                        .map(last -> new Span(first, last)))
                .distinct()
                .toList();
    }

    @ParameterizedTest
    @EnumSource
    void everyWindowIsStableAndHasNoWrongSign(Countries country) {
        Request request = country.request().with(Priors.STANDARD);
        List<Span> windows = windows(country.data().span());
        assertThat(windows).hasSizeGreaterThan(10);
        assertThat(windows.parallelStream()
                        .flatMap(window -> faults(request.withSample(window)).map(fault -> window + ": " + fault))
                        .toList())
                .isEmpty();
    }

    private static Stream<String> faults(Request request) {
        try {
            FitResult fit = request.fit();
            Elasticities table = Simulator.of(DemandSystem.of(fit.system())).elasticities(fit.data(), fit.sample());
            return Stream.concat(
                    Stream.of("unstable").filter(fault -> !Stability.of(fit).isStable()),
                    fit.tree().leaves().stream()
                            .flatMap(good -> Stream.of(0, 3, 20)
                                    .filter(horizon -> !(table.value(good, good, horizon) < 0))
                                    .map(horizon ->
                                            good + " at " + horizon + " is " + table.value(good, good, horizon))));
        } catch (EngelException failure) {
            return Stream.of(String.valueOf(failure.getMessage()));
        }
    }

    @ParameterizedTest
    @EnumSource
    void theTreeBeatsTheFreeFitAndConstantShares(Countries country) throws IOException {
        Backtests tests = (Backtests) Workflow.defaults()
                .backtest(List.of(country.request(), country.request().with(Priors.STANDARD)))
                .output();
        assertThat(tests.all().get(1).failures()).isEmpty();
        for (int horizon : List.of(1, 4, 8)) {
            assertThat(Backtest.rmse(tests.common(1, horizon), Backtest.Forecaster.MODEL))
                    .isLessThan(Backtest.rmse(tests.common(0, horizon), Backtest.Forecaster.MODEL))
                    .isLessThan(Backtest.rmse(tests.common(1, horizon), Backtest.Forecaster.CONSTANT_SHARES));
        }
    }
}
