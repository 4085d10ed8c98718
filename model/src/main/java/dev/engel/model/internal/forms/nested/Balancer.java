package dev.engel.model.internal.forms.nested;

import static dev.engel.model.internal.forms.nested.NestedTerms.ADJUSTMENT;
import static dev.engel.model.internal.forms.nested.NestedTerms.CONSTANT;
import static dev.engel.model.internal.forms.nested.NestedTerms.SIGMA;
import static dev.engel.model.internal.forms.nested.NestedTerms.logShare;
import static dev.engel.model.internal.forms.nested.NestedTerms.logTrend;
import static dev.engel.model.internal.forms.nested.NestedTerms.priceEffect;

import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.Step;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Corrects the trends of a nested CES, and makes its equilibrium shares add up. */
final class Balancer {
    private final NestedCes form;
    private final Stage stage;
    private final GroupEquations equations;
    private final NestedTerms terms;

    Balancer(NestedCes form, Stage stage, GroupEquations equations) {
        this.form = form;
        this.stage = stage;
        this.equations = equations;
        terms = new NestedTerms(form, stage);
    }

    /** Adds the trend correction to every step, and any sum restriction to the last. */
    void correct(List<Step> steps) {
        Step last = steps.get(steps.size() - 1);
        Optional<String> remainder = Optional.of(
                        last.equations().get(last.equations().size() - 1).good())
                .filter(good -> form.balancing().sumRestriction() != Balancing.SumRestriction.NONE);
        steps.forEach(step -> correctTrends(step, remainder));
        remainder.ifPresent(good -> restrictSum(last, good));
    }

    /** Moves each good's mean gap from its constant into its growth, which leaves the fit as it is. */
    private void correctTrends(Step step, Optional<String> remainder) {
        for (Behaviour behaviour : step.equations()) {
            String good = behaviour.good();
            if (terms.meanGap(good) instanceof Parameter gap) {
                // Measured against its own equation, the remainder's correction would undo the sum restriction.
                Expr target = remainder.equals(Optional.of(good))
                        ? Constant.ONE
                                .minus(Expr.sum(
                                        others(good),
                                        other -> terms.weight(other)
                                                .times(terms.equilibrium(other)
                                                        .minus(terms.meanGap(other))
                                                        .exp())))
                                .over(terms.weight(good))
                                .log()
                        : terms.equilibrium(good);
                equations.average(step, gap, target.minus(logShare(good)));
                equations.average(
                        step,
                        stage.parameter("growth", good),
                        stage.parameter(ADJUSTMENT, good).times(gap));
            }
            equations.average(step, stage.parameter("alpha", good), terms.alpha(good));
        }
    }

    private List<String> others(String good) {
        return stage.goods().stream().filter(other -> !other.equals(good)).toList();
    }

    /** The last step is fitted again with its long run held, and with the last constant as what the others leave. */
    private void restrictSum(Step last, String good) {
        Set<String> longRun = Set.of(SIGMA, CONSTANT, "income", "logistic", "shift");
        Map<Parameter, Expr> held = new LinkedHashMap<>();
        last.parameters().stream()
                .filter(parameter -> longRun.contains(parameter.family()))
                .forEach(parameter -> held.put(parameter, parameter));
        Function<String, Expr> constant = other -> form.balancing().sumRestriction() == Balancing.SumRestriction.AFTER
                ? terms.alpha(other)
                : stage.parameter(CONSTANT, other);
        held.put(
                stage.parameter(CONSTANT, good),
                Constant.ONE
                        .minus(Expr.sum(
                                others(good), other -> constant.apply(other).exp()))
                        .log());
        equations.refit(last, held);
    }

    /** The log equilibrium shares of a simulation, which are made to add up. */
    Map<String, Expr> balancedEquilibria() {
        boolean moving = form.trends() == NestedCes.Trends.MOVING;
        List<String> residual = moving ? form.balancing().residualTrend() : List.of();
        Function<String, Expr> trend = good -> moving && !residual.contains(good) ? logTrend(good) : Constant.ZERO;
        Function<String, Expr> plain =
                good -> Expr.sum(List.of(terms.alpha(good), priceEffect(good), terms.season(good)));
        BiFunction<List<String>, Function<String, Expr>, Expr> spending = (goods, logShare) -> Expr.sum(
                goods, good -> terms.weight(good).times(logShare.apply(good).exp()));
        // A residual trend makes up for the other trends, so the factor then has only prices and constants to correct.
        Expr scale = !form.balancing().scaled()
                ? Constant.ZERO
                : equations.define(
                        new Variable(stage.name(), "log_equilibrium_scale"),
                        spending.apply(
                                        stage.goods(),
                                        good -> plain.apply(good)
                                                .plus(residual.isEmpty() ? trend.apply(good) : Constant.ZERO))
                                .log()
                                .negate());
        Function<String, Expr> scaled = good -> Expr.sum(List.of(scale, plain.apply(good), trend.apply(good)));
        Map<String, Expr> equilibria = new LinkedHashMap<>();
        stage.goods().forEach(good -> equilibria.put(good, scaled.apply(good)));
        if (!residual.isEmpty()) {
            Expr left = Constant.ONE.minus(spending.apply(
                    stage.goods().stream()
                            .filter(good -> !residual.contains(good))
                            .toList(),
                    scaled));
            Expr common = equations.define(residualTrend(stage), left.over(spending.apply(residual, scaled)));
            residual.forEach(good -> equilibria.put(good, scaled.apply(good).plus(common.log())));
            equations.chart("residual trend", common);
        }
        return equilibria;
    }

    static Variable residualTrend(Stage stage) {
        return new Variable(stage.name(), "residual_trend");
    }
}
