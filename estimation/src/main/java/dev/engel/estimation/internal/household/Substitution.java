package dev.engel.estimation.internal.household;

import static java.util.Objects.requireNonNull;

import dev.engel.estimation.internal.likelihood.Objective;
import dev.engel.estimation.internal.step.FeasibleSet;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.ParameterSpace;
import dev.engel.model.internal.step.Step;
import dev.engel.numerics.internal.Decompositions;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A survey problem's coordinates as an affine function of the parameters that the restrictions leave free.
 *
 * @param directions a row for each free parameter
 */
record Substitution(double[] origin, double[][] directions) {

    /** Takes each of the step's parameters as weights on the coordinates. */
    static Substitution of(Step step, Map<Parameter, double[]> loadings, FeasibleSet feasible) {
        // Without the parameters that adding up gives, the weights form a square matrix.
        List<Parameter> basis =
                ParameterSpace.of(step.parameters(), step.theory()).free();
        List<Parameter> free = feasible.space().free();
        double[][] forms = basis.stream()
                .map(parameter -> requireNonNull(feasible.space().forms().get(parameter)))
                .map(form -> DoubleStream.concat(
                                DoubleStream.of(form.constant()),
                                free.stream().mapToDouble(one -> form.weights().getOrDefault(one, 0.0)))
                        .toArray())
                .toArray(double[][]::new);
        double[][] solved = Matrices.transpose(
                Decompositions.solve(basis.stream().map(loadings::get).toArray(double[][]::new), forms)
                        .orElseThrow());
        return new Substitution(solved[0], Arrays.copyOfRange(solved, 1, solved.length));
    }

    double[] expand(double[] free) {
        double[] point = origin.clone();
        IntStream.range(0, free.length).forEach(a -> Matrices.add(point, free[a], directions[a]));
        return point;
    }

    /** The covariance of the coordinates, from that of the free parameters. */
    double[][] spread(double[][] covariance) {
        return directions.length == 0
                ? new double[origin.length][origin.length]
                : SurveyCriterion.sandwiched(Matrices.transpose(directions), covariance);
    }

    /** An objective of the coordinates, as one of the free parameters. */
    Objective of(Objective inner) {
        return new Objective() {
            @Override
            public double value(double[] free) {
                return inner.value(Substitution.this.expand(free));
            }

            @Override
            public Expansion expand(double[] free) {
                Expansion here = inner.expand(Substitution.this.expand(free));
                double[][] information = SurveyCriterion.sandwiched(directions, here.information());
                return new Expansion(
                        here.value(),
                        Matrices.times(directions, here.gradient()),
                        Matrices.copy(information),
                        information);
            }
        };
    }
}
