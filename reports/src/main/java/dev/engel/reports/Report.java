package dev.engel.reports;

import dev.engel.InputException;
import dev.engel.estimation.Fit;
import dev.engel.estimation.internal.Analysis;
import dev.engel.estimation.internal.elasticity.AnalyticElasticities;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.stored.FitWriter;
import dev.engel.internal.Finding;
import dev.engel.internal.Lazy;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.reports.internal.chart.Svg;
import dev.engel.reports.internal.document.DataTable;
import dev.engel.reports.internal.export.Export;
import dev.engel.reports.internal.folder.Delivery;
import dev.engel.reports.internal.folder.FileSet;
import dev.engel.reports.internal.folder.Receipt;
import dev.engel.reports.internal.render.PlainText;
import dev.engel.reports.internal.render.TablesawTables;
import dev.engel.simulation.Elasticities;
import dev.engel.simulation.Simulation;
import dev.engel.workflow.Result;
import dev.engel.workflow.internal.FitResults;
import dev.engel.workflow.internal.JobOutput;
import dev.engel.workflow.internal.LibraryPreloader;
import dev.engel.workflow.internal.Update;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import tech.tablesaw.api.Table;

/** The results of a job or of a fit, as text, as tables and as files. Immutable. */
public final class Report {
    private final JobOutput output;
    private final Optional<Exported> format;
    private final Lazy<Rendition> rendition = new Lazy<>(this::render);

    private record Exported(ExportFormat format, Export.Contents contents) {}

    private Report(JobOutput output, Optional<Exported> format) {
        this.output = output;
        this.format = format;
    }

    /** What the command for a job prints and writes. */
    public static Report of(Result result) {
        return new Report(result.output(), Optional.empty());
    }

    /** Runs the tests and diagnostics of a fit, and works out its analytic elasticities at the means. */
    public static Report of(Fit fit) {
        Analysis analysis = new Analysis.Builder(fit.result())
                .tests()
                .recursions()
                .laterResiduals()
                .elasticities(AnalyticElasticities.Choice.DEFAULT)
                .build();
        return new Report(FitResults.of(FitResults.Job.RUN, fit.result()).with(analysis), Optional.empty());
    }

    /** The files that let another program repeat the result of {@code Workflow.solve}. */
    public static Report export(Result solved, ExportFormat format) {
        return export(solved, new Exported(format, Export.Contents.WITH_DATA));
    }

    /** The same without any data: the equations, their coefficients and names, and the script that makes their history. */
    public static Report exportEquations(Result solved, ExportFormat format) {
        return export(solved, new Exported(format, Export.Contents.EQUATIONS_ALONE));
    }

    private static Report export(Result solved, Exported format) {
        if (!(solved.output() instanceof JobOutput.Solved)) {
            throw new InputException("Only the result of Workflow.solve can be exported.");
        }
        return new Report(solved.output(), Optional.of(format));
    }

    /** Starts to load slow libraries on another thread. A short program that saves a page gains by calling this first. */
    public static void preload() {
        LibraryPreloader.start(Svg::load);
    }

    /** Adds a static or a dynamic simulation to the report of a fit, in place of any earlier one of its kind. */
    public Report with(Simulation simulation) {
        return new Report(ofFit().with(simulation.history()), format);
    }

    public Report with(Elasticities elasticities) {
        return new Report(ofFit().with(elasticities.table()), format);
    }

    private FitResults ofFit() {
        if (output instanceof FitResults results) {
            return results;
        }
        throw new InputException("Only the report of one fit takes simulations and elasticities.");
    }

    /** What the command prints. For a fit, that is {@code engel run}. */
    public String summary() {
        return PlainText.of(rendition().summary());
    }

    /** What the command prints in a terminal. For a run that is the verdict and the main elasticities, and otherwise the summary. */
    public String brief() {
        return PlainText.of(rendition().brief());
    }

    /**
     * The files, for the workbench to hand out. No part of the API.
     *
     * @hidden
     */
    public Map<String, FileSet.Content> files() {
        return rendition().delivery().get().files();
    }

    /** The names of the result tables, which are those of their CSV files without the ending. */
    public List<String> tableNames() {
        return rendition().tables().get().stream().map(DataTable::name).toList();
    }

    /**
     * A new table with the columns and rows of a CSV file, such as {@code coefficients}.
     *
     * @throws InputException if there is none of that name
     */
    public Table table(String name) {
        return rendition().tables().get().stream()
                .filter(table -> table.name().equals(name))
                .findFirst()
                .map(TablesawTables::of)
                .orElseThrow(() -> new InputException(
                        "There is no table " + Words.quote(name) + "." + Spelling.hint(name, tableNames())));
    }

    /**
     * Writes all the files or none. No file that the job read is replaced, and any other in the way that Engel did not write
     * is set aside.
     *
     * @throws InputException if the folder cannot be written, or an input is in the way
     */
    public SavedFiles save(Path folder) {
        if (output instanceof Update update) {
            return save(update, folder);
        }
        Receipt receipt = delivery().writeTo(folder);
        return new SavedFiles(receipt.folder(), receipt.written(), receipt.notices());
    }

    /** The downloads come first, since the results rest on them. The last fit is set aside whole. */
    private SavedFiles save(Update update, Path folder) {
        List<Receipt> receipts = new ArrayList<>();
        update.downloads()
                .forEach((file, bytes) -> receipts.add(Delivery.ofUserFiles(
                                new FileSet().add(String.valueOf(file.getFileName()), out -> out.write(bytes)))
                        .writeTo(Objects.requireNonNull(file.getParent()))));
        Path shown = folder;
        if (update.run().isPresent()) {
            Delivery run = new Report(update.run().get(), format).delivery();
            receipts.add(update.lastFit()
                    .map(file -> run.withStoredFit(file, true))
                    .orElse(run)
                    .writeTo(folder));
            if (update.comparison().isPresent()) {
                receipts.add(rendition().delivery().get().writeTo(folder));
            }
            shown = receipts.get(receipts.size() - 1).folder();
        }
        return new SavedFiles(
                shown,
                receipts.stream().flatMap(receipt -> receipt.written().stream()).toList(),
                receipts.stream().flatMap(receipt -> receipt.notices().stream()).toList());
    }

    private Delivery delivery() {
        Delivery delivery = rendition().delivery().get();
        Set<Path> inputs = new HashSet<>(output.inputs());
        output.fits().forEach(fit -> inputs.addAll(fit.model().files()));
        if (output.fits().size() == 1) {
            FitResult fit = output.fits().get(0);
            delivery = delivery.withFingerprint(FitWriter.fingerprint(fit));
            Path file = fit.model().file();
            if (String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(".json") && Files.exists(file)) {
                inputs.remove(file);
                delivery = delivery.withStoredFit(file, !fit.reopened());
            }
        }
        return delivery.withInputs(inputs);
    }

    /** The same as {@link #save}, for a caller who does not need to know what became of the files. */
    public void writeTo(Path folder) {
        save(folder);
    }

    /** Whether it is of a data file whose series make no one table. */
    boolean isOfUnusableData() {
        if (output instanceof JobOutput.DataView view) {
            try {
                view.plain();
            } catch (InputException refused) {
                return true;
            }
        }
        return false;
    }

    List<Finding> findings() {
        return output.findings();
    }

    Rendition rendition() {
        return rendition.get();
    }

    private Rendition render() {
        return output instanceof JobOutput.Solved solved && format.isPresent()
                ? Rendition.of(solved, format.get().format, format.get().contents)
                : Rendition.of(output);
    }
}
