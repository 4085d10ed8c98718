package dev.engel.model.internal.stage;

import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.GroupEquations;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * Figures of a stage in its last fitted year, as parameters that are read from the data. Elasticities and priors are stated there,
 * since projections start from it.
 *
 * @param declare takes each parameter with the series whose mean over that year it is
 */
public record LastYear(Stage stage, GroupEquations equations, BiConsumer<Parameter, Expr> declare) {
    /** One whose figures become part of the fit. */
    public static LastYear of(Stage stage, GroupEquations equations) {
        return new LastYear(stage, equations, equations::anchor);
    }

    public Parameter share(String good) {
        Function<String, Expr> value = one -> stage.price(one).times(stage.volume(one));
        return figure(
                stage.parameter("last_share", good),
                equations.defines(Shares.of(good))
                        ? Shares.of(good).now()
                        : value.apply(good).over(Expr.sum(stage.goods(), value)));
    }

    public Parameter price(String good) {
        return figure(stage.parameter("last_price", good), stage.price(good));
    }

    /** Per head. */
    public Parameter volume(String good) {
        return figure(stage.parameter("last_volume", good), stage.volume(good).over(stage.population()));
    }

    /** Per head. */
    public Parameter spending() {
        return figure(stage.parameter("last_spending"), stage.outlay().now().over(stage.population()));
    }

    /** An expression at the steady state in which every series, at any lag, is as in that year. */
    public Expr at(Expr expr) {
        return expr.replace(leaf -> leaf instanceof LaggedVariable read ? level(read.variable()) : leaf);
    }

    private Expr level(Variable variable) {
        if (variable.equals(Shares.of(variable.owner()))) {
            return share(variable.owner());
        }
        if (variable.equals(Variable.price(variable.owner()))) {
            return price(variable.owner());
        }
        // Spending and population enter only as their ratio.
        if (variable.equals(stage.outlay())) {
            return spending();
        }
        return variable.now().equals(stage.population())
                ? Constant.ONE
                : figure(stage.parameter("last_level", variable.toString()), variable.now());
    }

    private Parameter figure(Parameter parameter, Expr series) {
        declare.accept(parameter, series);
        return parameter;
    }
}
