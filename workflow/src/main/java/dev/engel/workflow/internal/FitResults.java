package dev.engel.workflow.internal;

import dev.engel.estimation.internal.Analysis;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.internal.Finding;
import dev.engel.model.internal.observation.ModelData;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.simulation.internal.ElasticityTable;
import dev.engel.simulation.internal.SimulatedHistory;
import dev.engel.simulation.internal.SimulationMode;
import java.util.ArrayList;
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

    /** Worked out at each call. */
    public MainElasticities main() {
        return MainElasticities.of(fit, elasticities, analysis.bootstrap());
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
        findings.addAll(PathFindings.of(this));
        findings.addAll(AnalysisFindings.of(fit, analysis));
        return Causes.gathered(
                findings,
                fit.observations().data() instanceof ModelData.Dated dated ? dated.findings() : List.of(),
                tree());
    }
}
