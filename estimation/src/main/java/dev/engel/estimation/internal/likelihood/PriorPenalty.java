package dev.engel.estimation.internal.likelihood;

import static java.util.Objects.requireNonNull;

import dev.engel.model.internal.expression.Derivatives;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Program;
import dev.engel.model.internal.restriction.Prior;
import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Minus the log of some normal priors: {@code r'r / 2}, with {@code r = (quantity - mean) / sd}. Compiled once, with exact
 * derivatives. Immutable.
 *
 * <p>A user's prior replaces what the standard priors say of its quantity, whether or not one of them is on that very quantity. Let J be
 * the Jacobian of the standard residuals and g the quantity's gradient, both at the start. Those residuals inform the quantity only
 * along {@code d = J (J'J)^-1 g}, so their part along d is removed. For linear quantities that divides the standard prior by its
 * marginal density, and keeps its conditional one.
 */
public final class PriorPenalty {
    private static final double RIDGE = 1e-12;

    /** A direction with less than this share of its length left is covered by the others. */
    private static final double COVERED = 1e-8;

    private final List<Prior> priors;
    private final Program program;
    private final List<Row> rows = new ArrayList<>();

    /**
     * Where one quantity and its derivatives are among the program's outputs.
     *
     * @param value the position of the quantity, after which come its derivatives by the parameters, and then the curvatures
     * @param curvatures the pairs of parameters whose second derivative is not zero
     */
    private record Row(int value, int[] parameters, List<int[]> curvatures) {}

    /** A gradient by the free parameters, without its zeros. */
    private record Sparse(int[] at, double[] values) {
        void addTo(double[] dense, double factor) {
            for (int a = 0; a < at.length; a++) {
                dense[at[a]] += factor * values[a];
            }
        }

        void addOuterTo(double[][] matrix, double factor, Sparse other) {
            for (int a = 0; a < at.length; a++) {
                other.addTo(matrix[at[a]], factor * values[a]);
            }
        }

        double dot(double[] dense) {
            double sum = 0;
            for (int a = 0; a < at.length; a++) {
                sum += values[a] * dense[at[a]];
            }
            return sum;
        }
    }

    public PriorPenalty(List<Prior> priors, List<Parameter> parameters) {
        this.priors = priors;
        Map<Expr, Integer> positions = new HashMap<>();
        parameters.forEach(parameter -> positions.put(parameter, positions.size()));
        Derivatives derivatives = new Derivatives(positions::containsKey);
        List<Expr> outputs = new ArrayList<>();
        for (Prior prior : priors) {
            Map<Expr, Expr> gradient = derivatives.gradient(prior.quantity());
            Row row = new Row(
                    outputs.size(),
                    gradient.keySet().stream().mapToInt(positions::get).toArray(),
                    new ArrayList<>());
            outputs.add(prior.quantity());
            outputs.addAll(gradient.values());
            gradient.forEach((first, slope) -> derivatives.gradient(slope).forEach((second, curvature) -> {
                row.curvatures.add(
                        new int[] {requireNonNull(positions.get(first)), requireNonNull(positions.get(second))});
                outputs.add(curvature);
            }));
            rows.add(row);
        }
        program = Program.of(outputs, new LinkedHashSet<>(parameters));
    }

    /**
     * The penalty as a function of the free parameters, for one thread.
     *
     * @param start a standard prior that has no value there is dropped, since the restrictions have put its quantity out of its range
     * @param scale the factor on the sd of the priors that are tightened
     */
    public Objective on(Frame frame, Map<Parameter, Double> known, Loadings loadings, double[] start, double scale) {
        Evaluator evaluator = program.bind(frame, known);
        evaluator.load(0);
        return new Bound(evaluator, loadings, start, scale);
    }

    private final class Bound implements Objective {
        private final Evaluator evaluator;
        private final Loadings loadings;
        private final double[] weights = new double[priors.size()];

        /** Orthonormal directions among the standard residuals that the user's priors have replaced. */
        private final List<double[]> replaced = new ArrayList<>();

        Bound(Evaluator evaluator, Loadings loadings, double[] start, double scale) {
            this.evaluator = evaluator;
            this.loadings = loadings;
            evaluator.solveAt(loadings.expand(start));
            Arrays.setAll(
                    weights,
                    k -> isUsers(k) || Double.isFinite(evaluator.output(rows.get(k).value))
                            ? 1 / priors.get(k).sd(scale)
                            : 0);
            if (!isUsers(0) && isUsers(priors.size() - 1)) {
                replace();
            }
        }

        private boolean isUsers(int k) {
            return priors.get(k).kind() == Prior.Kind.USER;
        }

        private void replace() {
            List<Sparse> jacobian = jacobian();
            double[][] precision = new double[loadings.size()][loadings.size()];
            IntStream.range(0, rows.size())
                    .filter(k -> !isUsers(k))
                    .forEach(k -> jacobian.get(k).addOuterTo(precision, 1, jacobian.get(k)));
            IntStream.range(0, precision.length)
                    .forEach(a -> precision[a][a] = precision[a][a] > 0 ? precision[a][a] * (1 + RIDGE) : RIDGE);
            Cholesky.of(precision)
                    .ifPresent(factor -> IntStream.range(0, rows.size())
                            .filter(this::isUsers)
                            .forEach(own -> {
                                double[] gradient = new double[precision.length];
                                jacobian.get(own).addTo(gradient, 1);
                                double[] along = factor.solve(gradient);
                                double[] direction = IntStream.range(0, rows.size())
                                        .mapToDouble(k ->
                                                isUsers(k) ? 0 : jacobian.get(k).dot(along))
                                        .toArray();
                                double variance = Matrices.dot(direction, direction);
                                // The two are equal, unless the standard priors leave the quantity free.
                                if (variance > Matrices.dot(gradient, along) / 2) {
                                    double left = Matrices.dot(project(direction), direction);
                                    if (left > COVERED * variance) {
                                        replaced.add(Arrays.stream(direction)
                                                .map(x -> x / Math.sqrt(left))
                                                .toArray());
                                    }
                                }
                            }));
            // A prior that is replaced whole must not keep its quantity in its range.
            Arrays.setAll(
                    weights,
                    k -> replaced.stream()
                                            .mapToDouble(direction -> direction[k] * direction[k])
                                            .sum()
                                    > 1 - COVERED
                            ? 0
                            : weights[k]);
        }

        /** Removes the replaced directions from a vector, which is changed. */
        private double[] project(double[] vector) {
            replaced.forEach(direction -> Matrices.add(vector, -Matrices.dot(direction, vector), direction));
            return vector;
        }

        private double[] residuals(double[] point) {
            evaluator.solveAt(loadings.expand(point));
            double[] residuals = new double[rows.size()];
            for (int k = 0; k < residuals.length; k++) {
                residuals[k] = weights[k] == 0
                        ? 0
                        : weights[k]
                                * (evaluator.output(rows.get(k).value)
                                        - priors.get(k).mean());
            }
            return project(residuals);
        }

        private List<Sparse> jacobian() {
            List<Sparse> jacobian = new ArrayList<>(rows.size());
            double[] sums = new double[loadings.size()];
            int[] touched = new int[sums.length];
            boolean[] isTouched = new boolean[sums.length];
            for (int k = 0; k < rows.size(); k++) {
                Row row = rows.get(k);
                int count = 0;
                for (int a = 0; weights[k] > 0 && a < row.parameters.length; a++) {
                    Sparse loading = loading(row.parameters[a]);
                    loading.addTo(sums, weights[k] * evaluator.output(row.value + 1 + a));
                    for (int free : loading.at) {
                        if (!isTouched[free]) {
                            isTouched[free] = true;
                            touched[count++] = free;
                        }
                    }
                }
                Sparse gradient = new Sparse(Arrays.copyOf(touched, count), new double[count]);
                for (int b = 0; b < count; b++) {
                    gradient.values[b] = sums[touched[b]];
                    sums[touched[b]] = 0;
                    isTouched[touched[b]] = false;
                }
                jacobian.add(gradient);
            }
            return jacobian;
        }

        private Sparse loading(int parameter) {
            return new Sparse(loadings.free(parameter), loadings.weights(parameter));
        }

        @Override
        public double value(double[] point) {
            double[] residuals = residuals(point);
            return Matrices.dot(residuals, residuals) / 2;
        }

        @Override
        public Expansion expand(double[] point) {
            return Objective.expandAlone(this, point);
        }

        @Override
        public double addTo(Expansion sum, double[] point) {
            double[] residuals = residuals(point);
            List<Sparse> jacobian = jacobian();
            double[][] hessian = sum.hessian();
            for (int k = 0; k < residuals.length; k++) {
                jacobian.get(k).addTo(sum.gradient(), residuals[k]);
                jacobian.get(k).addOuterTo(sum.information(), 1, jacobian.get(k));
                jacobian.get(k).addOuterTo(hessian, 1, jacobian.get(k));
            }
            for (double[] direction : replaced) {
                double[] along = new double[point.length];
                IntStream.range(0, direction.length)
                        .forEach(k -> jacobian.get(k).addTo(along, direction[k]));
                Matrices.addOuter(sum.information(), -1, along, along);
                Matrices.addOuter(hessian, -1, along, along);
            }
            for (int k = 0; k < residuals.length; k++) {
                Row row = rows.get(k);
                int output = row.value + 1 + row.parameters.length;
                for (int[] pair : weights[k] == 0 ? List.<int[]>of() : row.curvatures) {
                    loading(pair[0])
                            .addOuterTo(
                                    hessian, residuals[k] * weights[k] * evaluator.output(output++), loading(pair[1]));
                }
            }
            return Matrices.dot(residuals, residuals) / 2;
        }
    }
}
