package dev.engel.estimation.internal.staged;

import dev.engel.NoSolutionException;
import dev.engel.estimation.Coefficient;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Program;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.tree.EquationSystem;
import dev.engel.model.internal.tree.ModelDefinition;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Every step of a structure, for fitting from the leaves up: a nest's price enters its parent. Safe to share. */
public final class StagedProcedure {
    public static final int DEFAULT_ITERATIONS = 500;

    private final EquationSystem structure;
    private final List<Step> steps;
    private final int maxIterations;
    /** Prepared on first use, since a test often needs only one step. */
    private final Map<Integer, StepEstimator> estimators = new ConcurrentHashMap<>();

    private final Map<Integer, RandomWalkEstimator> walkEstimators = new ConcurrentHashMap<>();

    public StagedProcedure(EquationSystem structure) {
        this(structure, DEFAULT_ITERATIONS);
    }

    public StagedProcedure(EquationSystem structure, int maxIterations) {
        this.structure = structure;
        this.steps = structure.steps();
        this.maxIterations = maxIterations;
    }

    /** The same procedure for a changed model. */
    StagedProcedure on(ModelDefinition model) {
        return new StagedProcedure(EquationSystem.of(model, structure.frequency()), maxIterations);
    }

    public EquationSystem equationSystem() {
        return structure;
    }

    /** Fits all steps to the leaf series of a frame, and leaves the frame fully measured. The guess may be empty. */
    public List<StepFit> fit(Frame frame, int[] rows, Map<Parameter, Double> guess) {
        return fitFirst(steps.size(), frame, rows, guess);
    }

    /** Fits the steps that follow those already fitted to the same data, and leaves the frame fully measured. */
    public List<StepFit> complete(List<StepFit> done, Frame frame, int[] rows, Map<Parameter, Double> guess) {
        return fit(done, steps.size(), frame, rows, guess);
    }

    public List<StepFit> fitFirst(int count, Frame frame, int[] rows, Map<Parameter, Double> guess) {
        return fit(List.of(), count, frame, rows, guess);
    }

    private List<StepFit> fit(List<StepFit> done, int count, Frame frame, int[] rows, Map<Parameter, Double> guess) {
        Map<Parameter, Double> known = new HashMap<>();
        List<StepFit> fits = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            fits.add(index < done.size() ? done.get(index) : fitStep(index, new Sample(frame, rows, known, guess)));
            known.putAll(fits.get(index).values());
            WrittenStage stage = stageOf(index);
            if (index + 1 == steps.size() || !stageOf(index + 1).name().equals(stage.name())) {
                List<StepFit> own =
                        fits.subList(fits.size() - stage.equations().steps().size(), fits.size());
                if (stage.spec().form().fitsEachGood()) {
                    own.set(own.size() - 1, AcrossGoods.complete(stage, own, new Sample(frame, rows, known, guess)));
                    known.putAll(own.get(own.size() - 1).values());
                }
                if (!stage.givens().overrides().isEmpty()) {
                    List<StepFit> overridden = Overrides.apply(stage, own, new Sample(frame, rows, known, guess));
                    own.clear();
                    own.addAll(overridden);
                    known.putAll(StepFit.values(overridden));
                }
                Optional<String> obstacle = stage.spec().form().obstacle(stage.stage(), known);
                if (obstacle.isPresent() && !stage.stage().root()) {
                    throw new NoSolutionException(obstacle.get());
                }
                stage.measure(frame, known, 0, Set.of());
            }
        }
        return fits;
    }

    /** Fits one step, in a frame where the stages below it are measured. One good's step needs its stage's first fitted too. */
    public StepFit fitStep(int index, Sample given) {
        WrittenStage stage = stageOf(index);
        Step step = steps.get(index);
        if (step.part() != Step.Part.GOOD || stage.isFirst(step)) {
            stage.measure(given.frame(), given.known(), 0, Set.of());
        }
        if (step.part() == Step.Part.GOOD) {
            SetAside.requireUsable(stage, step, given);
            return averaged(
                    stage,
                    stage.walk(step)
                            .map(walk -> walkEstimators
                                    .computeIfAbsent(
                                            index, key -> new RandomWalkEstimator(stage, step, walk, maxIterations))
                                    .fit(given))
                            .orElseGet(() -> estimator(index).fit(given)),
                    given);
        }
        Map<Parameter, Double> calibrated = calibrate(stage.calibrated(steps.get(index)), given);
        stage.givens().stated().forEach(calibrated::replace);
        Sample sample = given.knowing(calibrated);
        if (!calibrated.isEmpty()) {
            stage.measure(sample.frame(), sample.known(), 0, Set.of());
        }
        Map<Parameter, Double> stated = new LinkedHashMap<>(stage.givens().stated());
        stated.keySet().retainAll(stage.derived(steps.get(index)).keySet());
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
        stage.measure(known.frame(), known.known(), 0, Set.of());
        formulas.forEach((parameter, formula) -> {
            double mean = known.mean(formula.with(known.known()));
            if (!Double.isFinite(mean)) {
                throw new NoSolutionException("In step " + fit.step().name() + ", " + parameter
                        + " cannot be computed: the other goods' equilibrium shares leave"
                        + " it no room. Restrict their trends, or remove sum_restriction.");
            }
            known.known().put(parameter, mean);
            means.put(parameter, new Estimate(mean, Double.NaN, Coefficient.Status.DERIVED));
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
        StepFit second = StepEstimator.holding(stage, first.step(), held, maxIterations)
                .fit(new Sample(sample.frame(), sample.rows(), sample.known(), estimates));
        return averaged(stage, second, sample).with(kept).counting((int) kept.values().stream()
                .filter(one -> one.status() == Coefficient.Status.ESTIMATED)
                .count());
    }

    /** Fits only the short run of a joint step, given the long run of another joint fit, whose parameters still count as free. */
    public StepFit fitShortRun(int index, Frame frame, int[] rows, StepFit joint) {
        Map<Parameter, Double> known = joint.values();
        List<Parameter> shortRun = joint.step().preliminaries().get(1).parameters();
        shortRun.forEach(known::remove);
        stageOf(index).measure(frame, known, 0, Set.of());
        return estimator(index)
                .lastPreliminary()
                .fit(new Sample(frame, rows, known, Map.of()))
                .counting((int) joint.covariance().free().stream()
                        .filter(known::containsKey)
                        .count());
    }

    private StepEstimator estimator(int index) {
        return estimators.computeIfAbsent(
                index, key -> new StepEstimator(stageOf(index), steps.get(index), maxIterations));
    }

    /** Reads parameters from the first row that has them all. A guess keeps its own, so that draws share one base. */
    private static Map<Parameter, Double> calibrate(Map<Parameter, Expr> formulas, Sample sample) {
        Map<Parameter, Double> values = new LinkedHashMap<>();
        if (!formulas.isEmpty()) {
            Evaluator evaluator = Program.of(List.copyOf(formulas.values())).bind(sample.frame(), sample.known());
            int row = 0;
            do {
                evaluator.load(row++);
            } while (!evaluator.hasInputs() && row <= sample.rows()[0]);
            formulas.keySet()
                    .forEach(parameter -> values.put(
                            parameter, sample.guess().getOrDefault(parameter, evaluator.output(values.size()))));
        }
        return values;
    }

    private WrittenStage stageOf(int index) {
        return structure.stage(steps.get(index).stage().name());
    }
}
