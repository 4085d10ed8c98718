package dev.engel.estimation.internal.likelihood;

import static java.util.Objects.requireNonNull;

import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.LinearForm;
import dev.engel.model.internal.restriction.ParameterSpace;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Every parameter of a step as a constant plus weights on the free parameters, in arrays. */
public final class Loadings {
    private final double[] constants;
    private final int[][] free;
    private final double[][] weights;
    private final int size;
    private final Map<Design, Integer> needs = new ConcurrentHashMap<>();
    private final Map<Design, SparseJacobian> jacobians = new ConcurrentHashMap<>();

    private final Map<Design, LinearDesign> linear = new ConcurrentHashMap<>();

    public Loadings(ParameterSpace space) {
        Map<Parameter, Integer> positions = new HashMap<>();
        space.free().forEach(parameter -> positions.put(parameter, positions.size()));
        Collection<LinearForm> forms = space.forms().values();
        constants = forms.stream().mapToDouble(LinearForm::constant).toArray();
        free = forms.stream()
                .map(form -> form.weights().keySet().stream()
                        .mapToInt(p -> requireNonNull(positions.get(p)))
                        .toArray())
                .toArray(int[][]::new);
        weights = forms.stream()
                .map(form ->
                        form.weights().values().stream().mapToDouble(w -> w).toArray())
                .toArray(double[][]::new);
        size = positions.size();
    }

    /** All the parameters, from the free ones. */
    public double[] expand(double[] point) {
        double[] all = constants.clone();
        for (int a = 0; a < all.length; a++) {
            for (int k = 0; k < free[a].length; k++) {
                all[a] += weights[a][k] * point[free[a][k]];
            }
        }
        return all;
    }

    /** A design's Jacobian under these restrictions, for one thread. Its layout is worked out once. */
    SparseJacobian jacobianOf(Design design) {
        return new SparseJacobian(jacobians.computeIfAbsent(design, key -> new SparseJacobian(key, this)));
    }

    /** What {@link Residuals#periodsNeeded} gives for a design. That hardly depends on the data, so it is worked out once. */
    public int periodsNeeded(Design design, Frame frame, Map<Parameter, Double> known) {
        Integer need = needs.get(design);
        if (need == null) {
            Map<Parameter, Double> generic = new HashMap<>(known);
            design.others().forEach(parameter -> generic.putIfAbsent(parameter, 1 / Math.PI));
            need = new Residuals(design, this, frame, new int[0], generic).periodsNeeded();
            needs.put(design, need);
        }
        return need;
    }

    int size() {
        return size;
    }

    int[] free(int parameter) {
        return free[parameter];
    }

    double[] weights(int parameter) {
        return weights[parameter];
    }

    /** A linear design under these restrictions, from its coefficients. It is worked out once. */
    LinearDesign linear(Design design, Evaluator coefficients) {
        return linear.computeIfAbsent(design, key -> LinearDesign.of(key, this, coefficients));
    }
}
