package dev.engel.cli;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.Span;
import dev.engel.estimation.Estimator;
import dev.engel.estimation.internal.equation.EquationFit;
import dev.engel.estimation.internal.household.HouseholdEstimator;
import dev.engel.estimation.internal.household.HouseholdFit;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.estimation.internal.stored.StoredEquations;
import dev.engel.estimation.internal.stored.StoredHouseholds;
import dev.engel.internal.document.Node;
import dev.engel.model.Model;
import dev.engel.model.internal.block.EquationModel;
import dev.engel.model.internal.file.EquationFile;
import dev.engel.model.internal.household.HouseholdFile;
import dev.engel.model.internal.household.HouseholdModel;
import dev.engel.model.internal.household.SurveyReader;
import dev.engel.model.internal.observation.EquationData;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that needs a fit. */
final class FitOptions {
    @Option(names = "--data", paramLabel = "FILE", description = "Use this data file in place of the model's.")
    private @Nullable Path data;

    @Option(names = "--sample", paramLabel = "A..B", description = "Fit these periods, as in 1970..2019.")
    private @Nullable Span sample;

    @Option(
            names = "--max-iterations",
            paramLabel = "N",
            description = "Give up a search after N iterations. Default: 500.")
    private @Nullable Integer maxIterations;

    Estimator estimator() {
        return maxIterations == null
                ? Estimator.defaults()
                : Estimator.defaults().withMaxIterations(maxIterations);
    }

    int maxIterations() {
        return maxIterations == null ? StagedProcedure.DEFAULT_ITERATIONS : maxIterations;
    }

    /** Fits a model's own equations, and its budget tree if it has one. */
    EquationFit fit(ModelDocument source) {
        Estimator estimator = estimator();
        Optional<EquationFit> stored = Optional.of(source)
                .filter(ModelDocument::stored)
                .map(one -> StoredEquations.read(one.contents(), one.file()));
        if (stored.isPresent() && data == null && sample == null) {
            return stored.get();
        }
        Node.Table keys = stored.map(fit -> fit.model().document()).orElse(source.contents());
        keys = data == null ? keys : EquationFile.withDataKey(keys, "file", String.valueOf(data.getFileName()));
        keys = sample == null ? keys : EquationFile.withDataKey(keys, "sample", sample.toString());
        EquationModel model = EquationFile.read(keys, source.file());
        Optional<EquationFit> sameData = stored.filter(fit -> data == null);
        Dataset series =
                sameData.map(EquationFit::data).orElseGet(() -> EquationData.load(model, Optional.ofNullable(data)));
        Optional<FitResult> tree = model.tree()
                .map(spec -> data == null ? spec : spec.withData(data))
                .map(spec -> FitResult.of(estimator.fit(
                        spec,
                        sameData.flatMap(EquationFit::tree).map(FitResult::data).orElseGet(spec::loadData))));
        return EquationFit.of(
                EquationFile.read(keys, source.file(), series.span().frequency()), series, tree, maxIterations());
    }

    /** A stored household fit has no rows, so it is estimated again only on data that are named. */
    HouseholdFit fitHouseholds(ModelDocument source, Console console) {
        Optional<HouseholdFit> stored = Optional.of(source)
                .filter(ModelDocument::stored)
                .map(one -> StoredHouseholds.read(one.contents(), one.file()));
        HouseholdModel model =
                stored.map(HouseholdFit::model).orElseGet(() -> HouseholdFile.read(source.contents(), source.file()));
        console.refuseOptionsIdleFor(model);
        estimator(); // Refuses a bad limit on the iterations.
        return stored.filter(fit -> data == null)
                .orElseGet(() -> HouseholdEstimator.fit(
                        model, SurveyReader.read(model, Optional.ofNullable(data)), maxIterations()));
    }

    /** A stored fit is used as it is, unless other data or another sample are asked for. */
    FitResult fit(ModelSource source) {
        if (source.stored().isPresent() && data == null && sample == null) {
            return source.stored().get();
        }
        Model model = data == null ? source.model() : source.model().withData(data);
        model = sample == null ? model : model.withSample(sample);
        Dataset series = data == null && source.stored().isPresent()
                ? source.stored().get().data()
                : model.loadData();
        return FitResult.of(estimator().fit(model, series));
    }
}
