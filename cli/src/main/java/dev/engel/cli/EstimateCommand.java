package dev.engel.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "estimate", description = "Estimate and test, with no simulation or report.")
final class EstimateCommand implements Callable<Integer> {
    @Parameters(paramLabel = "MODEL", description = ModelArgument.HELP)
    private String model = "";

    @Mixin
    private Console console = new Console();

    @Mixin
    private FitOptions fitting = new FitOptions();

    @Mixin
    private BootstrapOptions bootstrap = new BootstrapOptions();

    @Override
    public Integer call() {

        return console.deliver(console.workflow().estimate(console.request(model, fitting, bootstrap)));
    }
}
