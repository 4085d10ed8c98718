package dev.engel.workflow;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.estimation.Fit;
import dev.engel.estimation.internal.elasticity.AnalyticElasticities;
import dev.engel.estimation.internal.staged.EstimationOptions;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.ModelEstimator;
import dev.engel.internal.document.Keyword;
import dev.engel.model.Model;
import dev.engel.model.Total;
import dev.engel.model.internal.observation.DataLoader;
import dev.engel.model.internal.observation.ModelData;
import dev.engel.model.internal.system.ModelDefinition;
import dev.engel.model.internal.tree.StagePriors;
import dev.engel.simulation.Baseline;
import dev.engel.simulation.NegativeVolumes;
import dev.engel.simulation.internal.Linearised;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import tech.tablesaw.api.Table;

/**
 * A model or a fit, with the settings of a job. A fit is used as it is, unless it is given other data or another sample. A job
 * passes over the settings of parts that it does not have. Immutable.
 */
public final class Request {
    static final String STORED = "fit.json";

    private final ModelDefinition model;
    private final Optional<FitResult> stored;
    private final Options options;

    private Request(ModelDefinition model, Optional<FitResult> stored, Options options) {
        this.model = model;
        this.stored = stored;
        this.options = options;
    }

    public static Request of(Model model) {
        return new Request(model.definition(), Optional.empty(), new Options())
                .named(stem(model.definition().file()));
    }

    public static Request of(Fit fit) {
        Path file = fit.result().model().file();
        Path folder =
                requireNonNull(file.toAbsolutePath().normalize().getParent()).getFileName();
        return new Request(fit.result().model(), Optional.of(fit.result()), new Options())
                .named(file.endsWith(STORED) && folder != null ? folder.toString() : stem(file));
    }

    /**
     * Reads a model file, a stored fit in JSON, or a folder that holds a {@code fit.json}.
     *
     * @throws InputException with every fault of the file
     */
    public static Request open(Path path) {
        Path file = Files.isRegularFile(path.resolve(STORED)) ? path.resolve(STORED) : path;
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(".json")
                ? of(Fit.load(file))
                : of(Model.load(file));
    }

    /** A file's name without its extension. */
    static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /** With the name that it goes by in a comparison. By default that comes from its file. */
    public Request named(String name) {
        return changed(copy -> copy.name = name);
    }

    /** With this data file in place of the model's. */
    public Request withData(Path file) {
        return changed(copy -> {
            copy.dataFile = Optional.of(file);
            copy.data = Optional.empty();
        });
    }

    /** With a table whose columns have the names that the model uses. It has a row for each period, or for each household. */
    public Request withData(Table table) {
        ModelData data = DataLoader.from(model, table);
        return changed(copy -> copy.data = Optional.of(data));
    }

    public Request withData(Dataset series) {
        ModelData data = DataLoader.from(model, series);
        return changed(copy -> copy.data = Optional.of(data));
    }

    /** With one sample for all the equations. */
    public Request withSample(Span sample) {
        return changed(copy -> copy.sample = Optional.of(sample), Setting.SAMPLE);
    }

    /** With a limit on every search, also those for tests, draws and forecasts. By default it is 500, or that of a stored fit. */
    public Request withMaxIterations(int iterations) {
        int checked = EstimationOptions.DEFAULT.withMaxIterations(iterations).maxIterations();
        return changed(copy -> copy.maxIterations = OptionalInt.of(checked), Setting.MAX_ITERATIONS);
    }

    /** With this choice in place of the model's key {@code priors}. A stored fit that had the other is estimated again. */
    public Request with(Priors priors) {
        return changed(copy -> copy.priors = Optional.of(StagePriors.Choice.valueOf(priors.name())), Setting.PRIORS);
    }

    /**
     * With the last period of the shortest sample in a backtest. By default that has 25 years, or two thirds of the
     * model's sample if that is less.
     */
    public Request withFirstOrigin(Period period) {
        return changed(copy -> copy.firstOrigin = Optional.of(period));
    }

    /** With the years that a backtest looks ahead. The default is 8. */
    public Request withHorizon(int years) {
        return changed(copy -> copy.horizon = years);
    }

    /** With the total that every simulation is given, in place of the model's choice. */
    public Request with(Total total) {
        return changed(copy -> copy.total = Optional.of(total.closure()), Setting.TOTAL);
    }

    public Request with(NegativeVolumes choice) {
        return changed(copy -> copy.negative = choice.rule(), Setting.NEGATIVE_VOLUMES);
    }

    /** With the reference path and the horizons of the simulated elasticities. */
    public Request with(Baseline baseline) {
        Request request = changed(copy -> copy.baseline = baseline.design(), Setting.BASELINE);
        return baseline.design().grows()
                ? request.changed(copy -> {}, Setting.GROWTH)
                : request.changed(copy -> copy.given.remove(Setting.GROWTH));
    }

    public Request with(ElasticityFormula formula) {
        return changed(
                copy -> copy.analytic = new AnalyticElasticities.Choice(
                        Linearised.Formula.valueOf(formula.name()), copy.analytic.period()),
                Setting.ANALYTIC_ELASTICITIES);
    }

    /** With the analytic elasticities at a fitted period, and not at the sample means. */
    public Request withElasticitiesAt(Period period) {
        return changed(
                copy -> copy.analytic = new AnalyticElasticities.Choice(copy.analytic.formula(), Optional.of(period)),
                Setting.ANALYTIC_ELASTICITIES);
    }

    /** A run then also forecasts the last so many periods from a fit without them. */
    public Request withHoldout(int periods) {
        return changed(copy -> copy.holdout = OptionalInt.of(periods), Setting.HOLDOUT);
    }

    /** With so many draws for intervals, and as many for the p-value of each test. 999 is usual. */
    public Request withBootstrap(int draws) {
        return changed(copy -> copy.bootstrap = OptionalInt.of(draws));
    }

    /** With so many draws for the fans of a scenario; 0 for none. By default there are 199. */
    public Request withFanDraws(int draws) {
        return changed(copy -> copy.fanDraws = draws);
    }

    /** A scenario on a survey then also gives each household's own figures, which may be confidential. */
    public Request withHouseholdRows() {
        return changed(copy -> copy.householdRows = true);
    }

    /** The default is 1. */
    public Request withSeed(long seed) {
        return changed(copy -> copy.seed = seed);
    }

    /** The results do not depend on the threads. By default there is one for each core. */
    public Request withThreads(int threads) {
        return changed(copy -> copy.threads = threads);
    }

    /** The settings that have been given and mean nothing for this model, each with the reason. A job refuses such a request. */
    public Map<Setting, String> idleSettings() {
        Map<Setting, String> idle = new EnumMap<>(Setting.class);
        options.given.forEach(setting ->
                Applicability.whyIdle(setting, model, options).ifPresent(reason -> idle.put(setting, reason)));
        return idle;
    }

    private Request changed(Consumer<Options> change, Setting... settings) {
        Options copy = options.copy();
        change.accept(copy);
        copy.given.addAll(List.of(settings));
        return new Request(model, stored, copy);
    }

    /** These settings for another model. */
    Request with(ModelDefinition other) {
        return new Request(other, Optional.empty(), options);
    }

    Request with(ModelDefinition other, ModelData data) {
        return with(other).changed(copy -> copy.data = Optional.of(data));
    }

    /** These settings for a fit, which is taken as it is. */
    Request with(Fit fit) {
        return new Request(fit.result().model(), Optional.of(fit.result()), options).changed(copy -> {
            copy.data = Optional.empty();
            copy.dataFile = Optional.empty();
            copy.sample = Optional.empty();
            copy.priors = Optional.empty();
            copy.bootstrap = OptionalInt.empty();
        });
    }

    boolean isStored() {
        return stored.isPresent();
    }

    /** The name that it goes by, as for its folder of results. */
    public String name() {
        return options.name;
    }

    ModelDefinition model() {
        return model;
    }

    Options options() {
        return options;
    }

    /** The fit that was given, or a new one. */
    FitResult fit() {
        EstimationOptions chosen = estimation();
        ModelDefinition changed = changedModel();
        if (stored.isPresent() && hasOwnData() && options.sample.isEmpty() && changed.equals(model)) {
            return stored.get().with(chosen);
        }
        return new ModelEstimator(chosen).fit(changed, data());
    }

    /** Refuses the settings that have no meaning. */
    EstimationOptions estimation() {
        idleSettings().forEach((setting, reason) -> {
            throw new InputException(
                    reason + ", so the setting " + Keyword.of(setting) + " would do nothing. Leave it out.");
        });
        EstimationOptions usual = stored.map(FitResult::options).orElse(EstimationOptions.DEFAULT);
        return new EstimationOptions(
                options.maxIterations.orElse(usual.maxIterations()), options.total.or(usual::total));
    }

    /** The model with this request's data file, sample and priors. */
    ModelDefinition changedModel() {
        ModelDefinition located = options.dataFile.map(model::withData).orElse(model);
        ModelDefinition sampled = options.sample.map(located::withSample).orElse(located);
        return options.priors
                .filter(choice -> (choice == StagePriors.Choice.STANDARD) != model.hasStandardPriors())
                .map(sampled::with)
                .orElse(sampled);
    }

    ModelData data() {
        return options.data
                .or(() -> stored.filter(fit -> hasOwnData())
                        .map(fit -> fit.observations().data()))
                .orElseGet(() -> DataLoader.load(changedModel()));
    }

    private boolean hasOwnData() {
        return options.dataFile.isEmpty() && options.data.isEmpty();
    }
}
