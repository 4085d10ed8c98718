package dev.engel.cli;

import static java.util.Objects.requireNonNull;

import dev.engel.reports.internal.folder.Delivery;
import dev.engel.reports.internal.folder.FileSet;
import dev.engel.reports.internal.table.Cell;
import dev.engel.reports.internal.table.DisplayTable;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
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
            DisplayTable list = new DisplayTable("", "Example", "Title");
            Examples.names().forEach(example -> list.add(example, Cell.words(Examples.title(example))));
            out.println(list + "\nScenarios, for engel simulate: " + String.join(", ", Examples.scenarios())
                    + "\n\nRun a model with: engel run NAME\nCopy one out with: engel examples NAME");
            return Main.DONE;
        }
        FileSet copies = new FileSet();
        Examples.filesOf(name)
                .forEach(file -> copies.add(String.valueOf(file.getFileName()), bytes -> Files.copy(file, bytes)));
        Console.write(
                        Delivery.ofUserFiles(copies),
                        folder,
                        command.commandLine().getErr())
                .written()
                .forEach(target -> out.println("Wrote " + target.normalize()));
        return Main.DONE;
    }
}
