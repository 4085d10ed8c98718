package dev.engel.workflow;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.internal.audit.Audit;
import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.Entry;
import dev.engel.datasets.internal.format.DataFile;
import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.model.Model;
import dev.engel.model.internal.observation.DataLoader;
import dev.engel.model.internal.observation.ModelData;
import dev.engel.workflow.internal.JobOutput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The jobs that start from a data file. */
final class DataJobs {
    private static final int MAX_LISTED = 40;

    private DataJobs() {}

    /** Of a workbook with no sheet chosen, the first table is read. */
    static JobOutput.DataView inspect(DataRequest request) {
        Path file = request.file();
        Faults faults = new Faults(file.toString());
        List<String> sheets = List.of();
        Set<Path> inputs = Set.of(file);
        Catalogue catalogue;
        List<String> doubts = new ArrayList<>();
        if (file.toString().endsWith(".toml")) {
            Model model = Model.load(file);
            Applicability.requirePeriods(Request.of(model), "it builds no series. Run it to have its data checked");
            inputs = model.definition().files();
            ModelData.Dated loaded = (ModelData.Dated) DataLoader.load(model.definition());
            Dataset data = loaded.series();
            Stream.concat(model.definition().remarks().stream(), loaded.findings().stream())
                    .map(Finding::message)
                    .forEach(doubts::add);
            catalogue = new Catalogue(
                    file.toString(),
                    "",
                    List.of("the series that this model takes from its sources"),
                    data.names().stream()
                            .map(name -> Entry.of(name, data.get(name)))
                            .toList(),
                    List.of());
        } else {
            DataFile data = new DataFile(file, request.reading(), faults);
            boolean chosen =
                    request.reading().sheet().isPresent() || data.sheets().size() == 1;
            sheets = chosen ? List.of() : data.sheets();
            catalogue = chosen ? data.read() : data.readFirst();
        }
        DataRequest.View view = request.view();
        doubts.addAll(Audit.of(catalogue, view.total(), view.items()));
        return new JobOutput.DataView(
                catalogue, sheets, doubts, faults.message(), view.all() ? Integer.MAX_VALUE : MAX_LISTED, inputs);
    }
}
