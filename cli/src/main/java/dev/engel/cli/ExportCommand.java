package dev.engel.cli;

import static java.util.Objects.requireNonNull;

import dev.engel.reports.ExportFormat;
import dev.engel.reports.Report;
import dev.engel.simulation.AddFactors;
import dev.engel.workflow.Request;
import dev.engel.workflow.Result;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Write the simulated equations and their data for another program.")
final class ExportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "MODEL", description = ModelArgument.HELP)
    private String model = "";

    @Option(
            names = "--format",
            required = true,
            paramLabel = "FORMAT",
            description = "One of gekko, troll, eviews, bimets, r and latex.")
    private @Nullable ExportFormat format;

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
        Request request = console.request(model, fitting, simulating);
        Result solved = addFactors == null
                ? console.workflow().solve(request)
                : console.workflow().solve(request, addFactors);
        return console.deliver(solved, Report.export(solved, requireNonNull(format)));
    }
}
