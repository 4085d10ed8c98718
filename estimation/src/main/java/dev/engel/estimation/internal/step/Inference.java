package dev.engel.estimation.internal.step;

import dev.engel.estimation.internal.likelihood.CovarianceMatrix;
import dev.engel.estimation.internal.likelihood.Loadings;
import dev.engel.estimation.internal.likelihood.Penalty;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.numerics.internal.Matrices;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Standard errors and statuses at an optimum, allowing for the constraints that bind there. Each, with gradient g, takes the
 * covariance V to {@code V - V g g' V / (g' V g)}, as in restricted least squares (Aitchison and Silvey 1958). Derived values
 * get theirs by the delta method. */
public final class Inference {
    /** A variance that a constraint has cut to this share of itself is zero. */
    private static final double PINNED = 1e-9;
    /** A value held by a constraint is shown with this many digits, which drops the rounding noise of the search. */
    private static final MathContext TIDY = new MathContext(12);

    private final double[] point;
    private final Covariance unconstrained;
    private final Covariance underEqualities;
    private final Covariance covariance;
    private int equalities;
    private int bounds;

    /** Takes the covariance without constraints, and moves the point exactly onto those that bind. */
    public Inference(Covariance unconstrained, double[] optimum, List<Penalty.Binding> bindings) {
        this.unconstrained = unconstrained;
        point = optimum.clone();
        underEqualities = impose(
                unconstrained,
                bindings.stream().filter(binding -> !binding.bound()).toList(),
                optimum);
        covariance = impose(
                underEqualities,
                bindings.stream().filter(Penalty.Binding::bound).toList(),
                optimum);
    }

    private Covariance impose(Covariance before, List<Penalty.Binding> bindings, double[] optimum) {
        if (bindings.isEmpty()) {
            return before;
        }
        double[][] matrix = Matrices.copy(before.matrix());
        double[][] atFirst = unconstrained.matrix();
        for (Penalty.Binding binding : bindings) {
            double[] normal = binding.gradient();
            double[] along = Matrices.times(matrix, normal);
            double variance = Matrices.dot(normal, along);
            if (variance > PINNED * Matrices.dot(normal, Matrices.times(atFirst, normal))) {
                double[] moved = point.clone();
                Matrices.add(moved, -1, optimum);
                Matrices.add(point, -(binding.excess() + Matrices.dot(normal, moved)) / variance, along);
                Matrices.addOuter(matrix, -1 / variance, along, along);
                bounds += binding.bound() ? 1 : 0;
                equalities += binding.bound() ? 0 : 1;
            }
        }
        return before.with(matrix);
    }

    public double[] point() {
        return point;
    }

    public int bindingBounds() {
        return bounds;
    }

    public int freeParameters() {
        return point.length - equalities - bounds;
    }

    /** The covariance, times a factor for degrees of freedom. */
    public Covariance covariance(double factor) {
        return factor == 1 ? covariance : covariance.with(Matrices.scaled(covariance.matrix(), factor));
    }

    /** The estimates of some parameters, then of those derived from them. */
    public Map<Parameter, Estimate> estimates(
            List<Parameter> parameters,
            Map<Parameter, Expr> derived,
            Loadings loadings,
            Map<Parameter, Double> known,
            double factor) {
        double[] all = loadings.expand(point);
        return covariance.ofFree() instanceof CovarianceMatrix.Deferred && derived.isEmpty()
                ? new DeferredEstimates(parameters, all, () -> estimates(parameters, all, derived, known, factor))
                : estimates(parameters, all, derived, known, factor);
    }

    private Map<Parameter, Estimate> estimates(
            List<Parameter> parameters,
            double[] all,
            Map<Parameter, Expr> derived,
            Map<Parameter, Double> known,
            double factor) {
        Map<Parameter, Estimate> estimates = new LinkedHashMap<>(2 * (all.length + derived.size()));
        for (int a = 0; a < all.length; a++) {
            Parameter parameter = parameters.get(a);
            estimates.put(parameter, estimate(all[a] + 0.0, false, under -> under.variance(parameter), factor));
        }
        if (!derived.isEmpty()) {
            Map<Parameter, Double> values = new HashMap<>(known);

            IntStream.range(0, all.length).forEach(a -> values.put(parameters.get(a), all[a]));
            derived.forEach((parameter, formula) -> estimates.put(parameter, estimate(formula, values, factor)));
        }
        return estimates;
    }

    /** The estimate of a parameter, or of a formula in parameters. */
    public Estimate estimate(Expr formula, Map<Parameter, Double> values, double factor) {
        Map<Parameter, Double> gradient = Covariance.gradient(formula, values);
        return estimate(
                formula.valueAt(values), !(formula instanceof Parameter), under -> under.variance(gradient), factor);
    }

    private Estimate estimate(
            double value, boolean derived, ToDoubleFunction<Covariance> varianceUnder, double factor) {
        double before = varianceUnder.applyAsDouble(unconstrained);
        if (before == 0) {
            return new Estimate(derived ? tidy(value, 0) : value, Double.NaN, Estimate.Status.IMPOSED);
        }
        double variance = equalities + bounds == 0 ? before : varianceUnder.applyAsDouble(covariance);
        if (variance <= PINNED * before) {
            boolean imposed = varianceUnder.applyAsDouble(underEqualities) <= PINNED * before;
            return new Estimate(
                    tidy(value, Math.sqrt(before)),
                    Double.NaN,
                    imposed ? Estimate.Status.IMPOSED : Estimate.Status.AT_BOUND);
        }
        return new Estimate(
                value, Math.sqrt(factor * variance), derived ? Estimate.Status.DERIVED : Estimate.Status.ESTIMATED);
    }

    private static double tidy(double value, double scale) {
        if (!Double.isFinite(value)) {
            return value;
        }
        return Math.abs(value) <= PINNED * scale
                ? 0
                : BigDecimal.valueOf(value).round(TIDY).doubleValue();
    }
}
