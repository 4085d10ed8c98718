package dev.engel.reports.internal.files;

import dev.engel.estimation.internal.household.HouseholdFit;
import dev.engel.estimation.internal.stored.FitWriter;
import dev.engel.estimation.internal.stored.StoredEquations;
import dev.engel.estimation.internal.stored.StoredHouseholds;
import dev.engel.reports.internal.EquationResults;
import dev.engel.reports.internal.Results;
import dev.engel.reports.internal.household.HouseholdSheets;
import dev.engel.reports.internal.html.EquationPage;
import dev.engel.reports.internal.html.FitPage;
import dev.engel.reports.internal.html.HouseholdPage;
import dev.engel.reports.internal.html.Page;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The files of one fit. A folder never mixes them with those of another fit. */
public final class ResultFiles {
    public static final String FIT = "fit.json";
    public static final String REPORT = "report.html";
    private static final List<String> OPTIONAL = List.of("validation.csv", "elasticities.csv", REPORT, Workbook.NAME);

    private final FileSet files = new FileSet();

    private ResultFiles(Results results) {
        ResultSheets.of(results).forEach(files::add);
        files.add(FIT, out -> FitWriter.write(results.fit(), new OutputStreamWriter(out, StandardCharsets.UTF_8)));
    }

    private ResultFiles(EquationResults results) {
        EquationSheets.of(results).forEach(files::add);
        files.add(
                FIT, out -> StoredEquations.write(results.fit(), new OutputStreamWriter(out, StandardCharsets.UTF_8)));
    }

    private ResultFiles(HouseholdFit fit) {
        HouseholdSheets.of(fit).forEach(files::add);
        files.add(FIT, out -> StoredHouseholds.write(fit, new OutputStreamWriter(out, StandardCharsets.UTF_8)));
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
        all.files.addWorkbook();
        FitPage.of(results).addTo(all.files, REPORT);
        return all;
    }

    public static ResultFiles withReport(EquationResults results) {
        ResultFiles all = new ResultFiles(results);
        all.files.addWorkbook();
        EquationPage.of(results).addTo(all.files, REPORT);
        return all;
    }

    public static ResultFiles withReport(HouseholdFit fit) {
        ResultFiles all = new ResultFiles(fit);
        HouseholdPage.of(fit).addTo(all.files.addWorkbook(), REPORT);
        return all;
    }

    public void writeTo(Path folder) {
        files.writeTo(folder, this::setAsideStaleFiles);
    }

    /** What an earlier, different fit left and this one does not replace goes into {@code superseded}. */
    private void setAsideStaleFiles(Path scratch, Path folder) throws IOException {
        Path earlier = folder.resolve(FIT);
        if (!Files.exists(earlier) || Files.mismatch(earlier, scratch.resolve(FIT)) < 0) {
            return;
        }
        List<String> stale = new ArrayList<>(OPTIONAL);
        stale.addAll(AnalysisSheets.OPTIONAL);
        stale.addAll(EquationSheets.OPTIONAL);
        stale.addAll(HouseholdSheets.OWN);
        if (Files.isDirectory(folder.resolve(Page.CHARTS))) {
            try (Stream<Path> charts = Files.list(folder.resolve(Page.CHARTS))) {
                charts.map(chart -> Page.CHARTS + "/" + chart.getFileName())
                        .filter(name -> name.endsWith(".svg"))
                        .forEach(stale::add);
            }
        }
        for (String name : stale) {
            if (!files.names().contains(name) && Files.isRegularFile(folder.resolve(name))) {
                FileSet.move(folder.resolve(name), folder.resolve("superseded").resolve(name));
            }
        }
    }
}
