package dev.engel.simulation.internal.scenario;

import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.Shares;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The equations of a system in which some volumes are given. Each held good gets a shift in its share, which is solved
 * for. The other goods of its stage pay for it in proportion to their shares a period earlier, so the result does not
 * depend on which good is dropped.
 */
final class HeldGoods {
    private HeldGoods() {}

    /** The volume that the good must have. */
    static Variable target(String good) {
        return new Variable(good, "held_volume");
    }

    /** 1 in the periods when the good is held, otherwise 0. */
    static Variable active(String good) {
        return new Variable(good, "is_held");
    }

    static Variable shift(String good) {
        return new Variable(good, "held_shift");
    }

    static List<Definition> equations(EquationSystem system, List<Definition> solution, List<String> held) {
        Map<Expr, Expr> shifted = new HashMap<>();
        List<Definition> equations = new ArrayList<>();
        for (String good : held) {
            WrittenStage stage = system.stages().stream()
                    .filter(one -> one.stage().goods().contains(good))
                    .findFirst()
                    .orElseThrow();
            for (Behaviour behaviour : stage.equations().behaviours()) {
                Expr weight = behaviour.good().equals(good)
                        ? Constant.ONE
                        : system.isFittedAlone(good)
                                ? Constant.ZERO // The scaling makes the others pay.
                                : stage.equations().equilibrium().isEmpty()
                                        ? Expr.of(-1)
                                        : Shares.of(behaviour.good())
                                                .now()
                                                .over(Shares.of(good).now().minus(Constant.ONE))
                                                .lagged(1);
                Expr addFactor = behaviour.addFactor().now();
                shifted.put(
                        addFactor,
                        shifted.getOrDefault(addFactor, addFactor)
                                .plus(weight.times(shift(good).now())));
            }
            Expr shortfall = Constant.ONE.minus(
                    Variable.volume(good).now().over(target(good).now()));
            equations.add(new Definition(
                    shift(good), active(good).now().times(shift(good).now().plus(shortfall))));
        }
        solution.forEach(one -> equations.add(
                new Definition(one.variable(), one.formula().replace(leaf -> shifted.getOrDefault(leaf, leaf)))));
        return equations;
    }
}
