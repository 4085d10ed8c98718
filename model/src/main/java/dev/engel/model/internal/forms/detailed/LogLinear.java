package dev.engel.model.internal.forms.detailed;

import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.Response;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.Method;
import dev.engel.model.internal.step.StepWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Constant elasticities, with spending and the good's price deflated by the price of all other goods (A11 to A14). */
public record LogLinear(Level constant) implements Demand {
    static final String CONSTANT = "constant";
    private static final String ENGEL = "engel";
    private static final String OWN_PRICE = "own_price";

    /** How the constant behaves over time. */
    public enum Level {
        FIXED,
        RANDOM_WALK
    }

    boolean walks() {
        return constant == Level.RANDOM_WALK;
    }

    @Override
    public String keyword() {
        return walks() ? "random-walk" : "log-linear";
    }

    @Override
    public String label() {
        return walks() ? "Walk" : "Log-lin.";
    }

    @Override
    public String description() {
        return "Log-linear demand" + (walks() ? " with a random-walk constant" : "");
    }

    @Override
    public List<String> notation() {
        return List.of(
                "ln q[i] = " + (walks() ? "level[i]" : "constant[i]")
                        + " + engel[i] ln(v / P[i]) + own_price[i] ln(p[i] / P[i])",
                "where volume q and spending v are per head, p is price,"
                        + " and P[i] is the other goods' value over their volume"
                        + (walks() ? "; the level is a random walk, and constant[i] is its last value" : ""));
    }

    @Override
    public Sides write(Stage stage, String good, StepWriter step, GroupEquations equations) {
        Expr outlay = stage.outlay().now();
        Expr others = equations.define(
                new Variable(good, "price_of_others"),
                outlay.minus(stage.price(good).times(stage.volume(good)))
                        .over(Unscaled.volumeSum(stage, equations).minus(stage.volume(good))));
        List<Expr> terms = new ArrayList<>(walks() ? List.of() : List.of(step.declare(CONSTANT, good)));
        terms.add(step.declare(ENGEL, good)
                .times(outlay.over(stage.population()).over(others).log()));
        terms.add(step.declare(OWN_PRICE, good)
                .times(stage.price(good).over(others).log()));
        Variable volume = Unscaled.volume(good);
        return new Sides(
                "log volume per head",
                volume,
                volume.now().over(stage.population()).log(),
                terms);
    }

    @Override
    public Map<Response, Expr> responses(Stage stage, String good) {
        return Map.of(Response.ENGEL, stage.parameter(ENGEL, good), Response.COURNOT, stage.parameter(OWN_PRICE, good));
    }

    @Override
    public Method method() {
        return walks() ? Method.ML : Method.OLS;
    }
}
