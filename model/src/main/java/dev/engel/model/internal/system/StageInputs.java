package dev.engel.model.internal.system;

import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.ChainedPrice;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.Measurement;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** The observed series that the stages of a tree read, with the lags at which they need them. */
final class StageInputs {
    private final Map<Variable, Expr> measured = new HashMap<>();
    private final Set<LaggedVariable> seen = new HashSet<>();
    private final Map<Variable, NavigableSet<Integer>> lags = new LinkedHashMap<>();

    private StageInputs() {}

    static Map<Variable, NavigableSet<Integer>> of(List<WrittenStage> stages, List<Definition> accounts) {
        StageInputs inputs = new StageInputs();
        List<GroupEquations> all = stages.stream().map(WrittenStage::equations).toList();
        List<Step> steps =
                all.stream().flatMap(equations -> equations.steps().stream()).toList();
        List<Expr> links = new ArrayList<>();
        for (Measurement one : all.stream()
                .flatMap(equations -> equations.measurements().stream())
                .toList()) {
            // A chained index can start in any period, so only its simulation needs the period before.
            if (one instanceof ChainedPrice chained) {
                links.add(chained.formula());
            }
            inputs.measured.put(
                    one.variable(), one instanceof ChainedPrice chained ? chained.deflator() : one.formula());
        }
        steps.forEach(step ->
                step.equations().forEach(one -> inputs.trace(one.equation().residual(), 0)));
        steps.forEach(step -> links.addAll(step.instruments()));
        accounts.forEach(account -> links.add(account.formula()));
        all.forEach(equations -> links.addAll(equations.alsoRead()));
        all.forEach(equations -> equations
                .walks()
                .values()
                .forEach(walk -> links.add(walk.level().now())));
        links.forEach(link -> inputs.trace(link, 0));
        return inputs.lags;
    }

    /** Follows measurements back to the data, adding up the lags on the way. */
    private void trace(Expr expr, int lag) {
        for (LaggedVariable read : expr.find(LaggedVariable.class)) {
            Expr formula = measured.get(read.variable());
            if (formula == null) {
                lags.computeIfAbsent(read.variable(), key -> new TreeSet<>()).add(lag + read.lag());
            } else if (seen.add(new LaggedVariable(read.variable(), lag + read.lag()))) {
                trace(formula, lag + read.lag());
            }
        }
    }
}
