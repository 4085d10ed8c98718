package dev.engel.cli;

import static java.util.Objects.requireNonNull;

import dev.engel.reports.Report;
import dev.engel.workflow.Result;
import dev.engel.workflow.Workflow;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "init", description = "Write a commented model file that runs on a data file.")
final class InitCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec command;

    @Parameters(paramLabel = "FILE", description = "The data file.")
    private Path file = Path.of("");

    @Mixin
    private FileOptions reading = new FileOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write into. Default: the current one.")
    private Path folder = Path.of(".");

    @Override
    public Integer call() {
        Result draft = Workflow.defaults().draft(reading.request(file), folder);
        CommandLine line = requireNonNull(command).commandLine();
        Path target = folder.resolve(draft.name() + ".toml").normalize();
        Console.tell(Report.of(draft).save(folder), line.getErr())
                .forEach(written -> line.getOut().println("Wrote " + target));
        line.getOut().println("Run it with: engel run " + target);
        return Main.DONE;
    }
}
