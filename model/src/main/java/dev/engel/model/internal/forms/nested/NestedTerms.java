package dev.engel.model.internal.forms.nested;

import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.Extras;
import dev.engel.model.internal.stage.Stage;
import java.util.List;

/** The parts of a nested CES that both its fit and its balancing are written in. */
record NestedTerms(NestedCes form, Stage stage) {
    static final String CONSTANT = "constant";
    static final String SIGMA = "sigma";
    static final String ADJUSTMENT = "adjustment";

    static LaggedVariable logShare(String good) {
        return new Variable(good, "log_share").now();
    }

    static LaggedVariable priceEffect(String good) {
        return new Variable(good, "price_effect").now();
    }

    static LaggedVariable logTrend(String good) {
        return new Variable(good, "log_trend").now();
    }

    Expr relativePrice(String good) {
        return stage.price(good).over(stage.price(stage.name()));
    }

    /** What a share is multiplied by to be a share of spending. */
    Expr weight(String good) {
        return form.shares() == NestedCes.Units.VOLUME ? relativePrice(good) : Constant.ONE;
    }

    List<String> seasons() {
        return form.seasonal() ? stage.seasonsFrom(1) : List.of();
    }

    Expr season(String good) {
        return stage.row("season", good, Extras.dummies(seasons()));
    }

    Expr meanGap(String good) {
        return form.dynamics() == NestedCes.Dynamics.ECM && form.balancing().trendCorrection()
                ? stage.parameter("mean_gap", good)
                : Constant.ZERO;
    }

    Expr alpha(String good) {
        return stage.parameter(CONSTANT, good).minus(meanGap(good));
    }

    Expr equilibrium(String good) {
        return Expr.sum(List.of(stage.parameter(CONSTANT, good), priceEffect(good), logTrend(good), season(good)));
    }
}
