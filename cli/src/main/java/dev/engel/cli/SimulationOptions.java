package dev.engel.cli;

import dev.engel.model.Total;
import dev.engel.simulation.NegativeVolumes;
import dev.engel.workflow.Request;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that simulates. */
final class SimulationOptions implements RequestOptions {
    @Option(
            names = "--total",
            paramLabel = "nominal|real",
            description = "Which total is given. Default: as the model file says, or nominal.")
    private @Nullable Total total;

    @Option(names = "--allow-negative", description = "Go on with a warning when a volume turns negative.")
    private boolean allowNegative;

    @Override
    public Request applyTo(Request request) {
        Request chosen = total == null ? request : request.with(total);
        return allowNegative ? chosen.with(NegativeVolumes.ALLOW) : chosen;
    }
}
