package dev.engel.simulation.internal;

import dev.engel.model.internal.block.Market;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.OwnInputs;
import dev.engel.model.internal.tree.Closure;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Some inputs that rise together by 1%.
 *
 * @param words the inputs in a message
 * @param ofTreeAlone whether only the budget tree is solved, with its total and its prices given
 * @param given variables whose equations, if they have any, are switched off
 */
record ElasticityShock(String name, String words, List<Variable> inputs, boolean ofTreeAlone, Set<Variable> given) {

    /** Each good's price, the total, and then every other input of the model's own equations. */
    static List<ElasticityShock> all(EquationSystem system, Closure closure) {
        boolean treeAlone = !system.tree().isEmpty() && !system.hasDurablesOnTop();
        Optional<Market> market = system.market();
        List<ElasticityShock> shocks = new ArrayList<>();
        // A price changes with the total given, as it does in a tree alone.
        BiFunction<String, List<Variable>, ElasticityShock> price = (good, prices) -> new ElasticityShock(
                good,
                "the price of " + good,
                prices,
                treeAlone && system.tree().leaves().contains(good),
                Stream.concat(prices.stream(), market.map(Market::total).stream())
                        .collect(Collectors.toSet()));
        system.tree().leaves().forEach(leaf -> shocks.add(price.apply(leaf, List.of(Variable.price(leaf)))));
        market.stream()
                .flatMap(one -> one.goods().stream())
                .filter(good -> !system.tree().isRoot(good.name()))
                .forEach(good -> shocks.add(price.apply(good.name(), good.prices())));
        (treeAlone ? Optional.of(system.given(closure)) : market.map(Market::total))
                .ifPresent(total -> shocks.add(new ElasticityShock(
                        ElasticityTable.TOTAL, "the total", List.of(total), treeAlone, Set.of(total))));
        if (system.hasOwnEquations()) {
            Set<Variable> others = shocks.stream()
                    .flatMap(shock -> shock.inputs.stream())
                    .collect(Collectors.toCollection(HashSet::new));
            market.map(Market::deflator).ifPresent(others::add);
            system.model().data().dummies().keySet().forEach(dummy -> others.add(Variable.column(dummy)));
            others.addAll(List.of(Variable.TREND, Variable.OWN_TREND));
            OwnInputs inputs = new OwnInputs(system);
            inputs.all().stream()
                    .filter(input -> !others.contains(input) && !inputs.follows(input))
                    .filter(input -> shocks.stream().noneMatch(shock -> shock.name.equals(input.toString())))
                    .forEach(input -> shocks.add(
                            new ElasticityShock(input.toString(), input.toString(), List.of(input), false, Set.of())));
        }
        return shocks;
    }
}
