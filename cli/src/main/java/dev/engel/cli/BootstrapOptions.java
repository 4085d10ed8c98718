package dev.engel.cli;

import dev.engel.workflow.Request;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that can bootstrap. */
final class BootstrapOptions implements RequestOptions {
    @Option(
            names = "--bootstrap",
            paramLabel = "N",
            description = "Draw N samples for intervals, and N for each test's p-value. 999 is usual.")
    private @Nullable Integer count;

    @Mixin
    private DrawOptions drawing = new DrawOptions();

    @Override
    public Request applyTo(Request request) {
        return drawing.applyTo(count == null ? request : request.withBootstrap(count));
    }
}
