package dev.engel.workflow;

import dev.engel.InputException;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.model.internal.household.Households;
import dev.engel.model.internal.system.ModelDefinition;
import dev.engel.model.internal.tree.StagePriors;
import dev.engel.simulation.internal.ReferenceDesign;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Says why a setting or a job has no meaning for a model. It depends on what the model holds, and on nothing else. */
final class Applicability {
    private Applicability() {}

    static Optional<String> whyIdle(Setting setting, ModelDefinition model, Options options) {
        Optional<String> noPeriods = whyNoPeriods(model);
        Optional<String> noTree = noPeriods.or(() -> Optional.of("the model has no budget tree")
                .filter(why -> model.tree().isEmpty()));
        return switch (setting) {
            case MAX_ITERATIONS ->
                noPeriods.filter(why -> model.households()
                                .filter(keys ->
                                        keys.panel().isEmpty() && keys.system().isEmpty())
                                .isPresent()
                        && !model.resolved().table(Households.NAME).entries().containsKey("restrict"));
            case SAMPLE, NEGATIVE_VOLUMES, HOLDOUT -> noPeriods;
            // Equations without periods take a choice of add-factors, as they always have.
            case BASELINE ->
                noPeriods.filter(why -> model.households().isPresent()
                        || !options.baseline.horizons().equals(ReferenceDesign.STATIONARY.horizons()));
            case GROWTH, ANALYTIC_ELASTICITIES -> noTree;
            case PRIORS ->
                noTree.or(() -> Optional.of("every stage fits each good alone, and such forms have no standard priors")
                                .filter(why -> model.tree().leavesUp().stream()
                                        .allMatch(stage -> stage.form().fitsEachGood())))
                        .filter(why -> options.priors.equals(Optional.of(StagePriors.Choice.STANDARD)));
            case TOTAL ->
                noTree.or(
                        () -> Optional.of("the durables above the budget tree are given the volume of all consumption")
                                .filter(why -> model.tree().roots().stream().anyMatch(model.durableGoods()::contains)));
        };
    }

    private static Optional<String> whyNoPeriods(ModelDefinition model) {
        return model.households()
                .map(keys -> "the model is of a " + (keys.panel().isPresent() ? "panel" : "cross-section")
                        + " of households")
                .or(() -> Optional.of("the rows of the data are not periods (data.periods is false)")
                        .filter(why -> !model.data().dated()));
    }

    /** Refuses a job that simulates, for a model that cannot be simulated. The consequence says what is lacking. */
    static void requirePeriods(Request request, String consequence) {
        ModelDefinition model = request.model();
        if (!model.data().dated()) {
            throw new InputException(request.options().name
                    + (model.households().isPresent()
                            ? " is a model of a household survey, with no "
                                    + (model.households().get().system().isPresent() ? "periods" : "prices or periods")
                            : " has no periods, since data.periods is false")
                    + ", so this does not apply: " + consequence + ".");
        }
    }

    /** Refuses to compare a survey with time series, since they have no figure in common. */
    static void requireComparable(List<Request> requests) {
        Map<Boolean, List<String>> bySurvey = requests.stream()
                .collect(Collectors.partitioningBy(
                        request -> request.model().households().isPresent(),
                        Collectors.mapping(request -> request.options().name, Collectors.toList())));
        List<String> surveys = bySurvey.getOrDefault(true, List.of());
        List<String> others = bySurvey.getOrDefault(false, List.of());
        if (!surveys.isEmpty() && !others.isEmpty()) {
            throw new InputException(
                    surveys.get(0) + " is a model of a household survey and " + others.get(0)
                            + " is not, so a comparison does not apply: they have no figure in common. Compare a survey with a survey.");
        }
    }

    /** Refuses a bootstrap that would have nothing to draw, or would draw nonsense. */
    static void requireDrawable(FitResult fit) {
        if (!fit.hasRows()) {
            throw new InputException(
                    "--bootstrap draws households, and a stored fit holds none. Name the survey with --data FILE, or run its model file.");
        }
        boolean lags = fit.equationSystem().blocks().stream()
                .flatMap(block -> block.variables().stream())
                .anyMatch(read -> read.lag() > 0);
        if (!fit.isDated() && lags) {
            throw new InputException(
                    "--bootstrap draws rows that are not periods in any order, which would break the lags in the equations."
                            + " Give the data a column of periods.");
        }
    }
}
