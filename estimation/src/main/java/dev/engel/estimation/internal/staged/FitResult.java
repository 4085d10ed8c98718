package dev.engel.estimation.internal.staged;

import dev.engel.EngelException;
import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.household.SurveySummary;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Finding;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.model.internal.block.Market;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.EngelCurves;
import dev.engel.model.internal.household.HouseholdSystem;
import dev.engel.model.internal.observation.ModelData;
import dev.engel.model.internal.observation.Observations;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.ModelDefinition;
import dev.engel.model.internal.system.NumericSystem;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.model.internal.tree.Closure;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.simulation.internal.Solver;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The fit of a model of any kind, with all that the reports need.
 *
 * @param history the observed series with everything that follows from them; not to be changed
 * @param survey what is kept of a survey in place of its rows
 * @param reopened whether it was read from its model's file, which is then a stored fit, and not estimated now
 */
public record FitResult(
        NumericSystem system,
        Observations observations,
        List<StepFit> steps,
        Frame history,
        EstimationOptions options,
        Optional<SurveySummary> survey,
        boolean reopened) {

    public static FitResult of(
            EquationSystem equations,
            Observations observations,
            List<StepFit> steps,
            EstimationOptions options,
            Optional<SurveySummary> survey) {
        NumericSystem system = new NumericSystem(equations, StepFit.values(steps));
        return new FitResult(system, observations, steps, system.measure(observations.frame()), options, survey, false);
    }

    public FitResult asReopened() {
        return new FitResult(system, observations, steps, history, options, survey, true);
    }

    public FitResult with(EstimationOptions other) {
        return new FitResult(system, observations, steps, history, other, survey, reopened);
    }

    /** What fits the same model again, with the same options. */
    public StagedProcedure procedure() {
        return new StagedProcedure(equationSystem(), options);
    }

    /** The total that simulations of this fit are given. */
    public Closure closure() {
        return options.closure(model());
    }

    public Solver solver() {
        return new Solver(equationSystem(), closure());
    }

    /**
     * The model fitted again to its rows before a given one.
     *
     * @throws EngelException if that fails
     */
    public List<StepFit> refit(StagedProcedure procedure, int end) {
        return procedure.fit(history.copy(), RowChoice.as(steps).before(end), Map.of());
    }

    /** The coefficients after a step's free parameters are moved, with the derived ones following unless they are pinned. */
    public NumericSystem moved(StepFit step, Map<Parameter, Double> moves) {
        Map<Parameter, Double> values = step.covariance().move(system.coefficients(), moves);
        derived(step).forEach((parameter, formula) -> values.put(parameter, formula.valueAt(values)));
        return new NumericSystem(equationSystem(), values);
    }

    /** The formulas of a step's derived parameters, but for those that are pinned. */
    public Map<Parameter, Expr> derived(StepFit step) {
        Map<Parameter, Expr> derived = new LinkedHashMap<>(group(step).derived(step.step()));
        derived.keySet().removeIf(parameter -> step.estimate(parameter).status() != Estimate.Status.DERIVED);
        return derived;
    }

    /** One stage of this fit on its own, with the prices of its goods and their joint spending as given. It cannot be stored. */
    public FitResult alone(String stage) {
        EquationSystem part = EquationSystem.of(
                model().only(tree().stage(stage)), equationSystem().shape());
        Frame frame = history.copy();
        part.measure(frame, system.coefficients(), 0, Set.of());
        return new FitResult(
                new NumericSystem(part, system.coefficients()),
                observations,
                steps(stage),
                frame,
                options.withTotal(Optional.empty()),
                survey,
                reopened);
    }

    /** The stages of this fit, with their total and prices as given. It cannot be stored. */
    public FitResult treeAlone() {
        return new FitResult(
                new NumericSystem(equationSystem().treeAlone(), system.coefficients()),
                observations,
                steps.stream()
                        .filter(step -> group(step) instanceof WrittenStage)
                        .toList(),
                history,
                options,
                survey,
                reopened);
    }

    public EquationSystem equationSystem() {
        return system.equationSystem();
    }

    public ModelDefinition model() {
        return system.model();
    }

    public BudgetTree tree() {
        return model().tree();
    }

    public Optional<EngelCurves> engelCurves() {
        return equationSystem().groups(EngelCurves.class).stream().findFirst();
    }

    public Optional<HouseholdSystem> householdSystem() {
        return equationSystem().groups(HouseholdSystem.class).stream().findFirst();
    }

    public EquationGroup group(StepFit step) {
        return equationSystem().group(step.step().group());
    }

    /** Whether the rows of the data are periods. */
    public boolean isDated() {
        return history.isDated();
    }

    /** Whether the rows are at hand for another estimation. A stored survey has none. */
    public boolean hasRows() {
        return !(observations.data() instanceof ModelData.Withheld);
    }

    /**
     * The series that the model reads.
     *
     * @throws InputException if the rows are not periods
     */
    public Dataset data() {
        if (observations.data() instanceof ModelData.Dated dated) {
            return dated.series();
        }
        throw new InputException(
                model().source() + ": the rows of its data are not periods, so it has no time series and no sample.");
    }

    /** That of the stages or, without any, all the periods that some block is fitted to. */
    public Span sample() {
        data();
        return tree().isEmpty()
                ? steps.stream().map(this::sample).reduce(Span::join).orElseGet(observations::sample)
                : observations.sample();
    }

    /** The rows of that sample, less any that are left out. */
    public int[] rows() {
        return isDated() && tree().isEmpty() ? model().data().rows(history.span(), sample()) : observations.rows();
    }

    public Span sample(StepFit step) {
        return group(step) instanceof WrittenStage
                ? observations.sample()
                : new Span(history.span().get(step.rows()[0]), history.span().get(step.rows()[step.rows().length - 1]));
    }

    public List<Period> periods(int[] rows) {
        return Arrays.stream(rows).mapToObj(history.span()::get).toList();
    }

    public StepFit step(String name) {
        List<String> names = steps.stream().map(step -> step.step().name()).toList();
        if (!names.contains(name)) {
            throw new InputException("There is no step " + Words.quote(name) + "." + Spelling.hint(name, names));
        }
        return steps.get(names.indexOf(name));
    }

    public List<StepFit> steps(String group) {
        return steps.stream().filter(step -> step.step().group().equals(group)).toList();
    }

    /** Whether the sample is more than the base year that a model with given coefficients needs. */
    public boolean hasHistory() {
        return rows().length > equationSystem().frequency().periodsPerYear();
    }

    /** Where a stage's coefficient came from, if not plainly from the data or its source: "inferred", "overridden" and the like. */
    public Optional<String> mark(Parameter parameter) {
        if (!(equationSystem().group(parameter.stage()) instanceof WrittenStage stage)) {
            return Optional.empty();
        }
        return stage.fixed().overrides().containsKey(parameter)
                ? Optional.of("overridden")
                : Optional.ofNullable(stage.fixed().provenance().get(parameter)).map(Keyword::of);
    }

    /** An expression over the periods that the stages are fitted to. */
    public double[] series(Expr expr) {
        return Evaluator.series(expr, history, system.coefficients(), observations.rows());
    }

    /** An expression over the rows that a step is fitted to. */
    public double[] series(StepFit step, Expr expr) {
        return Evaluator.series(expr, history, system.coefficients(), step.rows());
    }

    /** Values of the stages' periods as a series over the sample, missing where a period is left out. */
    public Series overSample(double[] values) {
        return history.series(values, observations.rows(), sample());
    }

    /** An expression over a step's sample, missing where a period is left out. */
    public Series overSample(StepFit step, Expr expr) {
        return history.series(series(step, expr), step.rows(), sample(step));
    }

    public double atMeans(StepFit step, Market.Ratio ratio) {
        return Arrays.stream(series(step, ratio.numerator())).sum()
                / Arrays.stream(series(step, ratio.denominator())).sum();
    }

    /** What the data checks, the forms and the searches have to say. */
    public List<Finding> findings() {
        return FitFindings.of(this);
    }
}
