package dev.engel.estimation.internal.likelihood;

import dev.engel.numerics.internal.Matrices;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The Powell-Hestenes-Rockafellar penalty for one equality {@code c = 0} or one bound {@code c <= 0}. With the multiplier m and the
 * penalty parameter r it is {@code (n^2 - m^2) / (2 r)}, where the next multiplier n is {@code m + r c}, and for a bound at least 0.
 * Its gradient is n times that of c. See Nocedal and Wright, Numerical Optimization, 2006, chapter 17.
 */
public final class ScalarPenalty implements Penalty {
    private final Function<double[], SmoothFunction.At> excess;
    private final boolean bound;
    private double multiplier;
    private double penaltyParameter = Double.MIN_NORMAL;

    public ScalarPenalty(Function<double[], SmoothFunction.At> excess, boolean bound) {
        this.excess = excess;
        this.bound = bound;
    }

    /** The multiplier of a bound is never negative. */
    private double nextMultiplier(double violation) {
        double nextMultiplier = multiplier + penaltyParameter * violation;
        return bound ? Math.max(0, nextMultiplier) : nextMultiplier;
    }

    @Override
    public double value(double[] point) {
        double nextMultiplier = nextMultiplier(excess.apply(point).value());
        return (nextMultiplier - multiplier) * (nextMultiplier + multiplier) / (2 * penaltyParameter);
    }

    @Override
    public void addTo(Objective.Expansion expansion, double[] point) {
        SmoothFunction.At here = excess.apply(point);
        double nextMultiplier = nextMultiplier(here.value());
        if (!bound || nextMultiplier > 0) {
            Matrices.add(expansion.gradient(), nextMultiplier, here.gradient());
            Matrices.addOuter(expansion.information(), penaltyParameter, here.gradient(), here.gradient());
            Matrices.addOuter(expansion.hessian(), penaltyParameter, here.gradient(), here.gradient());
            here.addHessian(expansion.hessian(), nextMultiplier);
        }
    }

    @Override
    public void raisePenaltyParameter(double[] point, double strength, ToDoubleFunction<double[]> variance) {
        double wanted = strength / variance.applyAsDouble(excess.apply(point).gradient());
        penaltyParameter = Math.max(penaltyParameter, Double.isFinite(wanted) ? wanted : strength);
    }

    @Override
    public double update(double[] point) {
        double before = multiplier;
        multiplier = nextMultiplier(excess.apply(point).value());
        return Math.abs(multiplier - before) / Math.sqrt(penaltyParameter);
    }

    @Override
    public List<Binding> bindings(double[] point) {
        SmoothFunction.At here = excess.apply(point);
        return bound && multiplier == 0 ? List.of() : List.of(new Binding(here.gradient(), here.value(), bound));
    }
}
