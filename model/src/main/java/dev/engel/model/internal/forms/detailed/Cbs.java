package dev.engel.model.internal.forms.detailed;

import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.Extras;
import dev.engel.model.internal.stage.Response;
import dev.engel.model.internal.stage.Shares;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.Method;
import dev.engel.model.internal.step.StepWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The CBS system under preference independence, in differences (A5 to A10).
 *
 * @param perHead whether real spending is taken per head; the paper's is not
 * @param instrument the column of real income, if its growth per head is to stand in for that of real spending
 */
public record Cbs(int lag, boolean perHead, Optional<String> instrument) implements Demand {
    private static final String BETA = "beta";
    private static final String NU = "nu";
    private static final String RHO = "rho";

    @Override
    public String keyword() {
        return instrument.isPresent() ? "cbs-iv" : "cbs";
    }

    @Override
    public String label() {
        return instrument.isPresent() ? "CBS IV" : "CBS";
    }

    @Override
    public String description() {
        return "CBS with independent preferences" + (instrument.isPresent() ? ", and income as the instrument" : "");
    }

    @Override
    public List<String> notation() {
        return List.of(
                "w̄[i] Δln(q[i] / Q) = beta[i] Δln Q + nu[i] Δln(p[i] / P)",
                "where w̄ is the mean of the two budget shares, P is Stone's index, Q is spending over P"
                        + (perHead ? ", both volumes are per head" : "") + ", and Δ spans "
                        + Words.count(lag, "period"));
    }

    @Override
    public Sides write(Stage stage, String good, StepWriter step, GroupEquations equations) {
        Variable index = new Variable(stage.name(), "log_price_index");
        if (!equations.defines(index)) {
            equations.define(
                    index,
                    Expr.sum(
                            stage.goods(),
                            each -> Shares.of(each)
                                    .now()
                                    .times(stage.price(each).log())));
        }
        Expr real = stage.outlay().now().log().minus(index.now());
        Expr growth = (perHead ? real.minus(stage.population().log()) : real).change(lag);
        Expr relativePrice = stage.price(good).log().minus(index.now()).change(lag);
        instrument.ifPresent(income -> step.instrument(
                List.of(Extras.column(income).over(stage.population()).log().change(lag), relativePrice)));
        Expr share = Shares.of(good).now();
        Variable volume = Unscaled.volume(good);
        Expr left = Expr.of(0.5)
                .times(share.plus(share.lagged(lag)))
                .times(volume.now()
                        .log()
                        .minus(stage.volume(good).log().lagged(lag))
                        .minus(real.change(lag)));
        return new Sides(
                "weighted change in the volume share",
                volume,
                left,
                List.of(
                        step.declare(BETA, good).times(growth),
                        step.declare(NU, good).times(relativePrice)));
    }

    @Override
    public void derive(Stage stage, List<String> goods, GroupEquations equations) {
        Expr sum = Expr.sum(goods, good -> stage.parameter(NU, good));
        equations.derive(stage.parameter(RHO), sum.negate());
        equations.derive(stage.parameter("frisch"), Constant.ONE.over(sum));
    }

    @Override
    public Map<Response, Expr> responses(Stage stage, String good) {
        Expr share = Shares.of(good).now();
        Expr marginalShare = stage.parameter(BETA, good).plus(share);
        return Map.of(
                Response.ENGEL,
                marginalShare.over(share),
                Response.SLUTSKY,
                stage.parameter(NU, good)
                        .plus(stage.parameter(RHO).times(marginalShare.times(marginalShare)))
                        .over(share));
    }

    @Override
    public boolean isDifferenced() {
        return true;
    }

    @Override
    public Expr regressor(Expr term) {
        return term.change(lag);
    }

    @Override
    public Method method() {
        return instrument.isPresent() ? Method.TWO_STAGE : Method.OLS;
    }
}
