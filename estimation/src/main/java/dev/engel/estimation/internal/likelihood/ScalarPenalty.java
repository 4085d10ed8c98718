package dev.engel.estimation.internal.likelihood;

import dev.engel.numerics.internal.Matrices;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The penalty for one bound or one nonlinear equality. */
public final class ScalarPenalty implements Penalty {
    private final Function<double[], SmoothFunction.At> excess;
    private final boolean bound;
    private double multiplier;
    private double stiffness = Double.MIN_NORMAL;

    public ScalarPenalty(Function<double[], SmoothFunction.At> excess, boolean bound) {
        this.excess = excess;
        this.bound = bound;
    }

    /** How hard the constraint pushes back. A bound never pulls. */
    private double force(double overstep) {
        double force = multiplier + stiffness * overstep;
        return bound ? Math.max(0, force) : force;
    }

    @Override
    public double value(double[] point) {
        double force = force(excess.apply(point).value());
        return (force - multiplier) * (force + multiplier) / (2 * stiffness);
    }

    @Override
    public void addTo(Objective.Expansion expansion, double[] point) {
        SmoothFunction.At here = excess.apply(point);
        double force = force(here.value());
        if (!bound || force > 0) {
            Matrices.add(expansion.gradient(), force, here.gradient());
            Matrices.addOuter(expansion.information(), stiffness, here.gradient(), here.gradient());
            Matrices.addOuter(expansion.hessian(), stiffness, here.gradient(), here.gradient());
            here.addHessian(expansion.hessian(), force);
        }
    }

    @Override
    public void stiffen(double[] point, double strength, ToDoubleFunction<double[]> variance) {
        double wanted = strength / variance.applyAsDouble(excess.apply(point).gradient());
        stiffness = Math.max(stiffness, Double.isFinite(wanted) ? wanted : strength);
    }

    @Override
    public double update(double[] point) {
        double before = multiplier;
        multiplier = force(excess.apply(point).value());
        return Math.abs(multiplier - before) / Math.sqrt(stiffness);
    }

    @Override
    public List<Binding> bindings(double[] point) {
        SmoothFunction.At here = excess.apply(point);
        return bound && multiplier == 0 ? List.of() : List.of(new Binding(here.gradient(), here.value(), bound));
    }
}
