package dev.engel.cli;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import dev.engel.reports.Report;
import dev.engel.workflow.DataRequest;
import dev.engel.workflow.Result;
import dev.engel.workflow.Workflow;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "data", description = "Show what is read from a data file, and what looks wrong in it.")
final class DataCommand implements Callable<Integer> {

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
        DataRequest request =
                total == null ? reading.request(file) : reading.request(file).withTotal(total, items);
        Result result = Workflow.defaults().inspect(all ? request.listingAll() : request);
        Report report = Report.of(result);
        CommandLine line = requireNonNull(command).commandLine();
        JsonOutput.of(line).add(json -> json.with(report));
        line.getOut().print(report.summary());
        line.getOut().flush();
        if (result.hasFailed()) {
            throw new InputException(result.diagnoses().get(0).message());
        }
        if (folder != null) {
            Console.tell(Console.save(report, folder, line), line.getErr());
            line.getErr().println("\nThe series are in " + folder.resolve("data.csv"));
        }
        return Main.DONE;
    }
}
