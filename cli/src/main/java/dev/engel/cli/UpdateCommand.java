package dev.engel.cli;

import dev.engel.workflow.Request;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "update",
        description = "Download the sources that have a url, estimate again, and compare with the last fit.")
final class UpdateCommand implements Callable<Integer> {
    @Parameters(paramLabel = "MODEL", description = "A model file.")
    private String model = "";

    @Mixin
    private Console console = new Console();

    @Mixin
    private FitOptions fitting = new FitOptions();

    @Mixin
    private SimulationOptions simulating = new SimulationOptions();

    @Mixin
    private BaselineOptions baseline = new BaselineOptions();

    @Override
    public Integer call() {
        // Java takes the desktop's proxy, and sends a proxy its password through a tunnel, only if it is told to.
        System.getProperties().putIfAbsent("java.net.useSystemProxies", "true");
        System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
        Request request = console.request(model, fitting, simulating, baseline);
        return console.deliver(console.workflow().update(request, console.folder(request.name())));
    }
}
