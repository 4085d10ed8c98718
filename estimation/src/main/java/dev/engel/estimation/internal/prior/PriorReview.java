package dev.engel.estimation.internal.prior;

import dev.engel.EngelException;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.RowChoice;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StageQuantities;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.Prior;
import dev.engel.model.internal.stage.StageElasticities;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.tree.StagePriors;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.numerics.internal.Probability;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A stage's priors, its free estimates and its results, side by side.
 *
 * @param freeFailure why the stage could not be fitted without priors, if it could not
 */
public record PriorReview(String stage, List<Row> rows, Optional<String> freeFailure) {
    /** The chance of a false alarm among all the user's priors of a stage, and again among the others. */
    private static final double FALSE_ALARM = 0.01;

    /** A free fit with more parameters than this would take far longer than the model itself. */
    private static final int MAX_PARAMETERS = 2000;

    private static final Estimate NONE = new Estimate(Double.NaN, Double.NaN, Estimate.Status.DERIVED);

    /**
     * One quantity.
     *
     * @param own whether the user has a prior on it
     * @param prior as the user states it, or as all the step's priors imply it; NaN if they leave it free
     * @param dataShare {@code 1 - posterior variance / prior variance}
     * @param conflict the move from prior to posterior over its sd before the data are seen, which is the root of the fall in variance.
     *     It is standard normal if the prior is right (Box 1980)
     */
    public record Row(
            Expr named,
            boolean own,
            Estimate prior,
            Estimate free,
            Estimate posterior,
            double dataShare,
            double conflict) {
        public double lower() {
            return posterior.value() - Probability.NORMAL_95 * posterior.standardError();
        }

        public double upper() {
            return posterior.value() + Probability.NORMAL_95 * posterior.standardError();
        }
    }

    public boolean contradicts(Row row) {
        return Probability.twoSidedNormal(row.conflict)
                        * rows.stream().filter(other -> other.own == row.own).count()
                < FALSE_ALARM;
    }

    public static List<PriorReview> all(FitResult fit) {
        return fit.equationSystem().stages().stream()
                .filter(stage -> fit.steps(stage.name()).stream().anyMatch(StepFit::isPosterior))
                .map(stage -> of(fit, stage))
                .toList();
    }

    private static PriorReview of(FitResult fit, WrittenStage stage) {
        List<StepFit> steps = fit.steps(stage.name());
        boolean crossPrices = stage.priors().stream()
                .flatMap(prior -> prior.named().find(Parameter.class).stream())
                .anyMatch(name -> name.family().equals(StageElasticities.CROSS_PRICE));
        StageQuantities posterior = new StageQuantities(stage, steps, fit.history(), crossPrices);
        Optional<StageQuantities> free = Optional.empty();
        Optional<String> failure = Optional.of("The stage has more than " + MAX_PARAMETERS + " parameters.");
        if (steps.stream().mapToInt(StepFit::freeParameters).sum() <= MAX_PARAMETERS) {
            try {
                EquationSystem system = EquationSystem.of(
                        fit.model().only(stage.spec().with(StagePriors.NONE)),
                        fit.equationSystem().shape());
                Frame frame = fit.history().copy();
                free = Optional.of(new StageQuantities(
                        system.stage(stage.name()),
                        new StagedProcedure(system, fit.options()).fit(frame, RowChoice.as(steps), Map.of()),
                        frame,
                        crossPrices));
                failure = Optional.empty();
            } catch (EngelException fails) {
                failure = Optional.of(String.valueOf(fails.getMessage()).replaceFirst("(?<=\\.) [A-Z].*", ""));
            }
        }
        Map<Expr, Prior> own = new LinkedHashMap<>();
        stage.priors().forEach(prior -> own.put(prior.named(), prior));
        Set<Expr> names = new LinkedHashSet<>(own.keySet());
        steps.forEach(
                step -> stage.equations().priors(step.step()).ifPresent(standard -> names.addAll(standard.shown())));
        posterior.elasticities().stream()
                .filter(name -> name.indices().size() == 1 && !(posterior.spelt(name) instanceof Constant))
                .forEach(names::add);
        Map<String, ImpliedPrior> implied = new HashMap<>();
        steps.stream()
                .filter(StepFit::isPosterior)
                .forEach(step -> implied.put(
                        step.step().name(), new ImpliedPrior(stage, step, fit.history(), posterior.values())));
        List<Row> rows = new ArrayList<>();
        for (Expr named : names) {
            Expr formula = posterior.spelt(named);
            Optional<ImpliedPrior.Marginal> marginal = Optional.ofNullable(
                            implied.get(stage.lastStepOf(formula).name()))
                    .flatMap(prior -> prior.of(formula));
            Prior stated = own.get(named);
            rows.add(new Row(
                    named,
                    stated != null,
                    stated != null
                            ? new Estimate(stated.mean(), stated.sd(), Estimate.Status.IMPOSED)
                            : marginal.map(ImpliedPrior.Marginal::prior).orElse(NONE),
                    free.map(quantities -> quantities.estimate(named)).orElse(NONE),
                    posterior.estimate(named),
                    marginal.map(ImpliedPrior.Marginal::dataShare).orElse(1.0),
                    marginal.map(ImpliedPrior.Marginal::conflict).orElse(Double.NaN)));
        }
        return new PriorReview(stage.name(), rows, failure);
    }
}
