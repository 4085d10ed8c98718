package dev.engel.reports.internal.folder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Recognises the results of release 0.1.0, which kept no manifest. The names are that release's, and never grow. */
final class LegacyFolder {
    private static final int HEAD_BYTES = 200;
    private static final int MAX_REPORT_BYTES = 32 << 20;
    private static final String FIT_FILES =
            "fit.json coefficients.csv steps.csv tests.csv validation.csv elasticities.csv"
                    + " analytic_elasticities.csv bootstrap.csv holdout.csv recursive.csv forms.csv hypotheses.csv"
                    + " hypothesis_coefficients.csv search.csv mean_elasticities.csv household_goods.csv engel_curves.csv";
    private static final String COMPARISON_FILES =
            "comparison.csv criteria.csv compared_elasticities.csv revisions.csv tests.csv";
    private static final String SCENARIO_FILES = "scenario.csv cost.csv fan.csv sweep.csv";
    private static final Map<String, String> EXPORT_FILES = Map.of(
            "r", "r_model.R",
            "bimets", "bimets_model.txt bimets_run.R",
            "gekko", "gekko_model.frm gekko_run.gcm",
            "eviews", "eviews_model.prg",
            "troll", "troll_model.inp troll_data.inp troll_run.inp",
            "latex", "latex_model.tex");

    private final Path folder;
    private final Map<String, Entry> found = new TreeMap<>();

    private LegacyFolder(Path folder) {
        this.folder = folder;
    }

    /** A job's names count only if its chief file begins as Engel's does: a lone tests.csv is somebody else's. */
    static Map<String, Entry> scan(Path folder) {
        LegacyFolder legacy = new LegacyFolder(folder);
        if (legacy.read(Layout.FIT, HEAD_BYTES).contains("\"engel-fit\"")) {
            legacy.addWithReport(Group.FIT, FIT_FILES);
        }
        if (legacy.read("comparison.csv", HEAD_BYTES).startsWith("fit,stage,parameter,estimate,")) {
            legacy.addWithReport(Group.COMPARISON, COMPARISON_FILES);
        }
        if (legacy.read("scenario.csv", HEAD_BYTES).startsWith("period,good,measure,reference,scenario,")) {
            legacy.addWithReport(new Group(Group.Kind.SCENARIO, String.valueOf(folder.getFileName())), SCENARIO_FILES);
        }
        for (Map.Entry<String, String> export : EXPORT_FILES.entrySet()) {
            String format = export.getKey();
            if (legacy.read(format + "_names.csv", HEAD_BYTES).startsWith("name,engel_name,")) {
                String tables = " F_data.csv F_expected.csv F_names.csv".replace("F", format);
                legacy.add(new Group(Group.Kind.EXPORT, format), split(export.getValue() + tables));
            }
        }
        return legacy.found;
    }

    private static List<String> split(String names) {
        return List.of(names.split(" ", -1));
    }

    private void addWithReport(Group group, String tables) {
        add(group, split(tables + " results.xlsx " + Layout.REPORT));
        add(group, embeddedCharts());
    }

    private void add(Group group, List<String> names) {
        for (String name : names) {
            if (!found.containsKey(name) && Layout.isPlainFile(folder, name)) {
                found.put(
                        name,
                        new Entry(
                                Sha256.ofFile(folder.resolve(name)), group, "", false, name.equals(Layout.BOOTSTRAP)));
            }
        }
    }

    /** Charts have no fixed names, but the report holds each of Engel's word for word. */
    private List<String> embeddedCharts() {
        List<String> charts = new ArrayList<>();
        String report = read(Layout.REPORT, MAX_REPORT_BYTES);
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder.resolve(Layout.CHARTS), "*.svg")) {
            for (Path file : files) {
                String name = Layout.CHARTS + "/" + file.getFileName();
                String svg =
                        Manifest.canList(name) ? read(name, report.length()).strip() : "";
                if (svg.contains("<svg") && report.contains(svg)) {
                    charts.add(name);
                }
            }
            return charts;
        } catch (IOException noCharts) {
            return charts;
        }
    }

    private String read(String name, int bytes) {
        if (!Layout.isPlainFile(folder, name)) {
            return "";
        }
        try (InputStream in = Files.newInputStream(folder.resolve(name))) {
            return new String(in.readNBytes(bytes), ISO_8859_1);
        } catch (IOException unreadable) {
            return "";
        }
    }
}
