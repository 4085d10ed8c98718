package dev.engel.estimation.internal.staged;

import dev.engel.InputException;
import dev.engel.datasets.Period;
import dev.engel.estimation.internal.likelihood.CommonRegressors;
import dev.engel.estimation.internal.likelihood.ConstrainedSearch;
import dev.engel.estimation.internal.likelihood.Design;
import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.estimation.internal.likelihood.Objective;
import dev.engel.estimation.internal.likelihood.Residuals;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.numerics.internal.Matrices;
import dev.engel.numerics.internal.Projection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** One step, prepared for fitting to any number of samples. Immutable. */
final class StepEstimator {
    private static final double SAME_MAXIMUM = 1e-4;

    private final Step step;
    private final Design design;
    private final Function<Sample, FeasibleSet> admissible;
    private final Map<Parameter, Expr> derived;
    private final List<StepEstimator> preliminaries;
    private final int maxIterations;

    private record Attempt(ConstrainedSearch search, Newton.Result result) {}

    StepEstimator(WrittenStage stage, Step step, int maxIterations) {
        this(
                stage,
                step,
                stage.restrictions(step),
                step.parameters(),
                step.part() == Step.Part.GOOD ? Map.of() : stage.derived(step),
                stage.spec().concaveAt().filter(period -> stage.isFirst(step)),
                maxIterations);
    }

    /** The variables that depend on the given parameters are written out, since the frame cannot hold their values yet. */
    private StepEstimator(
            WrittenStage stage,
            Step step,
            List<Restriction> restrictions,
            List<Parameter> unmeasured,
            Map<Parameter, Expr> derived,
            Optional<Period> concaveAt,
            int maxIterations) {
        this.step = step;
        this.derived = derived;
        this.maxIterations = maxIterations;
        design = new Design(
                stage.spellOut(
                        step.equations().stream()
                                .map(one -> one.equation().residual())
                                .toList(),
                        unmeasured),
                step.parameters());
        if (onlyAbout(step, restrictions).size() == restrictions.size()) {
            FeasibleSet fixed = new FeasibleSet(stage, step, restrictions, concaveAt);
            admissible = sample -> fixed;
        } else {
            admissible = sample -> new FeasibleSet(
                    stage,
                    step,
                    restrictions.stream().map(r -> r.with(sample.known())).toList(),
                    concaveAt);
        }
        preliminaries = step.preliminaries().stream()
                .map(simpler -> new StepEstimator(
                        stage,
                        simpler,
                        onlyAbout(simpler, restrictions),
                        unmeasured,
                        Map.of(),
                        Optional.empty(),
                        maxIterations))
                .toList();
    }

    /** For a second fit of a step, with some parameters held. */
    static StepEstimator holding(WrittenStage stage, Step step, Map<Parameter, Double> held, int maxIterations) {
        return new StepEstimator(
                stage,
                step,
                Stream.concat(
                                stage.restrictions(step).stream(),
                                held.entrySet().stream().map(one -> Restriction.fixing(one.getKey(), one.getValue())))
                        .toList(),
                step.parameters(),
                stage.derived(step),
                Optional.empty(),
                maxIterations);
    }

    private static List<Restriction> onlyAbout(Step step, List<Restriction> restrictions) {
        Set<Parameter> own = new HashSet<>(step.parameters());
        return restrictions.stream()
                .filter(restriction -> own.containsAll(restriction.excess().find(Parameter.class)))
                .toList();
    }

    StepEstimator lastPreliminary() {
        return preliminaries.get(preliminaries.size() - 1);
    }

    StepFit fit(Sample sample) {
        FeasibleSet allowed = admissible.apply(sample);
        List<Parameter> free = allowed.space().free();
        Residuals residuals = new Residuals(design, allowed.loadings(), sample.frame(), sample.rows(), sample.known());
        int periods = sample.rows().length;
        if (free.isEmpty() && !allowed.isConstrained()) {
            return given(allowed, residuals, sample);
        }
        if (!residuals.isAmple() && periods < residuals.periodsNeeded()) {
            throw new InputException("Step " + step.name()
                    + " has too few periods: its likelihood has no maximum with fewer than " + residuals.periodsNeeded()
                    + ", and the sample has " + periods + ". Lengthen the sample, merge goods, or drop terms.");
        }
        Optional<CommonRegressors> common =
                allowed.isConstrained() || !step.instruments().isEmpty()
                        ? Optional.empty()
                        : residuals
                                .commonRegressors()
                                .filter(regressors -> regressors.independence() > Identification.COLLINEAR);
        if (common.isPresent()) {
            double[] optimum = common.get().estimates();
            ExactFit.covariance(residuals.at(optimum), step);
            double[][] matrix = common.get().covariance(Residuals.covariance(residuals.at(optimum)));
            return conclude(
                    new Inference(Covariance.of(allowed.space(), matrix), optimum, List.of()),
                    allowed,
                    residuals,
                    sample,
                    1,
                    List.of());
        }
        return search(allowed, residuals, sample);
    }

    private StepFit search(FeasibleSet allowed, Residuals residuals, Sample sample) {
        List<Parameter> free = allowed.space().free();
        Residuals criterion = step.instruments().isEmpty()
                ? residuals
                : residuals.transformed(new Projection(
                        step.instruments().stream().map(sample::series).toList())::fitted);
        List<double[]> starts = design.isLinear() ? List.of(leastSquares(criterion, free, step)) : starts(free, sample);
        Objective objective = step.method().maximisesLikelihood()
                ? residuals.likelihood()
                : criterion.sumOfSquares(
                        ExactFit.covariance(residuals.at(starts.get(0)), step).inverse());
        List<Attempt> attempts = starts.stream()
                .map(start -> {
                    ConstrainedSearch search =
                            new ConstrainedSearch(objective, allowed.penalties(sample.frame(), sample.known()));
                    return new Attempt(search, search.minimise(start, maxIterations));
                })
                .sorted(Comparator.comparingDouble(attempt -> attempt.result().value()))
                .toList();
        Attempt best = attempts.stream()
                .filter(attempt -> attempt.result().converged())
                .findFirst()
                .orElse(attempts.get(0));
        double[] optimum = best.result().point();
        ExactFit.covariance(residuals.at(optimum), step);
        Inference inference = new Inference(
                Covariance.of(allowed.space(), inverseInformation(best, free, starts.size())),
                optimum,
                best.search().bindings(optimum));
        List<String> warnings =
                attempts.get(0).result().value() < best.result().value() - SAME_MAXIMUM && !allowed.isConstrained()
                        ? List.of("In step " + step.name() + ", a search that did not converge reached a higher"
                                + " likelihood. These estimates are a local maximum only.")
                        : List.of();
        return conclude(inference, allowed, residuals, sample, best.result().iterations(), warnings);
    }

    private StepFit conclude(
            Inference inference,
            FeasibleSet allowed,
            Residuals residuals,
            Sample sample,
            int iterations,
            List<String> warnings) {
        int periods = sample.rows().length;
        double factor =
                step.method().isSingleEquation() ? periods / (double) (periods - inference.freeParameters()) : 1;
        return new StepFit(
                step,
                periods,
                inference.freeParameters(),
                inference.bindingBounds(),
                -residuals.likelihood().value(inference.point()),
                iterations,
                inference.estimates(step.parameters(), derived, allowed.loadings(), sample.known(), factor),
                inference.covariance(factor),
                warnings);
    }

    /** Nothing is estimated, so one period will do; the likelihood is NaN if they are too few for it. */
    private StepFit given(FeasibleSet allowed, Residuals residuals, Sample sample) {
        int periods = sample.rows().length;
        Inference none = new Inference(Covariance.of(allowed.space(), new double[0][]), new double[0], List.of());
        return new StepFit(
                step,
                periods,
                0,
                0,
                periods > design.equations() ? -residuals.likelihood().value(new double[0]) : Double.NaN,
                0,
                none.estimates(step.parameters(), derived, allowed.loadings(), sample.known(), 1),
                none.covariance(1),
                List.of());
    }

    /** Refuses a point at which a parameter is not identified, or the search has not converged. */
    private double[][] inverseInformation(Attempt attempt, List<Parameter> free, int starts) {
        double[][] information =
                attempt.search().expand(attempt.result().point()).information();
        double[][] inverse = free.isEmpty()
                ? information
                : Identification.require(information, free, step).inverse();
        Identification.requireConverged(attempt.result(), information, free, step, starts);
        return inverse;
    }

    /** Least squares under the linear restrictions: the start for a step that is linear in its parameters. */
    static double[] leastSquares(Residuals residuals, List<Parameter> free, Step step) {
        double[] point = new double[free.size()];
        Objective squares = residuals.sumOfSquares(Matrices.identity(residuals.equations()));
        // The second round removes the rounding error of the normal equations, which SUR and 3SLS would inherit.
        for (int round = 0; !free.isEmpty() && round < (step.method().maximisesLikelihood() ? 1 : 2); round++) {
            Objective.Expansion here = squares.expand(point);
            Matrices.add(
                    point,
                    -1,
                    Identification.require(here.information(), free, step).solve(here.gradient()));
        }
        return point;
    }

    private List<double[]> starts(List<Parameter> free, Sample sample) {
        if (sample.guess().keySet().containsAll(free)) {
            return List.of(pick(free, sample.guess()));
        }
        if (!preliminaries.isEmpty()) {
            Sample soFar = sample;
            for (StepEstimator simpler : preliminaries) {
                soFar = soFar.knowing(simpler.fit(soFar).values());
            }
            return List.of(pick(free, soFar.known()));
        }
        return step.starts().stream()
                .map(start -> free.stream()
                        .mapToDouble(p -> sample.mean(start.getOrDefault(p, Constant.ZERO)))
                        .toArray())
                .toList();
    }

    private static double[] pick(List<Parameter> free, Map<Parameter, Double> values) {
        return free.stream()
                .mapToDouble(parameter -> values.getOrDefault(parameter, 0.0))
                .toArray();
    }
}
