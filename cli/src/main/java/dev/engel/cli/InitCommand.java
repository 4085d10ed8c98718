package dev.engel.cli;

import static java.util.Objects.requireNonNull;

import dev.engel.reports.Report;
import dev.engel.workflow.DataRequest;
import dev.engel.workflow.Result;
import dev.engel.workflow.Workflow;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "init", description = "Draft a commented model file for a download.")
final class InitCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec command;

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "The files with spending, its prices or volumes, and any population.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private FileOptions reading = new FileOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write into. Default: the current one.")
    private Path folder = Path.of(".");

    @Override
    public Integer call() {
        DataRequest request = reading.request(files.get(0));
        for (Path file : files) {
            request = request.and(file);
        }
        Result draft = Workflow.defaults().draft(request, folder);
        CommandLine line = requireNonNull(command).commandLine();
        Path target = folder.resolve(draft.name() + ".toml").normalize();
        Console.tell(Console.save(Report.of(draft), folder, line), line.getErr())
                .forEach(written -> line.getOut().println("Wrote " + target));
        line.getOut().flush();
        if (Console.diagnose(draft, line.getErr())) {
            return Main.NO_SOLUTION;
        }
        line.getOut().println("Run it with: engel run " + target);
        return Main.DONE;
    }
}
