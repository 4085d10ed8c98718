package dev.engel.cli;

import dev.engel.datasets.Span;
import dev.engel.workflow.Priors;
import dev.engel.workflow.Request;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that needs a fit. */
final class FitOptions implements RequestOptions {
    @Option(names = "--data", paramLabel = "FILE", description = "Use this data file in place of the model's.")
    private @Nullable Path data;

    @Option(names = "--sample", paramLabel = "A..B", description = "Fit these periods, as in 1970..2019.")
    private @Nullable Span sample;

    @Option(
            names = "--max-iterations",
            paramLabel = "N",
            description = "Give up a search after N iterations. Default: 500.")
    private @Nullable Integer maxIterations;

    @Option(
            names = "--priors",
            paramLabel = "standard|none",
            description = "Use Engel's standard priors or not, whatever the model file says.")
    private @Nullable Priors priors;

    @Override
    public Request applyTo(Request request) {
        Request chosen = data == null ? request : request.withData(data);
        chosen = sample == null ? chosen : chosen.withSample(sample);
        chosen = priors == null ? chosen : chosen.with(priors);
        return maxIterations == null ? chosen : chosen.withMaxIterations(maxIterations);
    }
}
