package dev.engel.model.internal.forms.nested;

import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.Prior;
import dev.engel.model.internal.stage.SigmaPrior;
import dev.engel.model.internal.stage.Speeds;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.step.StandardPriors;
import dev.engel.model.internal.step.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The standard priors of one step of a nested CES. They are those of the AIDS and the CES pair, in this form's parameters. */
final class NestedPriors {
    private static final double INCOME_SD = 0.5;
    private static final double SHORT_INCOME_SD = 0.3;
    private static final double PRICE_SPEED = 0.7;
    private static final double PRICE_SPEED_LOG_SD = 0.35;

    private NestedPriors() {}

    static StandardPriors of(NestedCes form, Stage stage, Step step) {
        List<Prior> priors = new ArrayList<>();
        List<Parameter> shown = new ArrayList<>();
        Map<Parameter, Expr> start = new HashMap<>(step.starts().get(0));
        for (Parameter parameter : step.parameters()) {
            switch (parameter.family()) {
                case NestedTerms.SIGMA -> {
                    priors.add(SigmaPrior.prior(parameter));
                    start.put(parameter, Expr.of(SigmaPrior.SIGMA));
                    shown.add(parameter);
                }
                case NestedTerms.ADJUSTMENT -> {
                    priors.add(Speeds.prior("ln(adjustment)", parameter, stage, form.lag()));
                    start.put(parameter, Expr.of(Speeds.perLag(stage, form.lag())));
                    shown.add(parameter);
                }
                case "price_speed" -> {
                    priors.add(Prior.standard(
                            "ln(price_speed)", parameter.log(), Math.log(PRICE_SPEED), PRICE_SPEED_LOG_SD));
                    start.put(parameter, Expr.of(PRICE_SPEED));
                }
                case "income" -> priors.add(Prior.standard("income", parameter, 0, INCOME_SD));
                case "short_income" ->
                    priors.add(Prior.standard(
                            "short_income - income",
                            parameter.minus(stage.parameter(
                                    "income", parameter.indices().get(0))),
                            0,
                            SHORT_INCOME_SD));
                default -> {
                    // Constants, seasons and other terms are left to the data.
                }
            }
        }
        return new StandardPriors(
                priors,
                start,
                StandardPriors.Noise.of(
                        step.equations().stream()
                                .map(one -> NestedTerms.logShare(one.good()).variable())
                                .toList(),
                        false,
                        stage.frequency(),
                        form.dynamics() == NestedCes.Dynamics.ECM,
                        form.lag(),
                        form.seasonal()),
                List.of(),
                shown);
    }
}
