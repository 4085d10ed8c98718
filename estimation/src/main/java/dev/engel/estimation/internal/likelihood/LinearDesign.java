package dev.engel.estimation.internal.likelihood;

import static java.util.Objects.requireNonNull;

import dev.engel.model.internal.expression.Evaluator;
import dev.engel.numerics.internal.Matrices;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A linear design under its restrictions, which make regressors out of its columns. Homogeneity, for one, turns each log price into
 * its difference from the last. It holds no data.
 */
record LinearDesign(LinearTerms terms, List<Combination> regressors) {
    /** A weighted sum of columns. The first weight is 1, so that multiples of one regressor are equal. */
    record Combination(List<Integer> columns, List<Double> weights) {}

    /** Takes the design's coefficients, at any point. */
    static LinearDesign of(Design design, Loadings loadings, Evaluator coefficients) {
        List<Map<Integer, NavigableMap<Integer, Double>>> byParameter = new ArrayList<>();
        for (int a = 0; a < loadings.size(); a++) {
            byParameter.add(new TreeMap<>());
        }
        for (Design.Term term : design.jacobianTerms()) {
            int[] free = loadings.free(term.first());
            for (int k = 0; k < free.length; k++) {
                byParameter
                        .get(free[k])
                        .computeIfAbsent(term.equation(), key -> new TreeMap<>())
                        .merge(
                                term.column(),
                                loadings.weights(term.first())[k] * coefficients.output(term.coefficient()),
                                Double::sum);
            }
        }
        Map<Combination, Integer> regressors = new LinkedHashMap<>();
        List<LinearTerms.Term> terms = new ArrayList<>();
        for (int a = 0; a < loadings.size(); a++) {
            int parameter = a;
            byParameter.get(a).forEach((equation, amounts) -> {
                amounts.values().removeIf(amount -> amount == 0);
                if (!amounts.isEmpty()) {
                    double first = amounts.firstEntry().getValue();
                    amounts.replaceAll((column, amount) -> amount / first);
                    Combination regressor =
                            new Combination(List.copyOf(amounts.keySet()), List.copyOf(amounts.values()));
                    regressors.putIfAbsent(regressor, regressors.size());
                    terms.add(new LinearTerms.Term(
                            parameter, equation, requireNonNull(regressors.get(regressor)), first));
                }
            });
        }
        return new LinearDesign(
                new LinearTerms(terms, loadings.size(), design.equations(), regressors.size()),
                List.copyOf(regressors.keySet()));
    }

    double[] regressor(int k, double[][] columns) {
        Combination sum = regressors.get(k);
        double[] values = columns[sum.columns.get(0)].clone();
        for (int part = 1; part < sum.columns.size(); part++) {
            Matrices.add(values, sum.weights.get(part), columns[sum.columns.get(part)]);
        }
        return values;
    }
}
