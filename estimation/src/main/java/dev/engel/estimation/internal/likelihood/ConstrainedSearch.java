package dev.engel.estimation.internal.likelihood;

import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.Matrices;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Minimises under bounds and nonlinear equalities by the augmented Lagrangian method, or method of multipliers (Nocedal and Wright,
 * Numerical Optimization, 2006, chapter 17). Each round minimises the objective plus the {@link Penalty penalties} by {@link Newton},
 * and then updates the multipliers. The penalty parameters grow tenfold unless the constraints' residual has fallen twentyfold.
 *
 * <p>The scaling is Engel's own. A constraint with gradient a has the variance {@code v = a' I^-1 a}, with I the information. Its
 * penalty parameter is {@code strength / v}, so a violation of one standard error costs {@code strength / 2} in any units.
 */
public final class ConstrainedSearch implements Objective {
    private static final int MAX_ROUNDS = 40;
    private static final double FIRST_STRENGTH = 10;
    private static final double MAX_STRENGTH = 1e7;
    private static final double TOLERANCE = 1e-7;
    private static final double RIDGE = 1e-12;

    private final Objective objective;
    private final List<Penalty> penalties;

    public ConstrainedSearch(Objective objective, List<Penalty> penalties) {
        this.objective = objective;
        this.penalties = penalties;
    }

    /** The value in the result is the objective's own. */
    public Newton.Result minimise(double[] start, int maxIterations) {
        if (penalties.isEmpty() || !Double.isFinite(objective.value(start))) {
            return Newton.minimise(objective, start, maxIterations);
        }
        double[] point = start;
        double strength = FIRST_STRENGTH;
        double lastResidual = Double.POSITIVE_INFINITY;
        int iterations = 0;
        for (int round = 0; round < MAX_ROUNDS && iterations < maxIterations; round++) {
            raisePenaltyParameter(point, strength);
            // A soft penalty may let the search stray, so no round gets the whole allowance.
            Newton.Result result =
                    Newton.minimise(this, point, Math.min(maxIterations - iterations, 1 + maxIterations / 5));
            iterations += result.iterations();
            point = result.point();
            double residual = penalties.stream()
                    .mapToDouble(penalty -> penalty.update(result.point()))
                    .max()
                    .orElseThrow();
            if (!Double.isFinite(residual) || (result.converged() && residual < TOLERANCE)) {
                return new Newton.Result(point, objective.value(point), iterations, residual < TOLERANCE);
            }
            strength = residual > lastResidual / 20 ? Math.min(10 * strength, MAX_STRENGTH) : strength;
            lastResidual = residual;
        }
        return new Newton.Result(point, objective.value(point), iterations, false);
    }

    private void raisePenaltyParameter(double[] point, double strength) {
        double[][] information = objective.expand(point).information();
        for (int i = 0; i < information.length; i++) {
            information[i][i] = information[i][i] > 0 ? information[i][i] * (1 + RIDGE) : 1;
        }
        Optional<Cholesky> factor = Cholesky.of(information);
        penalties.forEach(penalty -> penalty.raisePenaltyParameter(
                point,
                strength,
                direction -> factor.map(f -> Matrices.dot(direction, f.solve(direction)))
                        .orElse(1.0)));
    }

    /** The directions held at the end of the search, equalities before bounds. */
    public List<Penalty.Binding> bindings(double[] point) {
        return penalties.stream()
                .flatMap(penalty -> penalty.bindings(point).stream())
                .sorted(Comparator.comparing(Penalty.Binding::bound))
                .toList();
    }

    @Override
    public double value(double[] point) {
        return objective.value(point)
                + penalties.stream()
                        .mapToDouble(penalty -> penalty.value(point))
                        .sum();
    }

    @Override
    public Expansion expand(double[] point) {
        Expansion plain = objective.expand(point);
        penalties.forEach(penalty -> penalty.addTo(plain, point));
        double value = plain.value()
                + penalties.stream()
                        .mapToDouble(penalty -> penalty.value(point))
                        .sum();
        return new Expansion(value, plain.gradient(), plain.hessian(), plain.information());
    }
}
