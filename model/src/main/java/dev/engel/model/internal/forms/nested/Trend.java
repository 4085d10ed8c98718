package dev.engel.model.internal.forms.nested;

import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.stage.Extras;
import java.util.List;
import java.util.Optional;

/**
 * What moves one good's equilibrium share besides prices and income.
 *
 * @param terms dummies and columns, which enter the short run too
 */
record Trend(Optional<Logistic> logistic, List<String> terms, boolean autocorrelated) {
    /** A trend that levels off as log consumption per head passes {@code kappa1}. */
    record Logistic(double kappa1, double kappa2) {
        Expr of(Expr logIncome) {
            return Constant.ONE
                    .plus(logIncome.over(Expr.of(kappa1)).pow(Expr.of(-kappa2)))
                    .log()
                    .negate();
        }
    }

    static Trend read(Section section) {
        Optional<Double> kappa1 = section.number("kappa1");
        Optional<Double> kappa2 = section.number("kappa2");
        if (kappa1.isPresent() || kappa2.isPresent()) {
            section.require("kappa1", "4.2");
            section.require("kappa2", "20");
        }
        if (kappa1.filter(value -> value <= 0).isPresent()) {
            section.fault(
                    "kappa1", "must be positive, as log consumption per head must be. Change the units if it is not.");
        }
        Trend trend = new Trend(
                kappa1.flatMap(first -> kappa2.map(second -> new Logistic(first, second))),
                Extras.terms(section, "terms"),
                section.flag("autocorrelation", false));
        section.refuseOtherKeys();
        return trend;
    }
}
