package dev.engel.cli;

import dev.engel.reports.JsonResult;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Gathers what a command would print, for {@code --json}. Without that option it does nothing. */
final class JsonOutput {
    private final boolean wanted;
    private final PrintWriter out;
    private final StringWriter printed = new StringWriter();
    private Optional<JsonResult> result = Optional.empty();
    private boolean written;

    /** It looks at the arguments itself, so that a command line that cannot be parsed gets a document too. */
    JsonOutput(PrintWriter out, String[] arguments) {
        this.out = out;
        wanted = Stream.of(arguments).takeWhile(word -> !word.equals("--")).anyMatch("--json"::equals);
    }

    static JsonOutput of(CommandLine line) {
        return Main.of(line).json();
    }

    /** Where the command's usual output goes. */
    PrintWriter usual() {
        return wanted ? new PrintWriter(printed, true) : out;
    }

    void add(UnaryOperator<JsonResult> results) {
        if (wanted) {
            result = Optional.of(results.apply(result.orElseGet(JsonResult::empty)));
        }
    }

    void fail(String message) {
        add(known -> known.withText("error", message.strip().replaceFirst("^error: ", "")));
    }

    /** Prints the document, once. A command with no results, such as help, has its text there. */
    int finish(int exitCode) {
        if (wanted && !written) {
            written = true;
            out.print(result.orElseGet(() -> JsonResult.empty().withText("text", printed.toString()))
                    .withExitCode(exitCode));
            out.flush();
        }
        return exitCode;
    }
}
