package dev.engel.model.internal.forms.detailed;

import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.GroupEquations;
import java.util.Map;
import java.util.function.Predicate;

/** What a good's own equation gives, before the goods are scaled to add up. In history it is what was observed. */
final class Unscaled {
    private Unscaled() {}

    static Variable share(String good) {
        return new Variable(good, "unscaled_share");
    }

    static Variable volume(String good) {
        return new Variable(good, "unscaled_volume");
    }

    /** The plain sum of the stage's volumes (A4). */
    static Expr volumeSum(Stage stage, GroupEquations equations) {
        Variable sum = new Variable(stage.name(), "volume_sum");
        return equations.defines(sum) ? sum.now() : equations.define(sum, Expr.sum(stage.goods(), stage::volume));
    }

    /** Scales every good by one factor, so that they exhaust the stage's spending (A15). Takes what each equation explains. */
    static void addUp(Stage stage, Map<String, Variable> explained, GroupEquations equations) {
        Expr outlay = stage.outlay().now();
        Predicate<String> isShare = good -> share(good).equals(explained.get(good));
        Expr scale = equations.define(
                new Variable(stage.name(), "scale"),
                Constant.ONE.over(Expr.sum(
                        stage.goods(),
                        good -> isShare.test(good)
                                ? share(good).now()
                                : stage.price(good).times(volume(good).now()).over(outlay))));
        for (String good : stage.goods()) {
            Expr unscaled = isShare.test(good)
                    ? share(good).now().times(outlay).over(stage.price(good))
                    : volume(good).now();
            equations.solve(new Definition(Variable.volume(good), unscaled.times(scale)));
        }
    }
}
