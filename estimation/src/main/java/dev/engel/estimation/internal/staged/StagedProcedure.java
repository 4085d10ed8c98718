package dev.engel.estimation.internal.staged;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.criterion.GaussianSystem;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Cancellation;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.household.HouseholdSystem;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.ModelDefinition;
import dev.engel.model.internal.tree.Closure;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Fits every step of a system in turn: the stages from the leaves up, since a nest's price enters its parent, and then the
 * other groups. Safe to share.
 *
 * <p>A guess stands for a bootstrap draw. Searches then start from it alone, and what the first fit read from the data or made
 * of them stays as it is: index bases, searched values and derived series.
 */
public final class StagedProcedure {
    private final EquationSystem system;
    private final List<Step> steps;
    private final EstimationOptions options;
    private final List<Map<Parameter, Double>> hints;
    private final Compilations compiled;

    /** Prepared on first use, since a test often needs only one step. */
    private final Map<Integer, StepEstimator> estimators = new ConcurrentHashMap<>();

    /** What another version of a stage has measured already, when a step of this one is fitted to its frame. */
    private final Map<Handover, Set<Variable>> handedOver = new ConcurrentHashMap<>();

    private record Handover(StagedProcedure from, int index) {}

    public StagedProcedure(EquationSystem system, EstimationOptions options) {
        this(system, options, new Compilations());
    }

    public StagedProcedure(EquationSystem system, EstimationOptions options, Compilations shared) {
        this(system, options, List.of(), shared);
    }

    /** The hints are further starts for every search. */
    public StagedProcedure(EquationSystem system, EstimationOptions options, List<Map<Parameter, Double>> hints) {
        this(system, options, hints, new Compilations());
    }

    public StagedProcedure(
            EquationSystem system,
            EstimationOptions options,
            List<Map<Parameter, Double>> hints,
            Compilations compiled) {
        this.compiled = compiled;
        this.hints = hints;
        this.system = system;
        this.steps = system.steps();
        this.options = options;
    }

    /** The same procedure for a changed model. */
    StagedProcedure on(ModelDefinition model) {
        return new StagedProcedure(EquationSystem.of(model, system.shape()), options);
    }

    public EquationSystem equationSystem() {
        return system;
    }

    public EstimationOptions options() {
        return options;
    }

    /** The total that a simulation of this system is given. */
    public Closure closure() {
        return options.closure(system.model());
    }

    /** Fits all steps to the observed series of a frame, and leaves the frame measured. The guess may be empty. */
    public List<StepFit> fit(Frame frame, RowChoice rows, Map<Parameter, Double> guess) {
        return fitFirst(steps.size(), frame, rows, guess);
    }

    public List<StepFit> fitFirst(int count, Frame frame, RowChoice rows, Map<Parameter, Double> guess) {

        Map<Parameter, Double> known = new HashMap<>(2 * guess.size());
        List<StepFit> fits = new ArrayList<>();
        boolean ownSeriesWait = guess.isEmpty();
        if (ownSeriesWait) {
            system.ownSeries().measureBeforeStages(frame, known);
            requirePeriods(count, frame, rows);
        }
        for (EquationGroup group : system.groups()) {
            int first = fits.size();
            int end = first + group.equations().steps().size();
            if (first >= count) {
                break;
            }
            ProfileSearch search =
                    group instanceof Block block && block.search().isPresent()
                            ? ProfileSearch.of(system, block, frame, rows, guess, options.maxIterations())
                            : ProfileSearch.NONE;
            // The durables are the first block, so their search has shaped the data for all the others.
            if (group instanceof Block && ownSeriesWait) {
                system.ownSeries().measure(frame, search.chosen());
                ownSeriesWait = false;
            }
            Sample sample = new Sample(frame, rows.of(group, frame), known, guess).with(hints);
            for (int index = first; index < Math.min(end, count); index++) {
                fits.add(
                        fitStep(index, sample, index > first ? group.equations().observed() : Set.of())
                                .withImposed(search.chosen())
                                .withSearch(search.likelihoods()));
                fits.get(index).addValuesTo(known);
            }
            if (group instanceof WrittenStage stage && end <= count) {
                conclude(stage, fits.subList(first, end), sample);
            }
        }
        return fits;
    }

    /** Counts the periods for all the stages before any is fitted, and names the step that needs most. */
    private void requirePeriods(int count, Frame frame, RowChoice rows) {
        int most = 0;
        Optional<String> refusal = Optional.empty();
        for (int index = 0; index < count && groupOf(index) instanceof WrittenStage; index++) {
            if (steps.get(index).part() != Step.Part.GOOD) {
                int[] own = rows.of(groupOf(index), frame);
                int needed = estimator(index).periodsNeeded(new Sample(frame, own, Map.of(), Map.of()));
                if (needed > Math.max(most, own.length)) {
                    most = needed;
                    refusal = Optional.of(GaussianSystem.tooFewPeriods(steps.get(index), needed, own.length));
                }
            }
        }
        if (refusal.isPresent()) {
            throw new InputException(refusal.get());
        }
    }

    /** Revises the fits of a stage once all are known, and measures what the stage above reads. */
    private static void conclude(WrittenStage stage, List<StepFit> fits, Sample sample) {
        if (stage.spec().form().fitsEachGood()) {
            fits.set(fits.size() - 1, AcrossGoods.complete(stage, fits, sample));
            sample.known().putAll(fits.get(fits.size() - 1).values());
        }
        if (!stage.fixed().overrides().isEmpty()) {
            List<StepFit> overridden = Overrides.apply(stage, fits, sample);
            Collections.copy(fits, overridden);
            sample.known().putAll(StepFit.values(overridden));
        }
        Optional<String> obstacle = stage.spec().form().obstacle(stage.stage(), sample.known());
        if (obstacle.isPresent() && !stage.stage().root()) {
            throw new NoSolutionException(obstacle.get());
        }
        measureAgain(stage, sample);
    }

    /** Measures what depends on parameters, in a frame where the stage has been measured before. */
    private static void measureAgain(WrittenStage stage, Sample sample) {
        stage.measure(sample.frame(), sample.known(), 0, stage.equations().observed());
    }

    /** Fits one step, in a frame where the stages below it are measured. One good's step needs its stage's first fitted too. */
    public StepFit fitStep(int index, Sample given) {
        return fitStep(index, given, Set.of());
    }

    /** The same in a frame that another version of the step's group has been fitted to, where the earlier steps are as it found them. */
    public StepFit fitStepAfter(StagedProcedure other, int index, Sample given) {
        return fitStep(
                index,
                given,
                handedOver.computeIfAbsent(
                        new Handover(other, index),
                        key -> groupOf(index)
                                .equations()
                                .sharedWith(
                                        other.groupOf(index).equations(),
                                        steps.subList(0, index).stream()
                                                .flatMap(step -> step.parameters().stream())
                                                .collect(Collectors.toSet()))));
    }

    private StepFit fitStep(int index, Sample given, Set<Variable> measured) {
        Cancellation.check();
        Step step = steps.get(index);
        if (!(groupOf(index) instanceof WrittenStage stage)) {
            Map<Parameter, Double> means =
                    groupOf(index) instanceof HouseholdSystem ? Calibration.of(groupOf(index), step, given) : Map.of();
            return means.isEmpty()
                    ? estimator(index).fit(given)
                    : estimator(index).fit(given.knowing(means)).withImposed(means);
        }
        if (step.part() != Step.Part.GOOD || stage.isFirst(step)) {
            stage.measure(given.frame(), given.known(), 0, measured);
        }
        if (step.part() == Step.Part.GOOD) {
            SetAside.requireUsable(stage, step, given);
            return averaged(stage, estimator(index).fit(given), given);
        }
        Map<Parameter, Double> calibrated = Calibration.of(stage, step, given);
        stage.fixed().stated().forEach(calibrated::replace);
        Sample sample = calibrated.isEmpty() ? given : given.knowing(calibrated);
        if (!calibrated.isEmpty()) {
            measureAgain(stage, sample);
        }
        Map<Parameter, Double> stated = new LinkedHashMap<>(stage.fixed().stated());
        if (!stated.isEmpty()) {
            stated.keySet().retainAll(stage.derived(steps.get(index)).keySet());
        }
        StepFit first;
        try {
            first = estimator(index).fit(sample);
        } catch (NoSolutionException failure) {
            throw stage.spec()
                    .form()
                    .advice()
                    .map(advice -> new NoSolutionException(failure.getMessage() + " " + advice))
                    .orElse(failure);
        }
        return refitted(stage, averaged(stage, first, sample), sample)
                .withImposed(calibrated)
                .withImposed(stated);
    }

    private static StepFit averaged(WrittenStage stage, StepFit fit, Sample sample) {
        Map<Parameter, Expr> formulas = stage.equations().averaged(fit.step());
        if (formulas.isEmpty()) {
            return fit;
        }
        Map<Parameter, Estimate> means = new LinkedHashMap<>();
        Sample known = sample.knowing(fit.values());
        measureAgain(stage, known);
        formulas.forEach((parameter, formula) -> {
            double mean = known.mean(formula.with(known.known()));
            if (!Double.isFinite(mean)) {
                throw new NoSolutionException("In step " + fit.step().name() + ", " + parameter
                        + " cannot be computed: the other goods' equilibrium shares leave"
                        + " it no room. Restrict their trends, or remove sum_restriction.");
            }
            known.known().put(parameter, mean);
            means.put(parameter, new Estimate(mean, Double.NaN, Estimate.Status.DERIVED));
        });
        return fit.with(means);
    }

    /** The second fit of a step that has one. What it holds at a first estimate keeps that standard error. */
    private StepFit refitted(WrittenStage stage, StepFit first, Sample sample) {
        Map<Parameter, Expr> formulas = stage.equations().heldInRefit(first.step());
        if (formulas.isEmpty()) {
            return first;
        }
        Map<Parameter, Double> estimates = sample.knowing(first.values()).known();
        Map<Parameter, Double> held = new LinkedHashMap<>();
        formulas.forEach((parameter, formula) -> held.put(parameter, formula.valueAt(estimates)));
        held.forEach((parameter, value) -> {
            if (!Double.isFinite(value)) {
                throw new NoSolutionException("In step " + first.step().name()
                        + ", the other constants leave no room for " + parameter + ".");
            }
        });
        Map<Parameter, Estimate> kept = new LinkedHashMap<>(first.estimates());
        kept.keySet().removeIf(parameter -> !parameter.equals(formulas.get(parameter)));
        StepFit second = StepEstimator.of(
                        system, stage, first.step(), held, options.maxIterations(), new Compilations())
                .fit(new Sample(sample.frame(), sample.rows(), sample.known(), estimates));
        return averaged(stage, second, sample).with(kept).counting((int) kept.values().stream()
                .filter(one -> one.status() == Estimate.Status.ESTIMATED)
                .count());
    }

    /** Fits only the short run of a joint step, given the long run of another joint fit, whose parameters still count as free. */
    public StepFit fitShortRun(int index, Frame frame, int[] rows, StepFit joint) {
        Map<Parameter, Double> known = joint.values();
        List<Parameter> shortRun = joint.step().preliminaries().get(1).parameters();
        shortRun.forEach(known::remove);
        groupOf(index).measure(frame, known, 0, Set.of());
        return estimator(index)
                .lastPreliminary()
                .fit(new Sample(frame, rows, known, Map.of()))
                .counting((int) joint.covariance().free().stream()
                        .filter(known::containsKey)
                        .count());
    }

    private StepEstimator estimator(int index) {
        return estimators.computeIfAbsent(
                index,
                key -> StepEstimator.of(
                        system, groupOf(index), steps.get(index), Map.of(), options.maxIterations(), compiled));
    }

    private EquationGroup groupOf(int index) {
        return system.group(steps.get(index).group());
    }
}
