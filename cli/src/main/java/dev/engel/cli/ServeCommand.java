package dev.engel.cli;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import dev.engel.reports.Report;
import dev.engel.workbench.Workbench;
import dev.engel.workflow.Examples;
import dev.engel.workflow.Suggestions;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "serve", description = "Open the workbench: edit a model in the browser, and watch the results move.")
final class ServeCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec command;

    @Parameters(
            arity = "0..1",
            paramLabel = "MODEL",
            description = "A model file, a folder or a bundled example. Default: the current folder.")
    private Path model = Path.of(".");

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The port on 127.0.0.1. Default: 0, which picks a free one.")
    private int port;

    @Option(names = "--no-browser", description = "Only print the address.")
    private boolean noBrowser;

    @Override
    public Integer call() {
        Optional<String> example = Optional.of(model.toString())
                .filter(name -> !Files.isRegularFile(model) && Examples.names().contains(name));
        if (example.isEmpty() && (!Files.exists(model) || model.toString().endsWith(".json"))) {
            throw new InputException("there is no model file " + model + ", and no bundled example of that name."
                    + Suggestions.hint(model.toString(), Examples.names()));
        }
        Report.preload();
        CommandLine line = requireNonNull(command).commandLine();
        try (Workbench workbench = Workbench.start(example.isPresent() ? Path.of(".") : model, example, port)) {
            line.getOut().println("The workbench is at " + workbench.address());
            line.getOut().flush();
            JsonOutput.of(line)
                    .add(json -> json.withText("address", workbench.address().toString()));
            JsonOutput.of(line).finish(Main.DONE);
            Main.of(line).heartbeat().pause(true);
            line.getErr().println("Press Ctrl+C to stop it.");
            line.getErr().flush();
            if (!noBrowser) {
                browse(workbench.address(), line.getErr());
            }
            Thread.currentThread().join();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        return Main.DONE;
    }

    /** Java's own way needs a display, which the charts are kept away from. */
    private static void browse(URI address, PrintWriter err) {
        String system = System.getProperty("os.name");
        List<String> opener = system.startsWith("Windows")
                ? List.of("rundll32", "url.dll,FileProtocolHandler")
                : List.of(system.startsWith("Mac") ? "open" : "xdg-open");
        try {
            new ProcessBuilder(Stream.concat(opener.stream(), Stream.of(address.toString()))
                            .toList())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException none) {
            err.println("No browser could be started. Open the address in one.");
            err.flush();
        }
    }
}
