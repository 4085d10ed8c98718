package dev.engel.cli;

import dev.engel.simulation.AddFactors;
import dev.engel.simulation.Baseline;
import dev.engel.workflow.Request;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that simulates elasticities. */
final class BaselineOptions implements RequestOptions {
    @Option(
            names = "--growth",
            paramLabel = "PERCENT",
            description = "Yearly growth per head on the elasticities' reference path. Default: 0.")
    private double growth;

    @Option(
            names = "--population-growth",
            paramLabel = "PERCENT",
            description = "Yearly growth of the population on it. Default: 0.")
    private double populationGrowth;

    @Option(
            names = "--add-factors",
            paramLabel = "residuals|zero",
            description = "Add-factors on it: those that hold the shares (the default), or none.")
    private @Nullable AddFactors addFactors;

    @Option(
            names = "--horizons",
            split = ",",
            paramLabel = "YEARS",
            description = "The years at which elasticities are read. Default: 0,3,20.")
    private @Nullable List<Integer> horizons;

    @Override
    public Request applyTo(Request request) {
        if (growth == 0 && populationGrowth == 0 && addFactors == null && horizons == null) {
            return request;
        }
        Baseline baseline = Baseline.stationary().withGrowth(growth, populationGrowth);
        baseline = addFactors == null ? baseline : baseline.with(addFactors);
        return request.with(horizons == null ? baseline : baseline.withHorizons(horizons));
    }
}
