package dev.engel.cli;

import static java.util.Objects.requireNonNull;

import dev.engel.reports.Report;
import dev.engel.reports.SavedFiles;
import dev.engel.workflow.Diagnosis;
import dev.engel.workflow.Request;
import dev.engel.workflow.Result;
import dev.engel.workflow.Workflow;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's output goes: results to standard output and a folder, all else to standard error. */
final class Console {
    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write into. Default: results/NAME.")
    private @Nullable Path folder;

    private CommandLine line() {
        return requireNonNull(command).commandLine();
    }

    Request request(String model, RequestOptions... options) {
        return ModelArgument.request(model, line().getParseResult(), options);
    }

    Path folder(String name) {
        return folder == null ? Path.of("results", name) : folder;
    }

    Workflow workflow() {
        return Workflow.defaults()
                .with(new Progress(line().getErr(), Main.of(line()).heartbeat()));
    }

    /** Writes and prints the results of a job, and gives the exit code. */
    int deliver(Result result) {
        return deliver(result, Report.of(result));
    }

    /** Whether a person reads standard output as it comes. The launcher knows; Java knows only if standard input is a terminal too. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean isTerminal() {
        String told = System.getProperty("engel.terminal");
        return told == null ? System.console() != null && Runtime.version().feature() < 22 : Boolean.parseBoolean(told);
    }

    /** Writes the results of a run, and prints about one screen. */
    int deliverBriefly(Result result) {
        Report report = Report.of(result);
        SavedFiles saved = save(report, folder(result.name()), line());
        PrintWriter err = line().getErr();
        line().getOut().print(report.brief() + "\n");
        line().getOut().flush();
        List<Diagnosis> grave = result.diagnoses().stream()
                .filter(one -> one.severity() != Diagnosis.Severity.NOTE)
                .toList();
        grave.stream()
                .filter(one -> one.severity() == Diagnosis.Severity.FAILURE
                        || grave.get(0).equals(one))
                .forEach(one -> print(one, err));
        tell(saved, err);
        err.println((grave.size() > 1
                        ? "There are " + grave.size() + " warnings in all. --verbose prints them, with the tables.\n"
                        : "")
                + "The report is " + saved.folder().resolve("report.html"));
        return result.hasFailed() ? Main.NO_SOLUTION : Main.DONE;
    }

    private static void print(Diagnosis one, PrintWriter err) {
        err.println(one.severity() == Diagnosis.Severity.FAILURE ? "error: " + one.message() : one);
    }

    int deliver(Result result, Report report) {
        SavedFiles saved = save(report, folder(result.name()), line());
        PrintWriter err = line().getErr();
        line().getOut().print(report.summary());
        line().getOut().flush();
        err.print(result.diagnoses().isEmpty() ? "" : "\n");
        boolean failed = diagnose(result, err);
        tell(saved, err);
        if (saved.files().stream().anyMatch(file -> file.startsWith(saved.folder()))
                || !result.fits().isEmpty()) {
            err.println((failed ? "\nThe estimates, and what else succeeded, are in " : "\nThe results are in ")
                    + saved.folder());
        }
        return failed ? Main.NO_SOLUTION : Main.DONE;
    }

    /** Prints what the user should know of the folder, and gives the files that were written. */
    static List<Path> tell(SavedFiles saved, PrintWriter err) {
        saved.notices().forEach(notice -> err.println("note: " + notice));
        return saved.files();
    }

    /** Prints what needs attention, and says whether any of it is a failure. */
    static boolean diagnose(Result result, PrintWriter err) {
        result.diagnoses().forEach(one -> print(one, err));
        err.flush();
        return result.hasFailed();
    }

    static SavedFiles save(Report report, Path folder, CommandLine line) {
        SavedFiles saved = report.save(folder);
        JsonOutput.of(line).add(json -> json.with(report).with(saved));
        return saved;
    }
}
