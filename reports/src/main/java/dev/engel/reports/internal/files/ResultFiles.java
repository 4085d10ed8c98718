package dev.engel.reports.internal.files;

import dev.engel.estimation.internal.equation.EquationFit;
import dev.engel.estimation.internal.household.HouseholdFit;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.stored.FitWriter;
import dev.engel.estimation.internal.stored.StoredEquations;
import dev.engel.estimation.internal.stored.StoredHouseholds;
import dev.engel.reports.internal.EquationResults;
import dev.engel.reports.internal.Results;
import dev.engel.reports.internal.folder.Delivery;
import dev.engel.reports.internal.folder.FileSet;
import dev.engel.reports.internal.folder.Sha256;
import dev.engel.reports.internal.household.HouseholdSheets;
import dev.engel.reports.internal.html.EquationPage;
import dev.engel.reports.internal.html.FitPage;
import dev.engel.reports.internal.html.HouseholdPage;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** The files of one fit. */
public final class ResultFiles {
    public static final String FIT = "fit.json";
    public static final String REPORT = "report.html";

    private final FileSet files = new FileSet();
    private final List<DataTable> tables = new ArrayList<>();
    private final FileSet.Content stored;

    private ResultFiles(Results results) {
        ResultSheets.of(results).forEach(tables::add);
        stored = stored(results.fit());
    }

    private ResultFiles(EquationResults results) {
        EquationSheets.of(results).forEach(tables::add);
        stored = stored(results.fit());
    }

    private ResultFiles(HouseholdFit fit) {
        HouseholdSheets.of(fit).forEach(tables::add);
        stored = out -> StoredHouseholds.write(fit, new OutputStreamWriter(out, StandardCharsets.UTF_8));
    }

    public static ResultFiles tablesOnly(HouseholdFit fit) {
        return new ResultFiles(fit);
    }

    public static ResultFiles tablesOnly(EquationResults results) {
        return new ResultFiles(results);
    }

    public static ResultFiles tablesOnly(Results results) {
        return new ResultFiles(results);
    }

    public static ResultFiles withReport(Results results) {
        ResultFiles all = new ResultFiles(results);
        all.addWorkbook();
        FitPage.of(results).addTo(all.files, REPORT);
        return all;
    }

    public static ResultFiles withReport(EquationResults results) {
        ResultFiles all = new ResultFiles(results);
        all.addWorkbook();
        EquationPage.of(results).addTo(all.files, REPORT);
        return all;
    }

    public static ResultFiles withReport(HouseholdFit fit) {
        ResultFiles all = new ResultFiles(fit);
        all.addWorkbook();
        HouseholdPage.of(fit).addTo(all.files, REPORT);
        return all;
    }

    private void addWorkbook() {
        files.add(Workbook.NAME, Workbook.start(tables));
    }

    static FileSet withWorkbook(List<DataTable> tables) {
        FileSet files = new FileSet();
        tables.forEach(table -> table.addTo(files));
        return files.add(Workbook.NAME, Workbook.start(tables));
    }

    public static FileSet.Content stored(FitResult fit) {
        return out -> FitWriter.write(fit, new OutputStreamWriter(out, StandardCharsets.UTF_8));
    }

    public static FileSet.Content stored(EquationFit fit) {
        return out -> StoredEquations.write(fit, new OutputStreamWriter(out, StandardCharsets.UTF_8));
    }

    public Delivery delivery() {
        tables.forEach(table -> table.addTo(files));
        return Delivery.ofFit(files.add(FIT, stored)).withFingerprint(Sha256.of(stored));
    }
}
