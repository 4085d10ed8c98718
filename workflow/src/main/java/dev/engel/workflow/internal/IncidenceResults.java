package dev.engel.workflow.internal;

import dev.engel.estimation.internal.incidence.Incidence;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.internal.Finding;
import dev.engel.simulation.internal.scenario.SurveyScenario;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A scenario that has been run on households.
 *
 * @param name a short one, for its folder
 */
public record IncidenceResults(
        String name, FitResult fit, SurveyScenario scenario, Incidence incidence, List<Finding> remarks)
        implements JobOutput {
    @Override
    public List<FitResult> fits() {
        return List.of(fit);
    }

    @Override
    public Set<Path> inputs() {
        return Set.of(scenario.file());
    }

    @Override
    public List<Finding> findings() {
        return Stream.concat(
                        remarks.stream(),
                        fit.findings().stream().filter(finding -> finding.severity() != Finding.Severity.NOTE))
                .sorted(Comparator.comparing(Finding::severity))
                .toList();
    }
}
