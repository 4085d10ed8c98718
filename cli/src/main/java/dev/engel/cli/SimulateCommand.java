package dev.engel.cli;

import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.bootstrap.Fan;
import dev.engel.estimation.internal.equation.EquationFit;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.StepFit;
import dev.engel.internal.Finding;
import dev.engel.reports.internal.files.ResultFiles;
import dev.engel.reports.internal.files.ScenarioFiles;
import dev.engel.reports.internal.folder.Delivery;
import dev.engel.reports.internal.folder.FileSet;
import dev.engel.reports.internal.folder.Sha256;
import dev.engel.reports.internal.scenario.ScenarioResults;
import dev.engel.reports.internal.scenario.ScenarioView;
import dev.engel.simulation.internal.scenario.EquationSubject;
import dev.engel.simulation.internal.scenario.Experiment;
import dev.engel.simulation.internal.scenario.PriceCost;
import dev.engel.simulation.internal.scenario.Scenario;
import dev.engel.simulation.internal.scenario.ScenarioFile;
import dev.engel.simulation.internal.scenario.Subject;
import dev.engel.simulation.internal.scenario.TreeSubject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "simulate", description = "Run a projection or a policy experiment against its reference path.")
final class SimulateCommand implements Callable<Integer> {
    @Parameters(paramLabel = "MODEL", description = ModelSource.HELP)
    private String model = "";

    @Option(
            names = "--scenario",
            required = true,
            paramLabel = "FILE",
            description = "A scenario file, or the name of a bundled one.")
    private Path file = Path.of("");

    @Option(names = "--draws", paramLabel = "N", description = "Draws for the fan charts; 0 for none. Default: 199.")
    private int draws = 199;

    @Mixin
    private Console console = new Console();

    @Mixin
    private FitOptions fitting = new FitOptions();

    @Mixin
    private SimulationOptions simulating = new SimulationOptions();

    @Mixin
    private DrawOptions drawing = new DrawOptions();

    @Override
    public Integer call() {
        ModelDocument source = ModelDocument.find(model);
        Path path = Files.isRegularFile(file) ? file : Examples.scenario(file.toString());
        ScenarioResults results;
        FileSet.Content stored;
        if (source.hasEquations() && !source.hasTree()) {
            EquationFit fit = fitting.fit(source);
            results = ofEquations(fit, path);
            stored = ResultFiles.stored(fit);
        } else {
            FitResult fit = fitting.fit(source.tree());
            results = ofTree(fit, path);
            stored = ResultFiles.stored(fit);
        }
        String name = ModelSource.stem(path);
        Path folder = console.write(
                Delivery.ofScenario(name, ScenarioFiles.of(results)).withFingerprint(Sha256.of(stored)),
                source.name() + "-" + name);
        return console.conclude(results.summary(), results.findings(), folder);
    }

    private ScenarioResults ofEquations(EquationFit fit, Path path) {
        console.refuseOptionsOfTrees(fit);
        Subject subject = new EquationSubject(fit.model(), fit.data(), fit.span());
        Scenario scenario = ScenarioFile.read(path, subject, Optional.empty());
        Experiment experiment = new Experiment(scenario, subject);
        return new ScenarioResults(
                ScenarioView.of(fit, scenario),
                scenario,
                experiment.run(fit.coefficients(), Map.of(), simulating.negativeVolumes()),
                Optional.empty(),
                Optional.empty(),
                scenario.sweep()
                        .map(sweep -> sweep.run(experiment, fit.coefficients()))
                        .orElse(List.of()),
                List.of());
    }

    private ScenarioResults ofTree(FitResult fit, Path path) {
        Subject subject = new TreeSubject(fit.equationSystem(), fit.data(), fit.sample());
        Scenario scenario = ScenarioFile.read(path, subject, simulating.total());
        Experiment experiment = new Experiment(scenario, subject);
        Experiment.Paths paths = experiment.run(fit.system().coefficients(), Map.of(), simulating.negativeVolumes());
        List<Finding> remarks = new ArrayList<>();
        Optional<Fan> fan = Optional.empty();
        if (draws != 0 && !Fan.exists(fit)) {
            remarks.add(Finding.note(
                    "There are no fan charts: the coefficients are given, and there are no residuals to draw from."));
        } else if (draws != 0) {
            try {
                fan = Optional.of(drawing.draw("Fan charts", draws, 1, console, plan -> Fan.of(fit, experiment, plan)));
            } catch (NoSolutionException failure) {
                remarks.add(Finding.warning(String.valueOf(failure.getMessage())));
            }
        }
        if (fan.isPresent() && fit.steps().stream().anyMatch(StepFit::hasDoubtfulErrors)) {
            remarks.add(Finding.note("The fans use the asymptotic covariance of the long run, which is"
                    + " too small under error correction, so they are too narrow far ahead."));
        }
        return new ScenarioResults(
                ScenarioView.of(fit),
                scenario,
                paths,
                PriceCost.of(scenario, fit.system(), paths),
                fan,
                List.of(),
                remarks);
    }
}
