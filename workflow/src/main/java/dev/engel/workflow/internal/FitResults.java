package dev.engel.workflow.internal;

import dev.engel.estimation.internal.Analysis;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.simulation.internal.ElasticityTable;
import dev.engel.simulation.internal.SimulatedHistory;
import dev.engel.simulation.internal.SimulationMode;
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
 * @param remarks why a part is absent
 */
public record FitResults(
        Job job,
        FitResult fit,
        Map<SimulationMode, SimulatedHistory> simulations,
        Optional<ElasticityTable> elasticities,
        Analysis analysis,
        List<Finding> remarks)
        implements JobOutput {
    /** A dynamic simulation that is out by this much does not track history. */
    private static final double POOR_TRACKING = 0.15;

    /** Smaller elasticities print as 0.00. */
    private static final double MIN_SHOWN = 0.005;

    /** What was asked for, which decides what is shown. */
    public enum Job {
        ESTIMATE,
        ELASTICITIES,
        RUN
    }

    public static FitResults of(Job job, FitResult fit) {
        return new FitResults(job, fit, Map.of(), Optional.empty(), new Analysis.Builder(fit).build(), List.of());
    }

    public FitResults with(SimulatedHistory simulation) {
        Map<SimulationMode, SimulatedHistory> more = new TreeMap<>(simulations);
        more.put(simulation.mode(), simulation);
        return new FitResults(job, fit, more, elasticities, analysis, remarks);
    }

    public FitResults with(ElasticityTable table) {
        return new FitResults(job, fit, simulations, Optional.of(table), analysis, remarks);
    }

    public FitResults with(Analysis other) {
        return new FitResults(job, fit, simulations, elasticities, other, remarks);
    }

    public FitResults with(Finding remark) {
        return new FitResults(
                job,
                fit,
                simulations,
                elasticities,
                analysis,
                Stream.concat(remarks.stream(), Stream.of(remark)).distinct().toList());
    }

    public BudgetTree tree() {
        return fit.tree();
    }

    public Optional<SimulatedHistory> simulation(SimulationMode mode) {
        return Optional.ofNullable(simulations.get(mode));
    }

    @Override
    public List<FitResult> fits() {
        return List.of(fit);
    }

    @Override
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>(fit.findings());
        findings.addAll(remarks);
        simulations
                .values()
                .forEach(
                        simulation -> simulation.warnings().forEach(warning -> findings.add(Finding.warning(warning))));
        simulation(SimulationMode.DYNAMIC).ifPresent(dynamic -> {
            List<String> poor = tree().goods().stream()
                    .filter(good -> dynamic.relativeRmse(Variable.volume(good)) > POOR_TRACKING)
                    .map(good -> good + " (" + Words.percent(dynamic.relativeRmse(Variable.volume(good)), 0) + ")")
                    .toList();
            if (!poor.isEmpty()) {
                findings.add(Finding.warning("The dynamic simulation tracks history poorly, by relative RMSE, for "
                        + Words.list(poor) + "."));
            }
        });
        elasticities.ifPresent(table -> {
            table.warnings().forEach(warning -> findings.add(Finding.warning(warning)));
            int horizon = Collections.max(table.horizons());
            List<String> upward = table.pricedGoods().stream()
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
