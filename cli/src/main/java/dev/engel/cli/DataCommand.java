package dev.engel.cli;

import static java.util.Objects.requireNonNull;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.internal.audit.Audit;
import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.Entry;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.datasets.internal.format.DataFile;
import dev.engel.internal.Faults;
import dev.engel.model.Model;
import dev.engel.reports.internal.folder.Delivery;
import dev.engel.reports.internal.folder.FileSet;
import dev.engel.reports.internal.table.DataDescription;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "data", description = "Show what is read from a data file, and what looks wrong in it.")
final class DataCommand implements Callable<Integer> {
    private static final int MAX_LISTED = 40;

    @Spec
    private @Nullable CommandSpec command;

    @Parameters(paramLabel = "FILE", description = "A data file, or a model file to see the series that it builds.")
    private Path file = Path.of("");

    @Mixin
    private FileOptions reading = new FileOptions();

    @Option(names = "--total", paramLabel = "SERIES", description = "A series that the others should add up to.")
    private @Nullable String total;

    @Option(
            names = "--items",
            split = ",",
            paramLabel = "SERIES",
            description = "The items of that total, if not all the others.")
    private List<String> items = new ArrayList<>();

    @Option(names = "--all", description = "List every series and finding.")
    private boolean all;

    @Option(names = "--out", paramLabel = "DIR", description = "Also write the series there as a plain data.csv.")
    private @Nullable Path folder;

    @Override
    public Integer call() {
        Faults faults = new Faults(file.toString());
        Catalogue catalogue = file.toString().endsWith(".toml") ? built() : read(faults);
        PrintWriter out = requireNonNull(command).commandLine().getOut();
        out.print(DataDescription.describe(
                catalogue,
                Audit.of(catalogue, Optional.ofNullable(total), items),
                all ? Integer.MAX_VALUE : MAX_LISTED));
        out.flush();
        Optional<Dataset> plain =
                Optional.ofNullable(folder).map(wanted -> catalogue.toDataset(file.toString(), faults));
        faults.throwIfAny();
        if (folder != null) {
            Path target = folder.resolve("data.csv");
            Console.write(
                    Delivery.ofData(DataDescription.plain(plain.orElseThrow()).addTo(new FileSet())),
                    folder,
                    command.commandLine().getErr());
            command.commandLine().getErr().println("\nThe series are in " + target);
        }
        return Main.DONE;
    }

    /** Of a workbook with no sheet chosen, the first table is shown, with the names of the others. */
    private Catalogue read(Faults faults) {
        ReadOptions options = reading.options();
        DataFile data = new DataFile(file, options, faults);
        if (options.sheet().isPresent() || data.sheets().size() == 1) {
            return data.read();
        }
        requireNonNull(command)
                .commandLine()
                .getOut()
                .println("Sheets, of which --sheet chooses one: " + String.join(", ", data.sheets()) + "\n");
        return data.readFirst();
    }

    private Catalogue built() {
        Dataset data = Model.load(file).loadData();
        return new Catalogue(
                file.toString(),
                List.of("the series that this model takes from its sources"),
                data.names().stream()
                        .map(name -> new Entry(List.of(Label.of("", name)), data.get(name), Map.of(), Map.of()))
                        .toList(),
                List.of());
    }
}
