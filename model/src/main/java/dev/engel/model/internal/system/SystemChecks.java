package dev.engel.model.internal.system;

import dev.engel.internal.Faults;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Measurement;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.model.internal.tree.Closure;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds what is wrong between the components of a model, where each is right on its own. */
final class SystemChecks {
    private SystemChecks() {}

    static void check(EquationSystem system, Faults faults) {
        ModelDefinition model = system.model();
        List<Variable> derived =
                system.ownSeries().derived().stream().map(Measurement::variable).toList();
        if (faults.count() == 0
                && system.groups().isEmpty()
                && system.ownEndogenous().isEmpty()) {
            faults.add("the model has no equation. Add a table such as [equation.consumption].");
        }
        if (model.recipe().annual()
                && (system.hasOwnEquations() || system.ownColumns().containsValue(true))) {
            faults.add(
                    "data.annual cannot tell whether to sum or to average the series of an equation. Give annual data.");
        }
        if (!model.data().dated()
                && (model.data().sample().isPresent()
                        || !model.data().excluded().isEmpty()
                        || !model.data().dummies().isEmpty()
                        || system.blocks().stream()
                                .anyMatch(block -> block.terms().sample().isPresent()))) {
            faults.add(
                    "data.periods is false, so there can be no sample, exclude or dummies. Select the rows in the data file.");
        }
        repeated(system.ownEndogenous())
                .forEach(variable -> faults.add(variable
                        + " is determined by two equations. Remove one, or name another series in its explains."));
        repeated(derived)
                .forEach(variable ->
                        faults.add(variable + " is made by [durables], so it cannot be under [derived] too."));
        derived.stream()
                .filter(variable -> !variable.role().isEmpty())
                .forEach(variable -> faults.add(
                        variable.equals(Variable.OWN_TREND)
                                ? "the stages use trend, so it cannot be under [derived]. Choose another name."
                                : variable + " belongs to the budget tree, so it cannot be under [derived]."));
        if (!system.tree().isEmpty() && (system.hasOwnEquations() || !derived.isEmpty())) {
            checkAgainstTree(system, faults);
        }
    }

    private static void checkAgainstTree(EquationSystem system, Faults faults) {
        BudgetTree tree = system.tree();
        Set<Variable> settable =
                tree.leaves().stream().map(Variable::price).collect(Collectors.toCollection(HashSet::new));
        for (String root : tree.roots()) {
            List<Variable> totals =
                    Stream.of(Closure.values()).map(closure -> closure.of(root)).toList();
            settable.addAll(totals);
            if (system.ownEndogenous().containsAll(totals)) {
                faults.add(
                        "equations set both " + Words.list(totals) + ", but the budget tree gives one from the other.");
            }
        }
        system.ownEndogenous().stream()
                .filter(variable -> !variable.role().isEmpty() && !settable.contains(variable))
                .forEach(variable -> faults.add(variable + " is determined by the budget tree. An equation may set "
                        + Variable.value(tree.root()) + ", " + Variable.volume(tree.root())
                        + " or the price of a good."));
        system.columns()
                .forEach(name -> system.ownSeries()
                        .nestBehind(Variable.column(name))
                        .ifPresent(nest -> faults.add("a stage reads " + name + ", which is made from " + nest
                                + ". That is known only once the stages are fitted."
                                + " Make it from the series of single goods, or from values.")));
    }

    private static Stream<Variable> repeated(List<Variable> variables) {
        Set<Variable> seen = new HashSet<>();
        return variables.stream().filter(variable -> !seen.add(variable)).distinct();
    }
}
