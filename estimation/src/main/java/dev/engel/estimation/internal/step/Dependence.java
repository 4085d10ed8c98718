package dev.engel.estimation.internal.step;

import static java.util.Objects.requireNonNull;

import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.ParameterSpace;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The weight of each parameter of a step on the free ones, by name and by position. Immutable. */
final class Dependence {
    /** Some weights, and the positions of the free parameters that they are on. */
    record Row(int[] at, double[] weights) {
        /** Adds a multiple of the weights to some sums, and its absolute values to their sizes. */
        void addTo(double[] sums, double[] sizes, double factor) {
            for (int k = 0; factor != 0 && k < at.length; k++) {
                sums[at[k]] += factor * weights[k];
                sizes[at[k]] += Math.abs(factor * weights[k]);
            }
        }
    }

    private static final Row NONE = new Row(new int[0], new double[0]);

    final List<Parameter> free;
    final Map<Parameter, Map<Parameter, Double>> loadings;
    private final Map<Parameter, Row> rows = new HashMap<>();

    Dependence(List<Parameter> free, Map<Parameter, Map<Parameter, Double>> loadings) {
        this.free = free;
        this.loadings = loadings;
        Map<Parameter, Integer> positions = new HashMap<>();
        free.forEach(parameter -> positions.put(parameter, positions.size()));
        loadings.forEach((parameter, weights) -> {
            Row row = new Row(new int[weights.size()], new double[weights.size()]);
            int k = 0;
            for (Map.Entry<Parameter, Double> weight : weights.entrySet()) {
                row.at[k] = requireNonNull(positions.get(weight.getKey()));
                row.weights[k++] = weight.getValue();
            }
            rows.put(parameter, row);
        });
    }

    static Dependence of(ParameterSpace space) {
        Map<Parameter, Map<Parameter, Double>> loadings = new LinkedHashMap<>();
        space.forms().forEach((parameter, form) -> loadings.put(parameter, form.weights()));
        return new Dependence(space.free(), loadings);
    }

    /** Empty for a parameter of another step. */
    Row row(Parameter parameter) {
        return rows.getOrDefault(parameter, NONE);
    }
}
