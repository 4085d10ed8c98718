package dev.engel.workflow;

import dev.engel.EngelException;
import dev.engel.NoSolutionException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.internal.audit.Audit;
import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.Entry;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.format.DataFile;
import dev.engel.estimation.Estimator;
import dev.engel.estimation.Fit;
import dev.engel.internal.Faults;
import dev.engel.model.Model;
import dev.engel.simulation.Simulator;
import dev.engel.workflow.internal.JobOutput;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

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
        if (file.toString().endsWith(".toml")) {
            Model model = Model.load(file);
            Applicability.requirePeriods(Request.of(model), "it builds no series. Run it to have its data checked");
            inputs = model.definition().files();
            Dataset data = model.loadData();
            catalogue = new Catalogue(
                    file.toString(),
                    List.of("the series that this model takes from its sources"),
                    data.names().stream()
                            .map(name -> new Entry(List.of(Label.of("", name)), data.get(name), Map.of(), Map.of()))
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
        return new JobOutput.DataView(
                catalogue,
                sheets,
                Audit.of(catalogue, view.total(), view.items()),
                faults.message(),
                view.all() ? Integer.MAX_VALUE : MAX_LISTED,
                inputs);
    }

    /** The most ambitious draft that runs, for a model file in the given folder. */
    static JobOutput.UserFiles draft(DataRequest request, Path folder) {
        Path file = request.file();
        Faults faults = new Faults(file.toString());
        Catalogue catalogue = new DataFile(file, request.reading(), faults).read();
        catalogue.checkTimeline(faults);
        faults.throwIfAny();
        String name = Request.stem(file) + ".toml";
        Path data = file.toAbsolutePath().normalize();
        Path home = folder.toAbsolutePath().normalize();
        // A relative path lets model and data move together, but one that climbs far is only brittle.
        String path = (data.startsWith(Objects.requireNonNullElse(home.getParent(), home)) && Files.isDirectory(home)
                        ? home.relativize(data)
                        : data)
                .toString()
                .replace(File.separatorChar, '/');
        String cause = "the goods have too few periods in common";
        for (String draft : new Starter(catalogue, path, request.reading()).drafts()) {
            try {
                tryOut(Model.parse(draft, folder.resolve(name).normalize()));
                return new JobOutput.UserFiles(Map.of(name, draft), Set.of(file));
            } catch (EngelException failure) {
                cause = String.valueOf(failure.getMessage());
            }
        }
        throw new NoSolutionException("no starter model runs on " + file + ". The simplest fails because " + cause);
    }

    private static void tryOut(Model model) {
        Fit fit = Estimator.defaults().fit(model);
        Simulator simulator = Simulator.of(fit.system());
        simulator.staticRun(fit.data(), fit.sample());
        simulator.dynamic(fit.data(), fit.sample());
        simulator.elasticities(fit.data(), fit.sample());
    }
}
