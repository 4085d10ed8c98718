package dev.engel.cli;

import dev.engel.workflow.Result;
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
    @Parameters(paramLabel = "MODEL", description = ModelArgument.HELP)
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

    @Option(
            names = "--verbose",
            description = "In a terminal, print the tables and every warning too, as for a pipe or a file.")
    private boolean verbose;

    @Override
    public Integer call() {

        Result result = console.workflow()
                .run(console.request(
                        model,
                        fitting,
                        simulating,
                        baseline,
                        analytic,
                        bootstrap,
                        request -> holdout == null ? request : request.withHoldout(holdout)));
        return verbose || !Console.isTerminal() ? console.deliver(result) : console.deliverBriefly(result);
    }
}
