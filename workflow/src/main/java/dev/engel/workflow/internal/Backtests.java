package dev.engel.workflow.internal;

import dev.engel.datasets.Period;
import dev.engel.datasets.internal.Periods;
import dev.engel.estimation.internal.backtest.Backtest;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The backtests of one or more models, with the names that they go by. */
public record Backtests(List<String> names, List<Backtest> all) implements JobOutput {
    /** The positions of the models that have any forecasts. */
    public List<Integer> usable() {
        return IntStream.range(0, all.size())
                .filter(k -> !all.get(k).forecasts().isEmpty())
                .boxed()
                .toList();
    }

    /** The horizons that any model has forecasts for. */
    public List<Integer> horizons() {
        return all.stream()
                .flatMap(one -> one.forecasts().stream())
                .map(Backtest.Forecast::horizon)
                .distinct()
                .sorted()
                .toList();
    }

    /** A model's forecasts at one horizon, from every origin at which it has some. */
    public List<Backtest.Forecast> own(int model, int horizon) {
        return all.get(model).forecasts().stream()
                .filter(one -> one.horizon() == horizon)
                .toList();
    }

    /** The same from the origins at which all the models have some, so that they can be compared. */
    public List<Backtest.Forecast> common(int model, int horizon) {
        List<Set<Period>> origins = usable().stream()
                .map(k ->
                        own(k, horizon).stream().map(Backtest.Forecast::origin).collect(Collectors.toSet()))
                .toList();
        return own(model, horizon).stream()
                .filter(one -> origins.stream().allMatch(some -> some.contains(one.origin())))
                .toList();
    }

    @Override
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        for (int k = 0; k < all.size(); k++) {
            Backtest one = all.get(k);
            String name = names.get(k);
            one.failures().entrySet().stream()
                    .reduce((earlier, later) -> later)
                    .ifPresent(last -> findings.add(new Finding(
                            one.forecasts().isEmpty() ? Finding.Severity.FAILURE : Finding.Severity.WARNING,
                            name + " lacks some or all of its forecasts at "
                                    + one.failures().size() + " of "
                                    + one.origins().size() + " origins, which flatters it ("
                                    + Periods.list(List.copyOf(one.failures().keySet())) + "). At " + last.getKey()
                                    + ": " + last.getValue())));
            int model = k;
            for (Backtest.Forecaster rival : one.rivals()) {
                List<Integer> lost = horizons().stream()
                        .filter(horizon -> Backtest.rmse(own(model, horizon), Backtest.Forecaster.MODEL)
                                > Backtest.rmse(own(model, horizon), rival))
                        .toList();
                if (!lost.isEmpty()) {
                    findings.add(
                            Finding.warning(name + " loses to " + label(rival).toLowerCase(Locale.ROOT) + " at "
                                    + (lost.size() == horizons().size()
                                            ? "every horizon."
                                            : "a horizon of " + Words.list(lost)
                                                    + (lost.equals(List.of(1)) ? " year." : " years."))));
                }
            }
        }
        findings.sort(Comparator.comparing(Finding::severity));
        return findings;
    }

    public static String label(Backtest.Forecaster forecaster) {
        return switch (forecaster) {
            case MODEL -> "The model";
            case CONSTANT_SHARES -> "Constant shares";
            case CONSTANT_MIX -> "Constant volume mix";
            case NO_CHANGE -> "No change";
        };
    }

    @Override
    public List<FitResult> fits() {
        return List.of();
    }

    @Override
    public Set<Path> inputs() {
        return all.stream().flatMap(one -> one.model().files().stream()).collect(Collectors.toSet());
    }
}
