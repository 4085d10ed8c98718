package dev.engel.cli;

import dev.engel.workflow.Request;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that draws random numbers. */
final class DrawOptions implements RequestOptions {
    @Option(names = "--seed", paramLabel = "S", description = "The seed of the draws. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads for the draws; the results do not depend on it. Default: all cores.")
    private @Nullable Integer threads;

    @Override
    public Request applyTo(Request request) {
        return threads == null ? request.withSeed(seed) : request.withSeed(seed).withThreads(threads);
    }
}
