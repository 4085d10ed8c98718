package dev.engel.workflow.internal;

import dev.engel.datasets.Series;
import dev.engel.estimation.internal.bootstrap.Fan;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.Outcome;
import dev.engel.simulation.internal.scenario.Experiment;
import dev.engel.simulation.internal.scenario.PriceCost;
import dev.engel.simulation.internal.scenario.Revenue;
import dev.engel.simulation.internal.scenario.Scenario;
import dev.engel.simulation.internal.scenario.Sweep;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A scenario that has been run.
 *
 * @param name a short one, for its folder
 * @param swept the points of its sweep, if it has one
 */
public record ScenarioResults(
        String name,
        FitResult fit,
        Scenario scenario,
        Experiment.Paths paths,
        Optional<PriceCost> cost,
        Optional<Fan> fan,
        List<Sweep.Point> swept,
        List<Finding> remarks)
        implements JobOutput {

    /** The per cent difference of the alternative from the reference. */
    public Series difference(Variable variable) {
        Series reference = paths.reference().series(variable);
        Series alternative = paths.alternative().series(variable);
        // A per cent of a negative quantity would have the wrong sign.
        boolean quantity = EquationSystem.kind(variable) == Outcome.Kind.QUANTITY;
        return Series.of(
                "",
                scenario.span().first(),
                scenario.span().periods().stream()
                        .mapToDouble(period -> quantity && reference.get(period) < 0
                                ? Double.NaN
                                : 100 * (alternative.get(period) / reference.get(period) - 1))
                        .map(percent -> Double.isFinite(percent) ? percent : Double.NaN)
                        .toArray());
    }

    @Override
    public List<FitResult> fits() {
        return List.of(fit);
    }

    @Override
    public Set<Path> inputs() {
        return scenario.files();
    }

    @Override
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>(remarks);
        paths.warnings().forEach(warning -> findings.add(Finding.warning(warning)));
        fit.findings().stream()
                .filter(finding -> finding.severity() != Finding.Severity.NOTE)
                .forEach(findings::add);
        swept.stream()
                .filter(point -> !point.failure().isEmpty())
                .forEach(point -> findings.add(Finding.warning(
                        "The sweep has no result at " + Words.number(point.value(), 6) + ". " + point.failure())));
        fan.filter(drawn -> drawn.failed() > 0)
                .ifPresent(drawn -> findings.add(Finding.note("In the fan charts, " + drawn.failures())));
        findings.sort(Comparator.comparing(Finding::severity));
        return findings;
    }

    public List<Revenue> revenue() {
        return Revenue.of(scenario, paths);
    }
}
