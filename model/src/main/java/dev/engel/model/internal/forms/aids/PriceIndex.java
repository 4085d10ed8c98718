package dev.engel.model.internal.forms.aids;

import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.stage.LastYear;
import dev.engel.model.internal.stage.Shares;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.step.GroupEquations;
import java.util.function.Function;

/**
 * The index that deflates a stage's spending. Its base, if it needs one, is the first row of the data or, under the
 * standard priors, the last fitted year.
 */
public enum PriceIndex {
    STONE("Σj w[j] ln p[j]"),
    LAGGED_STONE("Σj w[j](lagged) ln p[j]"),
    PAASCHE("Σj w[j] ln(p[j] / base_price[j])"),
    LASPEYRES("Σj base_share[j] ln(p[j] / base_price[j])"),
    SIMPLE_LASPEYRES("Σj base_share[j] ln p[j]"),
    TORNQVIST("Σj ½ (w[j] + base_share[j]) ln(p[j] / base_price[j])"),
    /** The exact index, which makes the system nonlinear in its parameters. */
    TRANSLOG("alpha0 + Σj alpha[j] ln p[j] + ½ Σj Σk gamma[j,k] ln p[j] ln p[k]"),
    /** The price of the last good. */
    NUMERAIRE("ln p[last]");

    private final String notation;

    PriceIndex(String notation) {
        this.notation = notation;
    }

    String notation() {
        return notation;
    }

    /** Whether the estimates change with the unit in which one price is quoted. */
    boolean dependsOnUnits() {
        return this == STONE || this == LAGGED_STONE;
    }

    /** The logarithm of the index. The intercepts are those of the share equations, which only the exact index needs. */
    Expr write(Stage stage, int lag, Function<String, Expr> intercepts, GroupEquations equations) {
        Function<String, Expr> share = good -> Shares.of(good).now();
        Function<String, Expr> log =
                good -> Levels.price(stage, good, equations).log();
        Function<String, Expr> baseShare = good -> stage.standardPriors()
                ? LastYear.of(stage, equations).share(good)
                : equations.calibrate(stage.parameter("base_share", good), share.apply(good));
        Function<String, Expr> sinceBase = stage.standardPriors()
                ? log
                : good -> stage.price(good)
                        .over(equations.calibrate(stage.parameter("base_price", good), stage.price(good)))
                        .log();
        return Expr.sum(stage.goods(), good -> switch (this) {
            case STONE -> share.apply(good).times(log.apply(good));
            case LAGGED_STONE -> share.apply(good).lagged(lag).times(log.apply(good));
            case PAASCHE -> share.apply(good).times(sinceBase.apply(good));
            case LASPEYRES -> baseShare.apply(good).times(sinceBase.apply(good));
            case SIMPLE_LASPEYRES -> baseShare.apply(good).times(log.apply(good));
            case TORNQVIST ->
                Expr.of(0.5)
                        .times(share.apply(good).plus(baseShare.apply(good)))
                        .times(sinceBase.apply(good));
            case TRANSLOG ->
                intercepts
                        .apply(good)
                        .plus(Expr.of(0.5)
                                .times(Expr.sum(
                                        stage.goods(),
                                        other -> stage.parameter("gamma", good, other)
                                                .times(log.apply(other)))))
                        .times(log.apply(good));
            case NUMERAIRE -> good.equals(stage.dropped()) ? log.apply(good) : Constant.ZERO;
        });
    }
}
