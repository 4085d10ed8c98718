package dev.engel.simulation.internal.scenario;

import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.DataSpec;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** What a scenario's taxes raise from one good in each period, at the old rates on the reference path and at the new ones on the other. */
public record Revenue(String good, Series reference, Series alternative) {
    /** For each good that a tax names. */
    public static List<Revenue> of(Scenario scenario, Experiment.Paths paths) {
        List<Tax> taxes = scenario.shocks().stream()
                .flatMap(shock -> shock.tax().stream())
                .toList();
        return taxes.stream()
                .flatMap(tax -> tax.goods().stream())
                .distinct()
                .map(good -> {
                    BiFunction<Frame, Boolean, Series> raised = (path, shocked) -> Series.of(
                            good,
                            scenario.span().first(),
                            scenario.span().periods().stream()
                                    .mapToDouble(period -> path.column(Variable.value(good))[
                                                    path.span().indexOf(period)]
                                            * Tax.part(taxes, good, tax -> shocked && isInForce(scenario, tax, period)))
                                    .toArray());
                    return new Revenue(
                            good, raised.apply(paths.reference(), false), raised.apply(paths.alternative(), true));
                })
                .toList();
    }

    private static boolean isInForce(Scenario scenario, Tax tax, Period period) {
        return scenario.shocks().stream()
                .anyMatch(shock -> shock.tax().equals(Optional.of(tax)) && DataSpec.covers(shock.periods(), period));
    }
}
