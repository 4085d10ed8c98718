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
import dev.engel.simulation.Simulation;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = "Estimate, test, validate by simulation, compute elasticities, and write a report.")
final class RunCommand implements Callable<Integer> {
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

    @Option(
            names = "--holdout",
            paramLabel = "N",
            description = "Also forecast the last N periods from a fit without them.")
    private @Nullable Integer holdout;

    @Override
    public Integer call() {
        LibraryPreloader.forReport();
        ModelDocument source = ModelDocument.find(model);
        if (source.hasHouseholds()) {
            HouseholdFit fit = fitting.fitHouseholds(source, console);
            return console.deliver(
                    fit.findings(), new HouseholdTables(fit).summary(), ResultFiles.withReport(fit), source);
        }
        if (source.hasEquations()) {
            EquationFit fit = fitting.fit(source);
            console.refuseOptionsOfTrees(fit);
            EquationResults results = EquationResults.of(fit, fitting.maxIterations())
                    .simulated(simulating.total(), simulating.negativeVolumes())
                    .withTree(this::analysed);
            return console.deliver(
                    results.findings(),
                    results.tree().map(Summary::brief).orElse("") + BlockTables.summary(results),
                    ResultFiles.withReport(results),
                    source);
        }
        Results results = analysed(simulating.withHistory(
                simulating.withHistory(Results.of(fitting.fit(source.tree())), Simulation.Kind.STATIC),
                Simulation.Kind.DYNAMIC));
        return console.deliver(results, Summary.brief(results), ResultFiles.withReport(results), source);
    }

    private Results analysed(Results simulated) {
        Analysis.Builder analysis = new Analysis.Builder(simulated.fit()).elasticities(analytic.choice());
        if (holdout != null) {
            analysis.holdout(holdout, simulating.negativeVolumes());
        }
        return bootstrap.finish(
                simulating.withElasticities(simulated, baseline.baseline()),
                analysis.tests().recursions(),
                console);
    }
}
