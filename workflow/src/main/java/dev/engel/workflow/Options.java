package dev.engel.workflow;

import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.elasticity.AnalyticElasticities;
import dev.engel.model.internal.observation.ModelData;
import dev.engel.model.internal.tree.Closure;
import dev.engel.model.internal.tree.StagePriors;
import dev.engel.simulation.internal.NegativeRule;
import dev.engel.simulation.internal.ReferenceDesign;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** All that a request says beside its model. A request changes only a fresh copy. */
final class Options {
    String name = "model";
    Optional<Path> dataFile = Optional.empty();
    Optional<ModelData> data = Optional.empty();
    Optional<Span> sample = Optional.empty();
    OptionalInt maxIterations = OptionalInt.empty();
    Optional<Closure> total = Optional.empty();
    NegativeRule negative = NegativeRule.REFUSE;
    ReferenceDesign baseline = ReferenceDesign.STATIONARY;
    AnalyticElasticities.Choice analytic = AnalyticElasticities.Choice.DEFAULT;
    Optional<StagePriors.Choice> priors = Optional.empty();
    Optional<Period> firstOrigin = Optional.empty();
    int horizon = 8;
    OptionalInt holdout = OptionalInt.empty();
    OptionalInt bootstrap = OptionalInt.empty();
    int fanDraws = 199;
    boolean householdRows;
    long seed = 1;
    int threads = Runtime.getRuntime().availableProcessors();
    final Set<Setting> given = EnumSet.noneOf(Setting.class);

    Options copy() {
        Options copy = new Options();
        copy.name = name;
        copy.dataFile = dataFile;
        copy.data = data;
        copy.sample = sample;
        copy.maxIterations = maxIterations;
        copy.total = total;
        copy.negative = negative;
        copy.baseline = baseline;
        copy.analytic = analytic;
        copy.holdout = holdout;
        copy.priors = priors;
        copy.firstOrigin = firstOrigin;
        copy.horizon = horizon;
        copy.bootstrap = bootstrap;
        copy.fanDraws = fanDraws;
        copy.householdRows = householdRows;
        copy.seed = seed;
        copy.threads = threads;
        copy.given.addAll(given);
        return copy;
    }
}
