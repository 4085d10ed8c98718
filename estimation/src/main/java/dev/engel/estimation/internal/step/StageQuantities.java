package dev.engel.estimation.internal.step;

import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The parameters and the long-run elasticities of one fitted stage, by the names that a model file gives them. */
public final class StageQuantities {
    /** A variance that is this small beside the squared value is the rounding of a restriction. */
    private static final double FIXED = 1e-14;

    private final List<StepFit> steps;
    private final Map<Parameter, Double> values;
    private final Map<Parameter, Expr> elasticities;
    private final Map<Parameter, Expr> derived;

    /** Takes the stage's steps, and the frame that they were fitted to. */
    public StageQuantities(WrittenStage stage, List<StepFit> steps, Frame frame, boolean withCrossPrices) {
        this.steps = steps;
        values = StepFit.values(steps);
        Sample sample = new Sample(frame, steps.get(0).rows(), Map.copyOf(values), Map.of());
        elasticities = stage.elasticities(
                (figure, series) -> values.computeIfAbsent(figure, key -> sample.lastYear(series)), withCrossPrices);
        derived = stage.equations().derived();
    }

    public Set<Parameter> elasticities() {
        return elasticities.keySet();
    }

    /** The coefficients, with the figures of the last year. */
    public Map<Parameter, Double> values() {
        return values;
    }

    /** An expression with formulas in place of the derived parameters and the elasticities. */
    public Expr spelt(Expr named) {
        return named.replace(
                leaf -> elasticities.getOrDefault((Parameter) leaf, derived.getOrDefault((Parameter) leaf, leaf)));
    }

    /** By the delta method, with the steps taken as uncorrelated. */
    public Estimate estimate(Expr named) {
        Expr formula = spelt(named);
        double value = formula.valueAt(values);
        Map<Parameter, Double> gradient = Covariance.gradient(formula, values);
        double variance = steps.stream()
                .mapToDouble(step -> step.covariance().variance(gradient))
                .sum();
        return variance > FIXED * value * value
                ? new Estimate(value, Math.sqrt(variance), Estimate.Status.DERIVED)
                : new Estimate(value, Double.NaN, Estimate.Status.IMPOSED);
    }

    /** Those of the elasticities. */
    public Map<Parameter, Estimate> estimates() {
        Map<Parameter, Estimate> all = new LinkedHashMap<>();
        elasticities.keySet().forEach(name -> all.put(name, estimate(name)));
        return all;
    }
}
