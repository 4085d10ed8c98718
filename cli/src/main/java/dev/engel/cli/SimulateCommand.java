package dev.engel.cli;

import dev.engel.workflow.Examples;
import dev.engel.workflow.Request;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "simulate", description = "Run a projection or a policy experiment against its reference path.")
final class SimulateCommand implements Callable<Integer> {
    @Parameters(paramLabel = "MODEL", description = ModelArgument.HELP)
    private String model = "";

    @Option(
            names = "--scenario",
            required = true,
            paramLabel = "FILE",
            description = "A scenario file, or the name of a bundled one.")
    private Path file = Path.of("");

    @Option(names = "--draws", paramLabel = "N", description = "Draws for the fan charts; 0 for none. Default: 199.")
    private int draws = 199;

    @Option(
            names = "--household-rows",
            description = "For a survey, also write each household's own figures, which may be confidential.")
    private boolean householdRows;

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
        Request request = console.request(model, fitting, simulating, drawing).withFanDraws(draws);
        return console.deliver(
                console.workflow().simulate(householdRows ? request.withHouseholdRows() : request, find(file)));
    }

    /** A scenario file, or else the bundled one of its name. */
    static Path find(Path file) {
        return Files.isRegularFile(file) ? file : Examples.scenario(file.toString());
    }
}
