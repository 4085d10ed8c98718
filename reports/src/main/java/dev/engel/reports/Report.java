package dev.engel.reports;

import dev.engel.InputException;
import dev.engel.estimation.Fit;
import dev.engel.estimation.internal.Analysis;
import dev.engel.estimation.internal.elasticity.AnalyticElasticities;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.reports.internal.Results;
import dev.engel.reports.internal.files.ResultFiles;
import dev.engel.reports.internal.table.Summary;
import dev.engel.simulation.Elasticities;
import dev.engel.simulation.Simulation;
import java.nio.file.Path;

/** The result files of a fit, with whatever simulations are added to it. Immutable. */
public final class Report {
    private final Results results;

    private Report(Results results) {
        this.results = results;
    }

    /** Runs the tests and diagnostics of a fit, and works out its analytic elasticities at the means. */
    public static Report of(Fit fit) {
        Analysis analysis = new Analysis.Builder(FitResult.of(fit))
                .tests()
                .recursions()
                .elasticities(AnalyticElasticities.Choice.DEFAULT)
                .build();
        return new Report(Results.of(fit).with(analysis));
    }

    /** Adds a static or a dynamic simulation, in place of any earlier one of its kind. */
    public Report with(Simulation simulation) {
        return new Report(results.with(simulation));
    }

    public Report with(Elasticities elasticities) {
        return new Report(results.with(elasticities));
    }

    /** The tables that {@code engel run} prints. */
    public String summary() {
        return Summary.brief(results);
    }

    /**
     * Writes the CSV files, {@code fit.json}, {@code report.html} and its charts, all of them or none.
     *
     * @throws InputException if the folder cannot be written
     */
    public void writeTo(Path folder) {
        ResultFiles.withReport(results).delivery().writeTo(folder);
    }
}
