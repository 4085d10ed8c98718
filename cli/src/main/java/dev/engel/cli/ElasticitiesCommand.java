package dev.engel.cli;

import dev.engel.estimation.internal.Analysis;
import dev.engel.estimation.internal.household.HouseholdFit;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.reports.internal.Results;
import dev.engel.reports.internal.files.ResultFiles;
import dev.engel.reports.internal.household.HouseholdTables;
import dev.engel.reports.internal.table.Summary;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "elasticities",
        description = "Print the simulated elasticities at 0, 3 and 20 years, and the analytic ones.")
final class ElasticitiesCommand implements Callable<Integer> {
    @Parameters(paramLabel = "MODEL", description = ModelSource.HELP)
    private String model = "";

    @Mixin
    private Console console = new Console();

    @Mixin
    private FitOptions fitting = new FitOptions();

    @Mixin
    private SimulationOptions simulating = new SimulationOptions();

    @Mixin
    private BaselineOptions baseline = new BaselineOptions();

    @Mixin
    private AnalyticOptions analytic = new AnalyticOptions();

    @Mixin
    private BootstrapOptions bootstrap = new BootstrapOptions();

    @Override
    public Integer call() {
        ModelDocument document = ModelDocument.find(model);
        if (document.hasHouseholds()) {
            HouseholdFit fit = fitting.fitHouseholds(document, console);
            return console.deliver(
                    fit.findings(), new HouseholdTables(fit).brief(), ResultFiles.tablesOnly(fit), document);
        }
        ModelSource source = document.tree();
        FitResult fit = fitting.fit(source);
        Results results = bootstrap.finish(
                simulating.withElasticities(Results.of(fit), baseline.baseline()),
                new Analysis.Builder(fit).elasticities(analytic.choice()),
                console);
        return console.deliver(results, Summary.elasticities(results), ResultFiles.tablesOnly(results), document);
    }
}
