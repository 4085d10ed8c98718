package dev.engel.cli;

import dev.engel.estimation.internal.Analysis;
import dev.engel.estimation.internal.equation.EquationFit;
import dev.engel.estimation.internal.household.HouseholdFit;
import dev.engel.reports.internal.EquationResults;
import dev.engel.reports.internal.Results;
import dev.engel.reports.internal.files.ResultFiles;
import dev.engel.reports.internal.household.HouseholdTables;
import dev.engel.reports.internal.table.BlockTables;
import dev.engel.reports.internal.table.Summary;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "estimate", description = "Estimate and test, with no simulation or report.")
final class EstimateCommand implements Callable<Integer> {
    @Parameters(paramLabel = "MODEL", description = ModelSource.HELP)
    private String model = "";

    @Mixin
    private Console console = new Console();

    @Mixin
    private FitOptions fitting = new FitOptions();

    @Mixin
    private BootstrapOptions bootstrap = new BootstrapOptions();

    @Override
    public Integer call() {
        LibraryPreloader.forEstimates();
        ModelDocument source = ModelDocument.find(model);
        if (source.hasHouseholds()) {
            HouseholdFit fit = fitting.fitHouseholds(source, console);
            return console.deliver(
                    fit.findings(), new HouseholdTables(fit).summary(), ResultFiles.tablesOnly(fit), source);
        }
        if (source.hasEquations()) {
            EquationFit fit = fitting.fit(source);
            console.refuseOptionsOfTrees(fit);
            EquationResults results =
                    EquationResults.of(fit, fitting.maxIterations()).withTree(this::tested);
            return console.deliver(
                    results.findings(),
                    results.tree().map(Summary::coefficients).orElse("") + BlockTables.summary(results),
                    ResultFiles.tablesOnly(results),
                    source);
        }
        Results results = tested(Results.of(fitting.fit(source.tree())));
        return console.deliver(results, Summary.coefficients(results), ResultFiles.tablesOnly(results), source);
    }

    private Results tested(Results estimates) {
        return bootstrap.finish(estimates, new Analysis.Builder(estimates.fit()).tests(), console);
    }
}
