package dev.engel.workflow;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.Analysis;
import dev.engel.estimation.internal.comparison.Candidate;
import dev.engel.estimation.internal.comparison.Restart;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.internal.Finding;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.TomlFile;
import dev.engel.model.internal.household.Households;
import dev.engel.simulation.AddFactors;
import dev.engel.simulation.internal.AddFactorChoice;
import dev.engel.simulation.internal.HistorySimulator;
import dev.engel.simulation.internal.SimulationMode;
import dev.engel.workflow.internal.Comparison;
import dev.engel.workflow.internal.FitResults;
import dev.engel.workflow.internal.IncidenceResults;
import dev.engel.workflow.internal.JobOutput;
import dev.engel.workflow.internal.LibraryPreloader;
import dev.engel.workflow.internal.ScenarioResults;
import dev.engel.workflow.internal.draft.DraftJob;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The jobs of the commands. Each takes a model of any kind, and says why if it has no meaning for one. Immutable.
 *
 * <p>A job throws {@link InputException} for bad input, and {@link NoSolutionException} if there is no fit. If only a later part
 * fails, the result says so and holds the rest.
 */
public final class Workflow {
    private static final Workflow DEFAULTS = new Workflow(new Monitor() {});

    private final Monitor monitor;

    private Workflow(Monitor monitor) {
        this.monitor = monitor;
    }

    /** With no monitor. */
    public static Workflow defaults() {
        return DEFAULTS;
    }

    public Workflow with(Monitor other) {
        return new Workflow(other);
    }

    /** Starts to load slow libraries on another thread. A short program gains by calling this first. */
    public static void preload() {
        LibraryPreloader.start();
    }

    /** Estimates, and tests the restrictions, the residuals and the stability. */
    public Result estimate(Request request) {
        return result(
                request,
                new FitJob(FitResults.Job.ESTIMATE, request, monitor)
                        .analyse(Analysis.Builder::tests)
                        .finish());
    }

    /** Estimates, and finds the simulated and the analytic elasticities. Those of a survey are at its means. */
    public Result elasticities(Request request) {
        if (request.model().households().isEmpty()) {
            Applicability.requirePeriods(request, "there is no path on which to simulate elasticities");
        }
        return result(
                request,
                new FitJob(FitResults.Job.ELASTICITIES, request, monitor)
                        .simulatedElasticities()
                        .analyse(analysis -> analysis.elasticities(request.options().analytic)
                                .priors())
                        .finish());
    }

    /** Estimates, tests, simulates history, and finds the elasticities. */
    public Result run(Request request) {
        Options options = request.options();
        return result(
                request,
                new FitJob(FitResults.Job.RUN, request, monitor)
                        .simulate(SimulationMode.STATIC)
                        .simulate(SimulationMode.DYNAMIC)
                        .analyse(analysis -> analysis.elasticities(options.analytic))
                        .analyse(analysis ->
                                options.holdout.ifPresent(periods -> analysis.holdout(periods, options.negative)))
                        .simulatedElasticities()
                        .analyse(Analysis.Builder::tests)
                        .analyse(analysis -> analysis.recursions().laterResiduals())
                        .finish());
    }

    /** Sets two or more fits side by side, each against the first. */
    public Result compare(List<Request> requests) {
        if (requests.size() < 2) {
            throw new InputException("A comparison needs at least 2 models, and has " + requests.size() + ".");
        }
        Applicability.requireComparable(requests);
        List<String> names = names(requests);
        List<FitResults> results = new ArrayList<>(
                requests.stream().map(request -> examine(request, request::fit)).toList());
        List<Candidate> candidates = IntStream.range(0, names.size())
                .mapToObj(k -> new Candidate(names.get(k), results.get(k).fit()))
                .toList();
        for (int k = 0; k < names.size(); k++) {
            Candidate beaten = candidates.get(k);
            Optional<FitResult> higher = Restart.of(beaten, candidates);
            if (higher.isPresent()) {
                results.set(
                        k,
                        examine(requests.get(k), higher::get)
                                .with(Finding.warning("A fit with more restrictions had a higher likelihood, so this"
                                        + " one was at a lower maximum. It is compared at a"
                                        + " higher one, which was found from the other's estimates.")));
            }
        }
        return new Result("comparison", new Comparison(names, results));
    }

    private FitResults examine(Request request, Supplier<FitResult> fit) {
        FitJob job;
        try {
            job = new FitJob(FitResults.Job.RUN, request, fit, monitor);
        } catch (NoSolutionException failure) {
            throw new NoSolutionException(request.options().name + ": " + failure.getMessage());
        }
        return job.simulate(SimulationMode.DYNAMIC)
                .simulatedElasticities()
                .analyse(Analysis.Builder::testsOfImposedValues)
                .finishTests();
    }

    /** Fits each model again at every origin, and sets its forecasts against those of simple rules and of the other models. */
    public Result backtest(List<Request> requests) {
        return new Result("backtest", BacktestJob.run(requests, names(requests), monitor));
    }

    private static List<String> names(List<Request> requests) {
        List<String> names = new ArrayList<>();
        for (Request request : requests) {
            String name = request.options().name;
            for (int number = 2; names.contains(name); number++) {
                name = request.options().name + " (" + number + ")";
            }
            names.add(name);
        }
        return names;
    }

    /** Runs the projection or the policy experiment of a scenario file. */
    public Result simulate(Request request, Path scenario) {
        return simulate(request, remarks -> TomlFile.read(scenario, remarks), scenario);
    }

    /** The same for the text of a scenario, as if it stood in a file. That need not exist; paths in the text are relative to it. */
    public Result simulate(Request request, String scenario, Path file) {
        return simulate(request, remarks -> TomlFile.parse(scenario, file), file);
    }

    private Result simulate(Request request, Function<Consumer<Finding>, Node.Table> keys, Path file) {
        List<Finding> remarks = new ArrayList<>();
        if (request.model().households().flatMap(Households::system).isPresent()) {
            IncidenceResults results = ScenarioJob.onHouseholds(request, keys.apply(remarks::add), file, remarks);
            return new Result(request.options().name + "-" + results.name(), results);
        }
        Applicability.requirePeriods(request, "there are no periods to simulate");
        if (request.options().householdRows) {
            throw new InputException(request.options().name
                    + " is not a model of households, so it has no household rows. Leave that setting out.");
        }
        ScenarioResults results = ScenarioJob.run(request, monitor, keys.apply(remarks::add), file, remarks);
        return new Result(request.options().name + "-" + results.name(), results);
    }

    /**
     * Solves the model over its sample, for {@code Report.export}. The add-factors are zero, but a tree with only a base year
     * has its residuals.
     */
    public Result solve(Request request) {
        return solve(request, Optional.empty());
    }

    public Result solve(Request request, AddFactors addFactors) {
        return solve(request, Optional.of(addFactors.choice()));
    }

    /** Solves the model over the span of a scenario file, with its shocks, for {@code Report.export}. */
    public Result solve(Request request, Path scenario) {
        Applicability.requirePeriods(request, "there is no simulation to export");
        return new Result(request.options().name + "-" + Request.stem(scenario), ScenarioJob.solve(request, scenario));
    }

    private Result solve(Request request, Optional<AddFactorChoice> given) {
        Applicability.requirePeriods(request, "there is no simulation to export");
        FitResult fit = request.fit();
        AddFactorChoice chosen = given.orElse(
                fit.hasHistory() || fit.equationSystem().hasOwnEquations()
                        ? AddFactorChoice.ZERO
                        : AddFactorChoice.RESIDUALS);
        try {
            return result(
                    request,
                    new JobOutput.Solved(
                            fit,
                            new HistorySimulator(fit.solver(), fit.system().coefficients(), fit.history(), fit.sample())
                                    .run(SimulationMode.DYNAMIC, chosen, request.options().negative)));
        } catch (NoSolutionException failure) {
            throw chosen == AddFactorChoice.ZERO
                    ? new NoSolutionException(failure.getMessage()
                            + " To export the equations as they are, give --add-factors residuals.")
                    : failure;
        }
    }

    /** Reads a data file, and says what looks wrong in it. The result has failed if a model could not use the file. */
    public Result inspect(DataRequest request) {
        return new Result(Request.stem(request.file()), DataJobs.inspect(request));
    }

    /**
     * Drafts a commented model file that runs on a download, once it is saved in the given folder. If no goods can be recognised,
     * the result has failed, and the file is a skeleton to fill in.
     */
    public Result draft(DataRequest request, Path folder) {
        String name = request.name();
        return new Result(name, DraftJob.run(request.files(), request.reading(), folder, name + ".toml"));
    }

    /**
     * Downloads the sources that have a {@code url}, runs the model on them, and compares that with the last fit. No other job uses the
     * network. Saving its report keeps the downloads beside the model's files. If the model does not fit them, the result has failed,
     * and says what to change.
     *
     * @param results the folder that holds the last {@code fit.json}, if there is one
     */
    public Result update(Request request, Path results) {
        return result(request, new UpdateJob(this, request, results).run(monitor));
    }

    private static Result result(Request request, JobOutput output) {
        return new Result(request.options().name, output);
    }
}
