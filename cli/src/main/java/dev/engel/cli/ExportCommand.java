package dev.engel.cli;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import dev.engel.reports.ExportFormat;
import dev.engel.reports.Report;
import dev.engel.simulation.AddFactors;
import dev.engel.workflow.Request;
import dev.engel.workflow.Result;
import dev.engel.workflow.Workflow;
import java.nio.file.Path;
import java.util.Objects;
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
            description = "One of gekko, troll, eviews, bimets, dynare, model-solver, modelflow, python, r and latex.")
    private @Nullable ExportFormat format;

    @Option(
            names = "--add-factors",
            paramLabel = "zero|residuals",
            description = "With zero the export repeats the dynamic simulation; with residuals,"
                    + " history. Default: zero, but residuals for a model with only a base year.")
    private @Nullable AddFactors addFactors;

    @Option(
            names = "--scenario",
            paramLabel = "FILE",
            description = "Export the projection of a scenario, in place of history.")
    private @Nullable Path scenario;

    @Option(names = "--equations-only", description = "Write no data.")
    private boolean equationsOnly;

    @Mixin
    private SimulationOptions simulating = new SimulationOptions();

    @Mixin
    private Console console = new Console();

    @Mixin
    private FitOptions fitting = new FitOptions();

    @Override
    public Integer call() {
        Request request = console.request(model, fitting, simulating);
        if (scenario != null && addFactors != null) {
            throw new InputException(
                    "--add-factors has no meaning with --scenario. Set add_factors in the scenario file.");
        }
        Workflow workflow = console.workflow();
        // Without data, the equations need only reproduce history, which they can even if their dynamic run fails.
        Result solved = scenario != null
                ? workflow.solve(request, SimulateCommand.find(scenario))
                : addFactors != null || equationsOnly
                        ? workflow.solve(request, Objects.requireNonNullElse(addFactors, AddFactors.RESIDUALS))
                        : workflow.solve(request);
        return console.deliver(
                solved,
                equationsOnly
                        ? Report.exportEquations(solved, requireNonNull(format))
                        : Report.export(solved, requireNonNull(format)));
    }
}
