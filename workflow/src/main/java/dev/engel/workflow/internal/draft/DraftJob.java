package dev.engel.workflow.internal.draft;

import dev.engel.EngelException;
import dev.engel.NoSolutionException;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.datasets.internal.download.Coverage;
import dev.engel.datasets.internal.download.Download;
import dev.engel.datasets.internal.download.Goods;
import dev.engel.datasets.internal.download.Population;
import dev.engel.datasets.internal.download.Spending;
import dev.engel.estimation.Estimator;
import dev.engel.estimation.Fit;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import dev.engel.model.Model;
import dev.engel.simulation.Elasticities;
import dev.engel.simulation.Simulator;
import dev.engel.workflow.internal.JobOutput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Tries models for a download, from the richest to the simplest, and keeps the first that is sound. */
public final class DraftJob {
    /** The population is used if it leaves this share of the periods. */
    private static final double MIN_KEPT = 0.75;

    private record Shape(boolean staged, int goods, boolean dynamic) {}

    private static final List<Shape> SHAPES = List.of(
            new Shape(true, 12, true),
            new Shape(true, 8, true),
            new Shape(true, 5, true),
            new Shape(false, 12, true),
            new Shape(true, 12, false),
            new Shape(false, 8, true),
            new Shape(false, 12, false),
            new Shape(false, 5, true),
            new Shape(false, 5, false),
            new Shape(false, 3, false),
            new Shape(false, 2, false));

    private final Path target;
    private final Path folder;
    private final Set<Path> inputs;

    private DraftJob(Path target, Path folder, List<Path> files) {
        this.target = target;
        this.folder = folder;
        this.inputs = Set.copyOf(files);
    }

    /** Drafts the model file of the given name in a folder. A skeleton counts as a failure. */
    public static JobOutput.UserFiles run(List<Path> files, ReadOptions options, Path folder, String name) {
        DraftJob job = new DraftJob(folder.resolve(name).normalize(), folder, files);
        Download download = Download.read(files, options);
        Optional<Spending> spending = download.spending();
        Optional<Coverage> found = spending.flatMap(Coverage::of);
        if (found.isEmpty()) {
            Skeleton.requireTwoMeasures(download);
            return job.output(
                    Skeleton.text(download, folder),
                    List.of(Finding.failure(
                            "No two consumer goods with both spending and a price could be recognised, so " + name
                                    + " is a skeleton that lists the series. Fill it in, or name the series like food_value and food_price."
                                    + download.refusals().stream()
                                            .findFirst()
                                            .map(refusal -> "\nOne table could not be used. " + refusal)
                                            .orElse(""))));
        }
        Coverage coverage = found.get();
        List<String> remarks = new ArrayList<>(spending.get().remarks());
        remarks.addAll(coverage.remarks());
        for (Population population : download.populations(spending.get())) {
            Optional<Span> shared = Coverage.longestRun(
                            coverage.span(), period -> population.series().get(period) > 0)
                    .filter(span -> span.length() >= MIN_KEPT * coverage.span().length());
            if (shared.isPresent()) {
                return job.soundest(coverage.over(shared.get()), Optional.of(population), remarks);
            }
        }
        remarks.add(
                "No population was found for these periods, so quantities are not per head. Give a file that has it to"
                        + " engel init as well.");
        return job.soundest(coverage, Optional.empty(), remarks);
    }

    private JobOutput.UserFiles soundest(Coverage coverage, Optional<Population> population, List<String> remarks) {
        Set<String> tried = new HashSet<>();
        Optional<JobOutput.UserFiles> runs = Optional.empty();
        List<String> causes = new ArrayList<>();
        for (Shape shape : SHAPES) {
            Draft draft = new Draft(coverage, population, Goods.of(coverage, shape.staged, shape.goods), shape.dynamic);
            if (!draft.isPossible() || !tried.add(draft.text(folder, List.of()))) {
                continue;
            }
            List<String> all = Stream.concat(
                            remarks.stream(),
                            causes.stream()
                                    .limit(1)
                                    .map(cause -> "This is simpler than the model that was tried first. " + cause))
                    .toList();
            try {
                Optional<String> flaw = flaw(Model.parse(draft.text(folder, all), target));
                List<Finding> findings =
                        new ArrayList<>(all.stream().map(Finding::note).toList());
                if (flaw.isEmpty()) {
                    return output(draft.text(folder, all), findings);
                }
                findings.add(Finding.warning(
                        "No model that was tried is sound. " + flaw.get() + " Revise the goods or the sample."));
                runs = runs.or(() -> Optional.of(output(draft.text(folder, all), findings)));
                causes.add(flaw.get());
            } catch (EngelException failure) {
                causes.add(String.valueOf(failure.getMessage()));
            }
        }
        return runs.orElseThrow(() -> new NoSolutionException("no model runs on these data. "
                + (causes.isEmpty()
                        ? "The goods have only " + coverage.span() + " in common."
                        : "The simplest fails: " + causes.get(causes.size() - 1))));
    }

    /** Estimates and simulates a model as a run would, and says what is wrong with its elasticities. */
    private static Optional<String> flaw(Model model) {
        Fit fit = Estimator.defaults().fit(model);
        Simulator simulator = Simulator.of(fit.system());
        simulator.staticRun(fit.data(), fit.sample());
        simulator.dynamic(fit.data(), fit.sample());
        Elasticities table = simulator.elasticities(fit.data(), fit.sample());
        List<String> rising = model.goods().stream()
                .filter(good -> table.horizons().stream().anyMatch(years -> !(table.value(good, good, years) <= 0)))
                .toList();
        return Optional.of("Demand rises with its own price for " + Words.list(rising) + ".")
                .filter(flaw -> !rising.isEmpty());
    }

    private JobOutput.UserFiles output(String text, List<Finding> findings) {
        return new JobOutput.UserFiles(
                Map.of(String.valueOf(target.getFileName()), text),
                inputs,
                findings.stream()
                        .sorted(Comparator.comparing(Finding::severity))
                        .toList());
    }
}
