package dev.engel.model.internal.stage;

import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Equation;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.Step;
import java.util.List;
import java.util.Optional;

/** The link between budget shares and volumes, for the forms that explain shares. */
public final class Shares {
    private Shares() {}

    public static Variable of(String good) {
        return new Variable(good, "share");
    }

    /** Measures each share from its volume, and solves each volume from its share. */
    public static void write(Stage stage, GroupEquations equations) {
        for (String good : stage.goods()) {
            if (!stage.residual().equals(Optional.of(good))) {
                Equation identity = new Equation(
                        of(good).now(),
                        stage.price(good)
                                .times(stage.volume(good))
                                .over(stage.outlay().now()));
                equations.measure(Definition.of(of(good), identity));
                equations.solve(Definition.of(Variable.volume(good), identity));
            }
        }
        stage.residual().ifPresent(good -> {
            equations.measure(remainder(stage, good));
            Expr left = Variable.value(stage.name())
                    .now()
                    .minus(Expr.sum(
                            others(stage, good), other -> Variable.value(other).now()));
            equations.solve(new Definition(Variable.volume(good), left.over(stage.price(good))));
        });
        equations.solve(remainder(stage, stage.dropped()));
    }

    /** Lets a step's equations determine the shares in simulation. */
    public static void simulate(Step step, GroupEquations equations) {
        step.equations().forEach(behaviour -> equations.simulate(behaviour, of(behaviour.good())));
    }

    private static Definition remainder(Stage stage, String good) {
        return new Definition(
                of(good),
                Constant.ONE.minus(
                        Expr.sum(others(stage, good), other -> of(other).now())));
    }

    private static List<String> others(Stage stage, String good) {
        return stage.goods().stream().filter(other -> !other.equals(good)).toList();
    }
}
