package dev.engel.cli;

import static java.util.Objects.requireNonNull;

import dev.engel.reports.Report;
import dev.engel.workflow.Examples;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "examples", description = "List the bundled examples, or copy one out to edit.")
final class ExamplesCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec command;

    @Parameters(arity = "0..1", paramLabel = "NAME", description = "The example to copy.")
    private @Nullable String name;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to copy into. Default: the current one.")
    private Path folder = Path.of(".");

    @Override
    public Integer call() {
        PrintWriter out = requireNonNull(command).commandLine().getOut();
        if (name == null) {
            List<String> names = Examples.names();
            JsonOutput.of(command.commandLine())
                    .add(json -> json.withTable(
                            "examples",
                            Stream.concat(
                                            names.stream()
                                                    .map(one -> Map.of(
                                                            "name",
                                                            one,
                                                            "kind",
                                                            "model",
                                                            "title",
                                                            Examples.title(one))),
                                            Examples.scenarios().stream()
                                                    .map(one -> Map.of("name", one, "kind", "scenario", "title", "")))
                                    .toList()));
            String row = "%-" + names.stream().mapToInt(String::length).max().orElseThrow() + "s  %s%n";
            out.printf(Locale.ROOT, row, "Example", "Title");
            names.forEach(example -> out.printf(Locale.ROOT, row, example, Examples.title(example)));
            out.println("\nScenarios, for engel simulate: " + String.join(", ", Examples.scenarios())
                    + "\n\nRun a model with: engel run NAME\nCopy one out with: engel examples NAME");
            return Main.DONE;
        }
        Console.tell(
                        Console.save(Report.of(Examples.copy(name)), folder, command.commandLine()),
                        command.commandLine().getErr())
                .forEach(target -> out.println("Wrote " + target.normalize()));
        return Main.DONE;
    }
}
