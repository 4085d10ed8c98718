package dev.engel.estimation.internal.staged;

import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.likelihood.Design;
import dev.engel.estimation.internal.likelihood.Loadings;
import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.estimation.internal.likelihood.Objective;
import dev.engel.estimation.internal.likelihood.Penalty;
import dev.engel.estimation.internal.likelihood.Residuals;
import dev.engel.estimation.internal.step.Covariance;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.Inference;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.ParameterSpace;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.numerics.internal.Matrices;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Puts the user's values in place of estimates once a stage is fitted, and lets the constants make up for them. */
final class Overrides {
    private Overrides() {}

    /** Takes the fits of the stage's steps, and a sample that knows all their values. */
    static List<StepFit> apply(WrittenStage stage, List<StepFit> fits, Sample sample) {
        Map<Parameter, Double> values = new HashMap<>(sample.known());
        List<ParameterSpace> spaces = new ArrayList<>();
        for (StepFit fit : fits) {
            Set<Parameter> own = new HashSet<>(fit.step().parameters());
            List<Restriction> restrictions = new ArrayList<>(stage.restrictions(fit.step()).stream()
                    .filter(r -> r.origin().kind() != Restriction.Kind.GIVEN
                            && !r.bound()
                            && own.containsAll(r.excess().find(Parameter.class)))
                    .toList());
            overridden(stage, fit)
                    .forEach((parameter, value) -> restrictions.add(Restriction.fixing(parameter, value)));
            // Solving the restrictions again moves a symmetric twin too, and leaves adding up to the dropped good.
            ParameterSpace space = ParameterSpace.of(fit.step().parameters(), restrictions);
            space.forms()
                    .forEach((parameter, form) ->
                            values.put(parameter, form.toExpr().valueAt(sample.known())));
            spaces.add(space);
        }
        if (stage.spec().coefficients().recentre()) {
            stage.equations()
                    .constants()
                    .forEach((family, step) ->
                            spaces.forEach(space -> recentre(stage, step, family, space, sample, values)));
        }
        return fits.stream().map(fit -> restate(stage, fit, values)).toList();
    }

    private static Map<Parameter, Double> overridden(WrittenStage stage, StepFit fit) {
        Map<Parameter, Double> own = new LinkedHashMap<>(stage.fixed().overrides());
        own.keySet().retainAll(fit.step().parameters());
        return own;
    }

    /** Chooses the constants that bring the fitted values closest to what they were, which keeps their means. */
    private static void recentre(
            WrittenStage stage,
            Step step,
            String family,
            ParameterSpace space,
            Sample sample,
            Map<Parameter, Double> values) {
        List<Parameter> constants = space.free().stream()
                .filter(parameter -> parameter.family().equals(family))
                .toList();
        if (constants.isEmpty()) {
            return;
        }
        List<Expr> changes = stage
                .spellOut(
                        step.equations().stream()
                                .map(one -> one.equation().right())
                                .toList(),
                        values.keySet())
                .stream()
                .map(fitted -> space.inFree(fitted).minus(fitted.with(sample.known())))
                .toList();
        Objective squares = new Residuals(
                        new Design(changes, constants),
                        new Loadings(ParameterSpace.of(constants, List.of())),
                        sample.frame(),
                        sample.rows(),
                        values)
                .sumOfSquares(Matrices.identity(changes.size()));
        Newton.Result result = Newton.minimise(
                squares,
                constants.stream()
                        .mapToDouble(parameter -> parameter.valueAt(values))
                        .toArray(),
                EstimationOptions.DEFAULT.maxIterations());
        if (!result.converged()) {
            throw new NoSolutionException("In stage " + stage.name() + ", " + Words.list(constants)
                    + " cannot be re-centred on this sample. Set recentre = false.");
        }
        IntStream.range(0, constants.size()).forEach(k -> values.put(constants.get(k), result.point()[k]));
        space.forms()
                .forEach(
                        (parameter, form) -> values.put(parameter, form.toExpr().valueAt(values)));
    }

    /** The fit with its new values, and with standard errors given that the overridden ones are known. */
    private static StepFit restate(WrittenStage stage, StepFit fit, Map<Parameter, Double> values) {
        Covariance covariance = fit.covariance();
        List<Penalty.Binding> held = overridden(stage, fit).keySet().stream()
                .map(parameter -> covariance.loadings().getOrDefault(parameter, Map.of()))
                .map(weights -> new Penalty.Binding(
                        covariance.free().stream()
                                .mapToDouble(free -> weights.getOrDefault(free, 0.0))
                                .toArray(),
                        0,
                        false))
                .toList();
        Inference inference =
                new Inference(covariance, new double[covariance.free().size()], held);
        Map<Parameter, Estimate> estimates = new LinkedHashMap<>(fit.estimates());
        fit.step()
                .parameters()
                .forEach(parameter -> estimates.put(parameter, inference.estimate(parameter, values, 1)));
        if (!held.isEmpty()) {
            stage.derived(fit.step())
                    .forEach((parameter, formula) -> estimates.put(parameter, inference.estimate(formula, values, 1)));
        }
        estimates.replaceAll((parameter, estimate) -> fit.estimate(parameter).status() == Estimate.Status.AT_BOUND
                        && !stage.fixed().overrides().containsKey(parameter)
                ? new Estimate(estimate.value(), Double.NaN, Estimate.Status.AT_BOUND)
                : estimate);
        return fit.with(estimates, inference.covariance(1));
    }
}
