package dev.engel.model.internal.stage;

import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.step.ParameterScope;
import java.util.function.Function;

/**
 * The linear expenditure system of Stone (1954), {@code q[i] = need[i] + marginal_share[i] (v - Σj p[j] need[j]) / p[i]}, with
 * the habits of Pollak (1970), {@code need[i] = minimum[i] + habit[i] q[i](-1)}. A stage writes it in shares, where spending
 * and prices are 1, and the durables write it in quantities.
 */
public final class StoneGeary {
    public static final String MINIMUM = "minimum";
    public static final String HABIT = "habit";
    public static final String MARGINAL_SHARE = "marginal_share";

    /** Whether needs follow earlier consumption. */
    public enum Dynamics {
        STATIC,
        HABITS
    }

    private StoneGeary() {}

    public static Expr habit(ParameterScope scope, String good, Dynamics dynamics) {
        return dynamics == Dynamics.HABITS ? scope.parameter(HABIT, good) : Constant.ZERO;
    }

    public static Expr need(ParameterScope scope, String good, Dynamics dynamics, Expr earlierConsumption) {
        return scope.parameter(MINIMUM, good).plus(habit(scope, good, dynamics).times(earlierConsumption));
    }

    /** Supernumerary spending: what is left once every need is paid for. */
    public static Expr supernumerary(ParameterScope scope, Expr spending, Function<String, Expr> costOfNeed) {
        return spending.minus(Expr.sum(scope.goods(), costOfNeed));
    }

    public static Expr demand(ParameterScope scope, String good, Expr need, Expr supernumerary, Expr price) {
        return need.plus(
                scope.parameter(MARGINAL_SHARE, good).times(supernumerary).over(price));
    }
}
