package dev.engel.estimation.internal.staged;

import dev.engel.estimation.internal.step.FeasibleSet;
import dev.engel.estimation.internal.step.Optimum;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tells the user of another local maximum, and of how its elasticities differ. */
final class OtherMaxima {
    private static final int SHOWN = 3;

    private OtherMaxima() {}

    static Optional<String> describe(
            EquationGroup group, Step step, Optimum optimum, FeasibleSet feasible, Sample sample) {
        if (optimum.others().isEmpty() || sample.isDraw()) {
            return Optional.empty();
        }
        Optimum.Other other = optimum.others().get(0);
        Map<Parameter, Double> known = new HashMap<>(sample.known());
        Map<Parameter, Expr> quantities = new LinkedHashMap<>();
        if (group instanceof WrittenStage stage && step.part() != Step.Part.SHORT_RUN) {
            quantities.putAll(stage.elasticities(
                    (parameter, series) -> known.computeIfAbsent(parameter, key -> sample.lastYear(series)), false));
        }
        Map<Parameter, Double> here = values(step, feasible, optimum.point(), known);
        Map<Parameter, Double> there = values(step, feasible, other.point(), known);
        quantities.values().removeIf(formula -> !Double.isFinite(formula.valueAt(here) - formula.valueAt(there)));
        boolean ofElasticities = !quantities.isEmpty();
        if (!ofElasticities) {
            step.parameters().forEach(parameter -> quantities.put(parameter, parameter));
        }
        List<String> differences = quantities.entrySet().stream()
                .sorted(Comparator.comparingDouble(one ->
                        -Math.abs(one.getValue().valueAt(here) - one.getValue().valueAt(there))))
                .limit(SHOWN)
                .map(one -> one.getKey() + " is " + Words.number(one.getValue().valueAt(there), 2) + " against "
                        + Words.number(one.getValue().valueAt(here), 2))
                .toList();
        return Optional.of("Step " + step.name() + " has another local maximum, with a log-likelihood that is lower by "
                + Words.number(other.shortfall(), 2)
                + (optimum.others().size() > 1 ? ", and " + (optimum.others().size() - 1) + " more below that" : "")
                + ". The estimates are at the highest that was found. At the other, "
                + (ofElasticities ? "the last year's elasticities differ: " : "")
                + Words.list(differences) + ". Restrictions or priors can settle which you believe.");
    }

    private static Map<Parameter, Double> values(
            Step step, FeasibleSet feasible, double[] point, Map<Parameter, Double> known) {
        Map<Parameter, Double> values = new HashMap<>(known);
        double[] all = feasible.loadings().expand(point);
        IntStream.range(0, all.length).forEach(a -> values.put(step.parameters().get(a), all[a]));
        return values;
    }
}
