package dev.engel.estimation.internal.step;

import dev.engel.estimation.internal.likelihood.CovarianceMatrix;
import dev.engel.model.internal.expression.Derivatives;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The covariance of a step's parameters: that of the free ones, and the weight of each parameter on those. Immutable. */
public final class Covariance {
    /** A derivative this small beside the terms that make it up is rounding error. */
    private static final double CANCELLED = 1e-9;

    private final Dependence dependence;
    private final CovarianceMatrix ofFree;

    Covariance(Dependence dependence, CovarianceMatrix ofFree) {
        this.dependence = dependence;
        this.ofFree = ofFree;
    }

    public Covariance(List<Parameter> free, CovarianceMatrix ofFree, Map<Parameter, Map<Parameter, Double>> loadings) {
        this(new Dependence(free, loadings), ofFree);
    }

    public Covariance(List<Parameter> free, double[][] matrix, Map<Parameter, Map<Parameter, Double>> loadings) {
        this(free, new CovarianceMatrix.Dense(matrix), loadings);
    }

    public List<Parameter> free() {
        return dependence.free;
    }

    public Map<Parameter, Map<Parameter, Double>> loadings() {
        return dependence.loadings;
    }

    public CovarianceMatrix ofFree() {
        return ofFree;
    }

    /** As {@link CovarianceMatrix#toArray}. */
    public double[][] matrix() {
        return ofFree.toArray();
    }

    /** The derivatives by the free parameters of a function with these derivatives by the step's parameters. */
    private Dependence.Row reduce(Map<Parameter, Double> gradient) {
        double[] sums = new double[free().size()];
        double[] sizes = new double[sums.length];
        gradient.forEach((parameter, derivative) -> dependence.row(parameter).addTo(sums, sizes, derivative));
        return sparse(sums, sizes);
    }

    private static Dependence.Row sparse(double[] sums, double[] sizes) {
        int[] at = new int[sums.length];
        int count = 0;
        for (int a = 0; a < sums.length; a++) {
            if (!(Math.abs(sums[a]) <= CANCELLED * sizes[a])) {
                at[count] = a;
                sums[count++] = sums[a];
            }
        }
        return new Dependence.Row(Arrays.copyOf(at, count), Arrays.copyOf(sums, count));
    }

    /** The covariances of some functions, from their derivatives by the step's parameters. */
    public double[][] of(List<Map<Parameter, Double>> gradients) {
        List<Dependence.Row> reduced = gradients.stream().map(this::reduce).toList();
        double[][] result = Matrices.zeros(reduced.size(), reduced.size());
        for (int i = 0; i < result.length; i++) {
            for (int j = 0; j <= i; j++) {
                result[i][j] = between(reduced.get(i), reduced.get(j));
                result[j][i] = result[i][j];
            }
        }
        return result;
    }

    private double between(Dependence.Row one, Dependence.Row other) {
        double sum = 0;
        for (int a = 0; a < one.at().length; a++) {
            for (int b = 0; b < other.at().length; b++) {
                sum += one.weights()[a] * ofFree.get(one.at()[a], other.at()[b]) * other.weights()[b];
            }
        }
        return sum;
    }

    private double variance(Dependence.Row row) {
        return ofFree.quadraticForm(row.at(), row.weights());
    }

    public double variance(Parameter parameter) {
        return variance(dependence.row(parameter));
    }

    public double variance(Map<Parameter, Double> gradient) {
        if (gradient.size() != 1) {
            return variance(reduce(gradient));
        }
        // Most are of one parameter, where nothing can cancel.
        Map.Entry<Parameter, Double> only = gradient.entrySet().iterator().next();
        return only.getValue() * only.getValue() * variance(only.getKey());
    }

    /** The variance of any function from its derivatives by some parameters, in their order. For many functions. */
    public ToDoubleFunction<double[]> variances(List<Parameter> parameters) {
        Dependence.Row[] rows = parameters.stream().map(dependence::row).toArray(Dependence.Row[]::new);
        return gradient -> {
            double[] sums = new double[free().size()];
            double[] sizes = new double[sums.length];
            for (int a = 0; a < rows.length; a++) {
                rows[a].addTo(sums, sizes, gradient[a]);
            }
            return Math.max(0, variance(sparse(sums, sizes)));
        };
    }

    /** The step's parameters after the free ones are moved by the given amounts. */
    public Map<Parameter, Double> move(Map<Parameter, Double> values, Map<Parameter, Double> moves) {
        Map<Parameter, Double> moved = new HashMap<>(values);
        loadings()
                .forEach((parameter, weights) -> weights.forEach((on, weight) -> {
                    if (moves.containsKey(on)) {
                        moved.merge(parameter, weight * moves.get(on), Double::sum);
                    }
                }));
        return moved;
    }

    /** With one more free parameter, which moves with the others by these derivatives, and has a variance of its own besides. */
    public Covariance joinedBy(Parameter parameter, double[] derivatives, double ownVariance) {
        int last = free().size();
        double[][] matrix = matrix();
        double[] cross = Matrices.times(matrix, derivatives);
        double[][] wider = new double[last + 1][];
        Arrays.setAll(wider, a -> Arrays.copyOf(a < last ? matrix[a] : cross, last + 1));
        IntStream.range(0, last).forEach(a -> wider[a][last] = cross[a]);
        wider[last][last] = ownVariance + Matrices.dot(derivatives, cross);
        Map<Parameter, Map<Parameter, Double>> more = new LinkedHashMap<>(loadings());
        more.put(parameter, Map.of(parameter, 1.0));
        return new Covariance(
                Stream.concat(free().stream(), Stream.of(parameter)).toList(), wider, more);
    }

    public Covariance with(double[][] other) {
        return new Covariance(dependence, new CovarianceMatrix.Dense(other));
    }

    /** The derivatives of an expression by its parameters, at their values. */
    public static Map<Parameter, Double> gradient(Expr expr, Map<Parameter, Double> values) {
        if (expr instanceof Parameter parameter) {
            return Map.of(parameter, 1.0);
        }
        Map<Parameter, Double> gradient = new LinkedHashMap<>();
        ToDoubleFunction<Expr> value = Expr.valuesAt(values);
        new Derivatives(Parameter.class::isInstance)
                .gradient(expr)
                .forEach((by, derivative) -> gradient.put((Parameter) by, value.applyAsDouble(derivative)));
        return gradient;
    }
}
