package dev.engel.model.internal.forms.detailed;

import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.Response;
import dev.engel.model.internal.stage.Shares;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.StepWriter;
import java.util.List;
import java.util.Map;

/** An Engel curve without prices: each share against the log of total real consumption per head (A3). */
public record Piglog() implements Demand {

    @Override
    public String keyword() {
        return "piglog";
    }

    @Override
    public String label() {
        return "PIGLOG";
    }

    @Override
    public String description() {
        return "PIGLOG Engel curves";
    }

    @Override
    public List<String> notation() {
        return List.of("w[i] = constant[i] + beta[i] ln(Σj q[j])", "where w is budget share, and q is volume per head");
    }

    @Override
    public Sides write(Stage stage, String good, StepWriter step, GroupEquations equations) {
        Expr consumption =
                Unscaled.volumeSum(stage, equations).over(stage.population()).log();
        Variable share = Unscaled.share(good);
        return new Sides(
                "budget share",
                share,
                share.now(),
                List.of(
                        step.declare("constant", good),
                        step.declare("beta", good).times(consumption)));
    }

    @Override
    public Map<Response, Expr> responses(Stage stage, String good) {
        return Map.of(
                Response.ENGEL,
                Constant.ONE.plus(
                        stage.parameter("beta", good).over(Shares.of(good).now())));
    }
}
