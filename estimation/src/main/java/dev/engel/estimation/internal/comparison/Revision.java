package dev.engel.estimation.internal.comparison;

import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.model.internal.expression.Variable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * How one series differs between two vintages, in the periods that both have.
 *
 * @param largest the relative revision of the level that is largest in size
 * @param largestInGrowth the same for the change from the period before, which a new base year leaves alone
 */
public record Revision(String series, int periods, Period worst, double largest, double largestInGrowth) {
    private static final double SAME = 1e-9;

    /** The revised prices, volumes and other columns, those whose growth changed most first. */
    public static List<Revision> between(FitResult before, FitResult after) {
        if (!before.isDated()
                || !after.isDated()
                || before.equationSystem().frequency() != after.equationSystem().frequency()) {
            return List.of();
        }
        Stream<Variable> leaves = before.equationSystem().tree().leaves().stream()
                .filter(after.equationSystem().tree().leaves()::contains)
                .flatMap(good -> Stream.of(Variable.volume(good), Variable.price(good)));
        Stream<Variable> columns = Stream.concat(
                        before.equationSystem().columns().stream(),
                        before.equationSystem().ownColumns().keySet().stream())
                .distinct()
                .filter(name -> before.data().contains(name) && after.data().contains(name))
                .map(Variable::column);
        return Stream.concat(leaves, columns)
                .flatMap(variable ->
                        of(before.history().series(variable), after.history().series(variable)).stream())
                .sorted(Comparator.comparingDouble(revision -> -Math.abs(revision.largestInGrowth)))
                .toList();
    }

    private static Optional<Revision> of(Series before, Series after) {
        ToDoubleFunction<Period> ratio = period -> after.get(period) / before.get(period);
        List<Period> revised = before.span().periods().stream()
                .filter(period -> Math.abs(ratio.applyAsDouble(period) - 1) > SAME)
                .toList();
        return revised.stream()
                .max(Comparator.comparingDouble(period -> Math.abs(ratio.applyAsDouble(period) - 1)))
                .map(worst -> new Revision(
                        before.name(),
                        revised.size(),
                        worst,
                        ratio.applyAsDouble(worst) - 1,
                        before.span().periods().stream()
                                .map(period -> ratio.applyAsDouble(period) / ratio.applyAsDouble(period.plus(-1)) - 1)
                                .filter(Double::isFinite)
                                .max(Comparator.comparingDouble(Math::abs))
                                .orElse(Double.NaN)));
    }
}
