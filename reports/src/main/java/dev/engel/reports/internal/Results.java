package dev.engel.reports.internal;

import dev.engel.estimation.Fit;
import dev.engel.estimation.internal.Analysis;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.simulation.Elasticities;
import dev.engel.simulation.Simulation;
import dev.engel.simulation.internal.ElasticityTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A fit and what has been computed from it.
 *
 * @param failures why a part that was asked for is absent
 */
public record Results(
        FitResult fit,
        Map<Simulation.Kind, Simulation> simulations,
        Optional<Elasticities> elasticities,
        Analysis analysis,
        List<String> failures) {
    /** A dynamic simulation that misses by this much does not track history. */
    private static final double POOR_TRACKING = 0.15;
    /** Smaller elasticities print as 0.00. */
    private static final double MIN_SHOWN = 0.005;

    public static Results of(Fit fit) {
        return new Results(
                FitResult.of(fit),
                Map.of(),
                Optional.empty(),
                new Analysis.Builder(FitResult.of(fit)).build(),
                List.of());
    }

    public Results with(Simulation simulation) {
        Map<Simulation.Kind, Simulation> more = new TreeMap<>(simulations);
        more.put(simulation.kind(), simulation);
        return new Results(fit, more, elasticities, analysis, failures);
    }

    public Results with(Elasticities table) {
        return new Results(fit, simulations, Optional.of(table), analysis, failures);
    }

    public Results with(Analysis other) {
        return new Results(fit, simulations, elasticities, other, failures);
    }

    public Optional<ElasticityTable> table() {
        return elasticities.map(ElasticityTable.class::cast);
    }

    /** Whether a part that was asked for is absent. */
    public boolean hasFailed() {
        return !failures.isEmpty() || Finding.anyFailure(analysis.remarks());
    }

    public Results withFailure(String message) {
        return new Results(
                fit,
                simulations,
                elasticities,
                analysis,
                Stream.concat(failures.stream(), Stream.of(message)).toList());
    }

    public BudgetTree tree() {
        return fit.equationSystem().tree();
    }

    public Optional<Simulation> simulation(Simulation.Kind kind) {
        return Optional.ofNullable(simulations.get(kind));
    }

    /** All that needs attention, the gravest first. */
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>(fit.findings());
        failures.forEach(message -> findings.add(new Finding(Finding.Severity.FAILURE, message)));
        simulations
                .values()
                .forEach(
                        simulation -> simulation.warnings().forEach(warning -> findings.add(Finding.warning(warning))));
        simulation(Simulation.Kind.DYNAMIC).ifPresent(dynamic -> {
            List<String> poor = tree().goods().stream()
                    .filter(good -> dynamic.relativeRmse(good) > POOR_TRACKING)
                    .map(good -> good + " (" + Words.percent(dynamic.relativeRmse(good), 0) + ")")
                    .toList();
            if (!poor.isEmpty()) {
                findings.add(Finding.warning("The dynamic simulation tracks history poorly, by relative RMSE, for "
                        + Words.list(poor) + "."));
            }
        });
        elasticities.ifPresent(table -> {
            table.warnings().forEach(warning -> findings.add(Finding.warning(warning)));
            int horizon = Collections.max(table.horizons());
            List<String> upward = tree().leaves().stream()
                    .filter(good -> table.value(good, good, horizon) >= MIN_SHOWN)
                    .map(good -> good + " (" + Words.fixed(table.value(good, good, horizon), 2) + ")")
                    .toList();
            if (!upward.isEmpty()) {
                findings.add(Finding.warning(
                        "Demand rises with its own price after " + horizon + " years for " + Words.list(upward) + "."));
            }
        });
        findings.addAll(AnalysisFindings.of(fit, analysis));
        findings.sort(Comparator.comparing(Finding::severity));
        return findings;
    }
}
