package dev.engel.cli;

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
            description = ModelArgument.HELP + " The others are set against the first.")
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
        return console.deliver(console.workflow()
                .compare(models.stream()
                        .map(model -> console.request(model, fitting, simulating, baseline, bootstrap))
                        .toList()));
    }
}
