package dev.engel.estimation.internal.likelihood;

import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;

/** A function to minimise, on the scale of minus a log-likelihood. */
public interface Objective {
    /**
     * The function around a point.
     *
     * @param information the Gauss-Newton part of the Hessian, which is never indefinite
     */
    record Expansion(double value, double[] gradient, double[][] hessian, double[][] information) {}

    /** NaN where the function is not defined. */
    double value(double[] point);

    /** Only for points where the function is defined. */
    Expansion expand(double[] point);

    /** Adds the derivatives at a point to those of another function, and gives the value. */
    default double addTo(Expansion sum, double[] point) {
        Expansion own = expand(point);
        Matrices.add(sum.gradient, 1, own.gradient);
        for (int a = 0; a < point.length; a++) {
            Matrices.add(sum.hessian[a], 1, own.hessian[a]);
            Matrices.add(sum.information[a], 1, own.information[a]);
        }
        return own.value;
    }

    /** The expansion of a function that has its own {@link #addTo}. */
    static Expansion expandAlone(Objective function, double[] point) {
        int size = point.length;
        Expansion own = new Expansion(0, new double[size], Matrices.zeros(size, size), Matrices.zeros(size, size));
        return new Expansion(function.addTo(own, point), own.gradient, own.hessian, own.information);
    }

    /** The sum of this function and another. */
    default Objective plus(Objective other) {
        Objective own = this;
        return new Objective() {
            @Override
            public double value(double[] point) {
                return own.value(point) + other.value(point);
            }

            @Override
            public Expansion expand(double[] point) {
                Expansion one = own.expand(point);
                return new Expansion(one.value + other.addTo(one, point), one.gradient, one.hessian, one.information);
            }
        };
    }

    /** This function times a factor. */
    default Objective times(double factor) {
        Objective own = this;
        return new Objective() {
            @Override
            public double value(double[] point) {
                return factor * own.value(point);
            }

            @Override
            public Expansion expand(double[] point) {
                Expansion one = own.expand(point);
                return new Expansion(
                        factor * one.value,
                        Arrays.stream(one.gradient)
                                .map(derivative -> factor * derivative)
                                .toArray(),
                        Matrices.scaled(one.hessian, factor),
                        Matrices.scaled(one.information, factor));
            }
        };
    }

    /** This function without its second derivatives, so that Newton's method takes Gauss-Newton steps. */
    default Objective gaussNewton() {
        Objective own = this;
        return new Objective() {
            @Override
            public double value(double[] point) {
                return own.value(point);
            }

            @Override
            public Expansion expand(double[] point) {
                Expansion one = own.expand(point);
                for (int a = 0; a < point.length; a++) {
                    System.arraycopy(one.information[a], 0, one.hessian[a], 0, point.length);
                }
                return one;
            }
        };
    }
}
