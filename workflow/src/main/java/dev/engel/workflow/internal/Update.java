package dev.engel.workflow.internal;

import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.internal.Finding;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * New downloads, and what they do to a model.
 *
 * @param downloads the files to keep
 * @param news what was downloaded, a sentence each
 * @param lastFit the stored fit that a new run takes the place of
 * @param run of the model on the newest vintage that it can read, unless the stored fit is that already
 */
public record Update(
        LocalDate date,
        Map<Path, byte[]> downloads,
        List<String> news,
        Optional<Path> lastFit,
        Optional<FitResults> run,
        Optional<Comparison> comparison,
        List<Finding> remarks)
        implements JobOutput {
    @Override
    public List<Finding> findings() {
        return Finding.anyFailure(remarks)
                ? remarks
                : Stream.concat(remarks.stream(), run.stream().flatMap(results -> results.findings().stream()))
                        .sorted(Comparator.comparing(Finding::severity))
                        .toList();
    }

    @Override
    public List<FitResult> fits() {
        return run.stream().map(FitResults::fit).toList();
    }
}
