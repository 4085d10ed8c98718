package dev.engel.estimation.internal.step;

import dev.engel.model.internal.expression.Derivatives;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.ParameterSpace;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The covariance of a step's parameters.
 *
 * @param matrix the covariance of the free ones
 * @param loadings the weight of each parameter on the free ones
 */
public record Covariance(List<Parameter> free, double[][] matrix, Map<Parameter, Map<Parameter, Double>> loadings) {
    /** A slope this small beside the terms that make it up is rounding error. */
    private static final double CANCELLED = 1e-9;

    public static Covariance of(ParameterSpace space, double[][] matrix) {
        Map<Parameter, Map<Parameter, Double>> loadings = new LinkedHashMap<>();
        space.forms().forEach((parameter, form) -> loadings.put(parameter, form.weights()));
        return new Covariance(space.free(), matrix, loadings);
    }

    /** The slope by each free parameter of a function with these slopes by the step's parameters. */
    private Map<Parameter, Double> reduce(Map<Parameter, Double> gradient) {
        Map<Parameter, Double> reduced = new LinkedHashMap<>();
        Map<Parameter, Double> sizes = new HashMap<>();
        gradient.forEach((parameter, derivative) -> loadings.getOrDefault(parameter, Map.of())
                .forEach((to, weight) -> {
                    reduced.merge(to, derivative * weight, Double::sum);
                    sizes.merge(to, Math.abs(derivative * weight), Double::sum);
                }));
        reduced.entrySet()
                .removeIf(derivative ->
                        Math.abs(derivative.getValue()) <= CANCELLED * sizes.getOrDefault(derivative.getKey(), 0.0));
        return reduced;
    }

    /** The covariances of some functions, from their slopes by the step's parameters. */
    public double[][] of(List<Map<Parameter, Double>> gradients) {
        List<Map<Parameter, Double>> reduced =
                gradients.stream().map(this::reduce).toList();
        int[][] positions = reduced.stream()
                .map(derivatives ->
                        derivatives.keySet().stream().mapToInt(free::indexOf).toArray())
                .toArray(int[][]::new);
        double[][] derivatives = reduced.stream()
                .map(one -> one.values().stream()
                        .mapToDouble(derivative -> derivative)
                        .toArray())
                .toArray(double[][]::new);
        double[][] result = new double[derivatives.length][derivatives.length];
        for (int i = 0; i < derivatives.length; i++) {
            for (int j = 0; j <= i; j++) {
                for (int a = 0; a < derivatives[i].length; a++) {
                    for (int b = 0; b < derivatives[j].length; b++) {
                        result[i][j] +=
                                derivatives[i][a] * matrix[positions[i][a]][positions[j][b]] * derivatives[j][b];
                    }
                }
                result[j][i] = result[i][j];
            }
        }
        return result;
    }

    public double variance(Map<Parameter, Double> gradient) {
        Map<Parameter, Double> reduced = gradient.size() == 1 ? Map.of() : reduce(gradient);
        double factor = 1;
        if (gradient.size() == 1) {
            // Most are of one parameter, where nothing can cancel.
            Map.Entry<Parameter, Double> only = gradient.entrySet().iterator().next();
            reduced = loadings.getOrDefault(only.getKey(), Map.of());
            factor = only.getValue() * only.getValue();
        }
        int[] positions = new int[reduced.size()];
        double[] derivatives = new double[reduced.size()];
        int count = 0;
        double variance = 0;
        for (Map.Entry<Parameter, Double> derivative : reduced.entrySet()) {
            positions[count] = free.indexOf(derivative.getKey());
            derivatives[count] = derivative.getValue();
            for (int b = 0; b <= count; b++) {
                variance += (b == count ? 1 : 2)
                        * derivatives[count]
                        * matrix[positions[count]][positions[b]]
                        * derivatives[b];
            }
            count++;
        }
        return factor * variance;
    }

    /** The variance of any function from its slopes by some parameters, in their order. For dense slopes, and many of them. */
    public ToDoubleFunction<double[]> variances(List<Parameter> parameters) {
        Map<Parameter, Integer> positions = new HashMap<>();
        free.forEach(parameter -> positions.put(parameter, positions.size()));
        List<Map<Parameter, Double>> rows = parameters.stream()
                .map(parameter -> loadings.getOrDefault(parameter, Map.<Parameter, Double>of()))
                .toList();
        int[][] places = rows.stream()
                .map(row -> row.keySet().stream()
                        .mapToInt(on -> positions.getOrDefault(on, -1))
                        .toArray())
                .toArray(int[][]::new);
        double[][] weights = rows.stream()
                .map(row -> row.values().stream().mapToDouble(weight -> weight).toArray())
                .toArray(double[][]::new);
        return gradient -> {
            double[] reduced = new double[free.size()];
            for (int a = 0; a < gradient.length; a++) {
                for (int k = 0; k < places[a].length; k++) {
                    reduced[places[a][k]] += weights[a][k] * gradient[a];
                }
            }
            return Math.max(0, Matrices.quadraticForm(matrix, reduced));
        };
    }

    /** The step's parameters after the free ones are moved by the given amounts. */
    public Map<Parameter, Double> move(Map<Parameter, Double> values, Map<Parameter, Double> moves) {
        Map<Parameter, Double> moved = new HashMap<>(values);
        loadings.forEach((parameter, weights) -> weights.forEach((on, weight) -> {
            if (moves.containsKey(on)) {
                moved.merge(parameter, weight * moves.get(on), Double::sum);
            }
        }));
        return moved;
    }

    /** With one more free parameter, which moves with the others by these slopes, and has a variance of its own besides. */
    public Covariance joinedBy(Parameter parameter, double[] derivatives, double ownVariance) {
        int last = free.size();
        double[] cross = Matrices.times(matrix, derivatives);
        double[][] wider = new double[last + 1][];
        Arrays.setAll(wider, a -> Arrays.copyOf(a < last ? matrix[a] : cross, last + 1));
        IntStream.range(0, last).forEach(a -> wider[a][last] = cross[a]);
        wider[last][last] = ownVariance + Matrices.dot(derivatives, cross);
        Map<Parameter, Map<Parameter, Double>> more = new LinkedHashMap<>(loadings);
        more.put(parameter, Map.of(parameter, 1.0));
        return new Covariance(Stream.concat(free.stream(), Stream.of(parameter)).toList(), wider, more);
    }

    public Covariance with(double[][] other) {
        return new Covariance(free, other, loadings);
    }

    /** The slopes of an expression by its parameters, at their values. */
    public static Map<Parameter, Double> gradient(Expr expr, Map<Parameter, Double> values) {
        if (expr instanceof Parameter parameter) {
            return Map.of(parameter, 1.0);
        }
        Map<Parameter, Double> gradient = new LinkedHashMap<>();
        new Derivatives(Parameter.class::isInstance)
                .gradient(expr)
                .forEach((by, derivative) -> gradient.put((Parameter) by, derivative.valueAt(values)));
        return gradient;
    }
}
