package dev.engel.cli;

import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.Analysis;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.reports.internal.Results;
import dev.engel.reports.internal.comparison.Comparison;
import dev.engel.reports.internal.comparison.ComparisonTables;
import dev.engel.reports.internal.files.ComparisonFiles;
import dev.engel.reports.internal.folder.Delivery;
import dev.engel.simulation.Simulation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "compare", description = "Set fits side by side: restricted against free, or new data against old.")
final class CompareCommand implements Callable<Integer> {
    @Parameters(
            arity = "2..*",
            paramLabel = "MODEL",
            description = ModelSource.HELP + " The others are set against the first.")
    private List<String> models = new ArrayList<>();

    @Mixin
    private Console console = new Console();

    @Mixin
    private FitOptions fitting = new FitOptions();

    @Mixin
    private SimulationOptions simulating = new SimulationOptions();

    @Mixin
    private BaselineOptions baseline = new BaselineOptions();

    @Mixin
    private BootstrapOptions bootstrap = new BootstrapOptions();

    @Override
    public Integer call() {
        List<ModelSource> sources = models.stream().map(ModelSource::find).toList();
        List<String> names = new ArrayList<>();
        List<Results> results = new ArrayList<>();
        for (ModelSource source : sources) {
            String name = source.name();
            for (int number = 2; names.contains(name); number++) {
                name = source.name() + " (" + number + ")";
            }
            names.add(name);
            results.add(examine(source));
        }
        Comparison comparison = new Comparison(names, results);
        boolean failed = results.stream().anyMatch(Results::hasFailed);
        Path folder = console.write(
                Delivery.ofComparison(ComparisonFiles.of(comparison)).withFailure(failed), "comparison");
        return console.conclude(new ComparisonTables(comparison).summary(), comparison.findings(), folder);
    }

    private Results examine(ModelSource source) {
        FitResult fit;
        try {
            fit = fitting.fit(source);
        } catch (NoSolutionException failure) {
            throw new NoSolutionException(source.name() + ": " + failure.getMessage());
        }
        return simulating
                .withElasticities(simulating.withHistory(Results.of(fit), Simulation.Kind.DYNAMIC), baseline.baseline())
                .with(bootstrap.testsOnly(new Analysis.Builder(fit).testsOfImposedValues(), console));
    }
}
