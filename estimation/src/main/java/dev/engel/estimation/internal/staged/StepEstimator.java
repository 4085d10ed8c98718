package dev.engel.estimation.internal.staged;

import dev.engel.estimation.internal.criterion.DiffuseLikelihood;
import dev.engel.estimation.internal.criterion.FullInformation;
import dev.engel.estimation.internal.criterion.GaussianSystem;
import dev.engel.estimation.internal.criterion.LeastSquares;
import dev.engel.estimation.internal.criterion.PosteriorMode;
import dev.engel.estimation.internal.household.SurveyCriterion;
import dev.engel.estimation.internal.household.SystemCriterion;
import dev.engel.estimation.internal.step.Criterion;
import dev.engel.estimation.internal.step.FeasibleSet;
import dev.engel.estimation.internal.step.Inference;
import dev.engel.estimation.internal.step.Optimum;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.EngelCurves;
import dev.engel.model.internal.household.HouseholdSystem;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.step.Method;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.tree.Slutsky;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** One step of any group, prepared for any number of samples: a criterion, the restrictions, and the inference. Immutable. */
final class StepEstimator {
    private final EquationGroup group;
    private final Step step;
    private final Criterion criterion;
    private final Function<Sample, FeasibleSet> feasible;
    private final Map<Parameter, Expr> derived;
    private final List<StepEstimator> preliminaries;

    private StepEstimator(
            EquationGroup group,
            Step step,
            Criterion criterion,
            Function<Sample, FeasibleSet> feasible,
            Map<Parameter, Expr> derived,
            List<StepEstimator> preliminaries) {
        this.group = group;
        this.step = step;
        this.criterion = criterion;
        this.feasible = feasible;
        this.derived = derived;
        this.preliminaries = preliminaries;
    }

    /** With some parameters held at given values, beside the group's restrictions. */
    static StepEstimator of(
            EquationSystem system,
            EquationGroup group,
            Step step,
            Map<Parameter, Double> held,
            int maxIterations,
            Compilations compiled) {
        List<Restriction> restrictions = Stream.concat(
                        group.restrictions(step).stream(),
                        held.entrySet().stream().map(one -> Restriction.fixing(one.getKey(), one.getValue())))
                .toList();
        Optional<FeasibleSet.Concavity> concavity =
                group instanceof WrittenStage stage && stage.isFirst(step) && held.isEmpty()
                        ? stage.spec()
                                .concaveAt()
                                .flatMap(period ->
                                        Slutsky.of(stage).map(matrix -> new FeasibleSet.Concavity(period, matrix)))
                        : Optional.empty();
        List<StepEstimator> preliminaries = step.preliminaries().stream()
                .filter(simpler -> group.equations().priors(step).isEmpty())
                .map(simpler -> preliminary(group, simpler, step, restrictions, maxIterations, compiled))
                .toList();
        return new StepEstimator(
                group,
                step,
                criterion(system, group, step, maxIterations, compiled),
                feasible(step, restrictions, concavity, compiled),
                step.part() == Step.Part.GOOD ? Map.of() : group.derived(step),
                preliminaries);
    }

    private static StepEstimator preliminary(
            EquationGroup group,
            Step simpler,
            Step whole,
            List<Restriction> restrictions,
            int maxIterations,
            Compilations compiled) {
        List<Restriction> own = onlyAbout(simpler, restrictions);
        return new StepEstimator(
                group,
                simpler,
                gaussian(group, simpler, whole, maxIterations, compiled),
                feasible(simpler, own, Optional.empty(), compiled),
                Map.of(),
                simpler.preliminaries().stream()
                        .map(simplest -> preliminary(group, simplest, whole, own, maxIterations, compiled))
                        .toList());
    }

    private static Criterion criterion(
            EquationSystem system, EquationGroup group, Step step, int maxIterations, Compilations compiled) {
        if (group instanceof EngelCurves curves) {
            return new SurveyCriterion(curves, step, maxIterations);
        }
        if (group instanceof HouseholdSystem households) {
            return new SystemCriterion(households, maxIterations);
        }
        if (group instanceof Block block) {
            return step.method() == Method.ML
                    ? new FullInformation(block, system.identities(), maxIterations)
                    : new LeastSquares(step, maxIterations);
        }
        if (!group.priors(step).isEmpty()) {
            return new PosteriorMode(
                    group,
                    step,
                    gaussian(group, step, step, maxIterations, compiled),
                    compiled.penalty(group.priors(step), step.parameters()),
                    maxIterations);
        }
        return group.walk(step)
                .<Criterion>map(walk -> new DiffuseLikelihood(step, walk, maxIterations))
                .orElseGet(() -> gaussian(group, step, step, maxIterations, compiled));
    }

    /** The variables that depend on the whole step's parameters are written out, since the frame cannot hold their values yet. */
    private static GaussianSystem gaussian(
            EquationGroup group, Step step, Step whole, int maxIterations, Compilations compiled) {
        List<Expr> residuals = group.spellOut(
                step.equations().stream().map(one -> one.equation().residual()).toList(), whole.parameters());
        return new GaussianSystem(step, compiled.design(residuals, step.parameters()), maxIterations);
    }

    /** Restrictions that name an earlier step's parameters are compiled anew for each sample. */
    private static Function<Sample, FeasibleSet> feasible(
            Step step,
            List<Restriction> restrictions,
            Optional<FeasibleSet.Concavity> concavity,
            Compilations compiled) {
        if (onlyAbout(step, restrictions).size() == restrictions.size()) {
            return new Fixed(compiled.feasible(step, restrictions, concavity));
        }
        return sample -> new FeasibleSet(
                step, restrictions.stream().map(one -> one.with(sample.known())).toList(), concavity);
    }

    private static List<Restriction> onlyAbout(Step step, List<Restriction> restrictions) {
        Set<Parameter> own = new HashSet<>(step.parameters());
        return restrictions.stream()
                .filter(restriction -> own.containsAll(restriction.excess().find(Parameter.class)))
                .toList();
    }

    /**
     * The fewest periods that the step and its simpler versions can be fitted to; 0 if that cannot be told before
     * earlier steps are fitted.
     */
    int periodsNeeded(Sample sample) {
        return Math.max(
                preliminaries.stream()
                        .mapToInt(simpler -> simpler.periodsNeeded(sample))
                        .max()
                        .orElse(0),
                feasible instanceof Fixed fixed ? criterion.periodsNeeded(fixed.set, sample) : 0);
    }

    /** Restrictions that are the same for every sample. */
    private record Fixed(FeasibleSet set) implements Function<Sample, FeasibleSet> {
        @Override
        public FeasibleSet apply(Sample sample) {
            return set;
        }
    }

    StepEstimator lastPreliminary() {
        return preliminaries.get(preliminaries.size() - 1);
    }

    StepFit fit(Sample sample) {
        FeasibleSet set = feasible.apply(sample);
        Optimum optimum =
                criterion.optimise(set, sample, () -> starts(set.space().free(), sample));
        Inference inference = new Inference(set.covariance(optimum.covariance()), optimum.point(), optimum.bindings());
        int rows = sample.rows().length;
        double factor = step.method().isSingleEquation() && !(criterion instanceof PosteriorMode)
                ? optimum.residualVariance() * rows / (rows - inference.freeParameters())
                : 1;
        StepFit fit = new StepFit(
                step,
                sample.rows(),
                inference.freeParameters(),
                inference.bindingBounds(),
                optimum.logLikelihood().applyAsDouble(inference.point()),
                optimum.iterations(),
                inference.estimates(step.parameters(), derived, set.loadings(), sample.known(), factor),
                inference.covariance(factor),
                Stream.concat(
                                optimum.warnings().stream(),
                                OtherMaxima.describe(group, step, optimum, set, sample).stream())
                        .toList(),
                Map.of(),
                List.of(),
                OptionalDouble.empty());
        return optimum.completion().apply(fit, inference);
    }

    /** A guess alone; or else the estimates of the simpler steps; or else the step's own starts and any hints. */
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
        return Stream.concat(
                        step.starts().stream()
                                .map(start -> free.stream()
                                        .mapToDouble(p -> sample.mean(start.getOrDefault(p, Constant.ZERO)))
                                        .toArray()),
                        sample.hints().stream().map(hint -> pick(free, hint)))
                .toList();
    }

    private static double[] pick(List<Parameter> free, Map<Parameter, Double> values) {
        return free.stream()
                .mapToDouble(parameter -> values.getOrDefault(parameter, 0.0))
                .toArray();
    }
}
