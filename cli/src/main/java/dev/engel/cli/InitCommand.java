package dev.engel.cli;

import static java.util.Objects.requireNonNull;

import dev.engel.EngelException;
import dev.engel.NoSolutionException;
import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.format.DataFile;
import dev.engel.estimation.Estimator;
import dev.engel.estimation.Fit;
import dev.engel.internal.Faults;
import dev.engel.internal.document.TomlFile;
import dev.engel.model.Model;
import dev.engel.model.internal.file.ModelFile;
import dev.engel.model.internal.file.Starter;
import dev.engel.reports.internal.folder.Delivery;
import dev.engel.reports.internal.folder.FileSet;
import dev.engel.simulation.Simulator;
import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "init", description = "Write a commented model file that runs on a data file.")
final class InitCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec command;

    @Parameters(paramLabel = "FILE", description = "The data file.")
    private Path file = Path.of("");

    @Mixin
    private FileOptions reading = new FileOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write into. Default: the current one.")
    private Path folder = Path.of(".");

    @Override
    public Integer call() {
        Faults faults = new Faults(file.toString());
        Catalogue catalogue = new DataFile(file, reading.options(), faults).read();
        catalogue.checkTimeline(faults);
        faults.throwIfAny();
        String name = ModelSource.stem(file) + ".toml";
        Path target = folder.resolve(name).normalize();
        Path data = file.toAbsolutePath().normalize();
        Path home = folder.toAbsolutePath().normalize();
        // A relative path lets model and data move together, but one that climbs far is only brittle.
        String path = (data.startsWith(Objects.requireNonNullElse(home.getParent(), home)) && Files.isDirectory(home)
                        ? home.relativize(data)
                        : data)
                .toString()
                .replace(File.separatorChar, '/');
        String cause = "the goods have too few periods in common";
        for (String draft : new Starter(catalogue, path, reading.options()).drafts()) {
            try {
                tryOut(ModelFile.read(TomlFile.parse(draft, target), target));
            } catch (EngelException failure) {
                cause = String.valueOf(failure.getMessage());
                continue;
            }
            PrintWriter out = requireNonNull(command).commandLine().getOut();
            Console.write(
                            Delivery.ofUserFiles(new FileSet().add(name, draft)),
                            folder,
                            command.commandLine().getErr())
                    .written()
                    .forEach(written -> out.println("Wrote " + target));
            out.println("Run it with: engel run " + target);
            return Main.DONE;
        }
        throw new NoSolutionException("no starter model runs on " + file + ". The simplest fails because " + cause);
    }

    private static void tryOut(Model model) {
        Fit fit = Estimator.defaults().fit(model, model.loadData());
        Simulator simulator = Simulator.of(fit.system());
        simulator.staticRun(fit.data(), fit.sample());
        simulator.dynamic(fit.data(), fit.sample());
        simulator.elasticities(fit.data(), fit.sample());
    }
}
