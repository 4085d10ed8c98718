package dev.engel.estimation.internal.likelihood;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** A constraint as a term of an augmented Lagrangian, with its own multiplier and penalty parameter. For one search. */
public interface Penalty {
    /** The gradient of an active constraint, and its value, which is positive where a bound is violated. */
    record Binding(double[] gradient, double excess, boolean bound) {}

    double value(double[] point);

    /** Adds the derivatives of the penalty to those of the objective. */
    void addTo(Objective.Expansion expansion, double[] point);

    /** Raises the penalty parameter to at least the strength over the constraint's variance, given the variance along any gradient. */
    void raisePenaltyParameter(double[] point, double strength, ToDoubleFunction<double[]> variance);

    /** Updates the multiplier. Gives its change over the root of the penalty parameter, which is 0 at a solution. */
    double update(double[] point);

    List<Binding> bindings(double[] point);
}
