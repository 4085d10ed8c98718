package dev.engel.cli;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.equation.EquationFit;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.internal.Finding;
import dev.engel.internal.document.Keyword;
import dev.engel.model.Total;
import dev.engel.reports.internal.export.Export;
import dev.engel.reports.internal.export.Format;
import dev.engel.reports.internal.files.ResultFiles;
import dev.engel.reports.internal.folder.Delivery;
import dev.engel.reports.internal.folder.FileSet;
import dev.engel.reports.internal.folder.Sha256;
import dev.engel.simulation.AddFactors;
import dev.engel.simulation.Simulation;
import dev.engel.simulation.internal.JointSimulator;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Write the simulated equations and their data for another program.")
final class ExportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "MODEL", description = ModelSource.HELP)
    private String model = "";

    @Option(
            names = "--format",
            required = true,
            paramLabel = "FORMAT",
            description = "One of gekko, troll, eviews, bimets, r and latex.")
    private @Nullable Format format;

    @Option(
            names = "--add-factors",
            paramLabel = "zero|residuals",
            description = "With zero the export repeats the dynamic simulation; with residuals,"
                    + " history. Default: zero, but residuals for a model with only a base year.")
    private @Nullable AddFactors addFactors;

    @Mixin
    private SimulationOptions simulating = new SimulationOptions();

    @Mixin
    private Console console = new Console();

    @Mixin
    private FitOptions fitting = new FitOptions();

    @Override
    public Integer call() {
        ModelDocument source = ModelDocument.find(model);
        if (source.hasEquations()) {
            return exportEquations(source);
        }
        FitResult fit = fitting.fit(source.tree());
        Total given = simulating.total().orElse(fit.model().total());
        Simulation simulation = simulate(
                fit, addFactors != null ? addFactors : fit.hasHistory() ? AddFactors.ZERO : AddFactors.RESIDUALS);
        Export export = Export.of(fit.system(), given, simulation, requireNonNull(format));
        return deliver(export, source, ResultFiles.stored(fit), fit.findings(), simulation.warnings());
    }

    private int exportEquations(ModelDocument source) {
        EquationFit fit = fitting.fit(source);
        console.refuseOptionsOfTrees(fit);
        if (!fit.model().dated()) {
            throw new InputException(source.file() + ": data without periods give no simulation to export.");
        }
        JointSimulator simulator = fit.simulator(simulating.total());
        JointSimulator.Paths paths = simulator.run(
                Simulation.Kind.DYNAMIC,
                fit.span(),
                addFactors == null ? AddFactors.ZERO : addFactors,
                simulating.negativeVolumes());
        return deliver(
                Export.of(fit, simulator, paths, requireNonNull(format)),
                source,
                ResultFiles.stored(fit),
                fit.findings(),
                paths.warnings());
    }

    private int deliver(
            Export export, ModelDocument source, FileSet.Content stored, List<Finding> ofFit, List<String> warnings) {
        Path folder = console.write(
                Delivery.ofExport(Keyword.of(requireNonNull(format)), export.files())
                        .withFingerprint(Sha256.of(stored)),
                source.name());
        return console.conclude(
                export.summary(),
                Stream.concat(ofFit.stream(), warnings.stream().map(Finding::warning))
                        .toList(),
                folder);
    }

    private Simulation simulate(FitResult fit, AddFactors chosen) {
        try {
            return simulating.simulator(fit).with(chosen).dynamic(fit.data(), fit.sample());
        } catch (NoSolutionException failure) {
            throw chosen == AddFactors.ZERO
                    ? new NoSolutionException(failure.getMessage()
                            + " To export the equations as they are, give --add-factors residuals.")
                    : failure;
        }
    }
}
