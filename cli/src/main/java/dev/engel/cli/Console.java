package dev.engel.cli;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import dev.engel.estimation.internal.equation.EquationFit;
import dev.engel.internal.FilesRead;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.model.internal.household.HouseholdModel;
import dev.engel.reports.internal.Results;
import dev.engel.reports.internal.files.ResultFiles;
import dev.engel.reports.internal.folder.Delivery;
import dev.engel.reports.internal.folder.Receipt;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's output goes: results to standard output and a folder, all else to standard error. */
final class Console {
    private static final Set<String> FOR_ANY_MODEL =
            Set.of("--out", "--data", "--sample", "--max-iterations", "--format", "--add-factors", "--scenario");

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write into. Default: results/NAME.")
    private @Nullable Path folder;

    PrintWriter out() {
        return requireNonNull(command).commandLine().getOut();
    }

    PrintWriter err() {
        return requireNonNull(command).commandLine().getErr();
    }

    Path folder(String name) {
        return folder == null ? Path.of("results", name) : folder;
    }

    /** Writes files, and tells the user what became of those that were there. */
    static Receipt write(Delivery delivery, Path folder, PrintWriter err) {
        Receipt receipt = delivery.withInputs(FilesRead.soFar()).writeTo(folder);
        receipt.notices().forEach(notice -> err.println("note: " + notice));
        return receipt;
    }

    Path write(Delivery delivery, String name) {
        return write(delivery, folder(name), err()).folder();
    }

    /** Writes and prints the results of a fit, and gives the exit code. */
    int deliver(Results results, String summary, ResultFiles files, ModelDocument source) {
        return deliver(results.findings(), summary, files, source);
    }

    int deliver(List<Finding> findings, String summary, ResultFiles files, ModelDocument source) {
        Delivery delivery = files.delivery().withFailure(Finding.anyFailure(findings));
        if (source.stored()) {
            CommandLine.ParseResult given =
                    requireNonNull(command).commandLine().getParseResult();
            delivery = delivery.withStoredFit(
                    source.file(), given.hasMatchedOption("--data") || given.hasMatchedOption("--sample"));
        }
        return conclude(summary, findings, write(delivery, source.name()));
    }

    /** Refuses the options that were given, but would do nothing for a model without a budget tree. */
    void refuseOptionsOfTrees(EquationFit fit) {
        if (fit.tree().isEmpty()) {
            refuseOptionsOtherThan(FOR_ANY_MODEL, "the model has no budget tree");
        }
    }

    /** Refuses the options that were given, but would do nothing for a household survey. */
    void refuseOptionsIdleFor(HouseholdModel model) {
        boolean panel = model.panel().isPresent();
        refuseOptionsOtherThan(
                panel ? Set.of("--out", "--data", "--max-iterations") : Set.of("--out", "--data"),
                "the model is of a " + (panel ? "panel" : "cross-section") + " of households");
    }

    private void refuseOptionsOtherThan(Set<String> useful, String reason) {
        List<String> idle = requireNonNull(command).commandLine().getParseResult().matchedOptions().stream()
                .filter(option -> !option.inherited())
                .map(option -> option.longestName())
                .filter(option -> !useful.contains(option))
                .toList();
        if (!idle.isEmpty()) {
            throw new InputException(reason + ", so " + Words.list(idle) + " would do nothing. Run it without.");
        }
    }

    /** Prints what has been written, and gives the exit code. */
    int conclude(String summary, List<Finding> findings, Path target) {
        out().print(summary);
        out().flush();
        err().print(findings.isEmpty() ? "" : "\n");
        for (Finding finding : findings) {
            err().println((finding.severity() == Finding.Severity.FAILURE ? "error" : Keyword.of(finding.severity()))
                    + ": " + finding.message());
        }
        boolean failed = Finding.anyFailure(findings);
        err().println((failed ? "\nThe estimates, and what else succeeded, are in " : "\nThe results are in ")
                + target);
        return failed ? Main.NO_SOLUTION : Main.DONE;
    }
}
