package dev.engel.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "elasticities",
        description = "Print the simulated elasticities at 0, 3 and 20 years, and the analytic ones.")
final class ElasticitiesCommand implements Callable<Integer> {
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

    @Override
    public Integer call() {
        return console.deliver(console.workflow()
                .elasticities(console.request(model, fitting, simulating, baseline, analytic, bootstrap)));
    }
}
