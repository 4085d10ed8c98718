package dev.engel.model.internal.tree;

import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Derivatives;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.stage.Shares;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.step.Step;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The substitution matrix of a stage that explains shares, derived from its share equations:
 * {@code dw_i/dln p_j + w_j dw_i/dln V + w_i w_j - [i = j] w_i}, made symmetric. Demand is concave where it has no
 * positive eigenvalue. The shares are the fitted ones, and the weights of a price index are held as they are.
 *
 * @param shares the fitted share of each good; under error correction, its long-run target
 * @param matrix the lower triangle, row by row
 */
public record Slutsky(List<Expr> shares, List<List<Expr>> matrix) {
    /** Nothing for a form that does not explain shares. */
    public static Optional<Slutsky> of(WrittenStage model) {
        return model.equations().equilibrium().map(step -> of(model, step));
    }

    private static Slutsky of(WrittenStage model, Step step) {
        Stage stage = model.stage();
        List<String> goods = stage.goods();
        List<Expr> observed =
                goods.stream().<Expr>map(good -> Shares.of(good).now()).toList();
        Expr outlay = stage.outlay().now();
        List<Expr> shares = model.equations()
                .inline(
                        step.allEquations().stream()
                                .map(one -> one.equation().right())
                                .toList(),
                        (variable, formula) -> !observed.contains(variable.now()) && !variable.equals(stage.outlay()));
        Derivatives derivatives = new Derivatives(LaggedVariable.class::isInstance);
        BiFunction<Integer, Expr, Expr> logSlope = (i, by) -> derivatives
                .gradient(shares.get(i))
                .getOrDefault(by, Constant.ZERO)
                .times(by)
                .replace(leaf -> observed.contains(leaf) ? shares.get(observed.indexOf(leaf)) : leaf);
        List<Expr> incomeEffects = IntStream.range(0, goods.size())
                .mapToObj(i -> logSlope.apply(i, outlay).plus(shares.get(i)))
                .toList();
        BiFunction<Integer, Integer, Expr> entry = (i, j) -> logSlope.apply(i, stage.price(goods.get(j)))
                .plus(shares.get(j).times(incomeEffects.get(i)))
                .minus(i.equals(j) ? shares.get(i) : Constant.ZERO);
        List<List<Expr>> lower = IntStream.range(0, goods.size())
                .mapToObj(i -> IntStream.rangeClosed(0, i)
                        .mapToObj(j -> Expr.of(0.5).times(entry.apply(i, j).plus(entry.apply(j, i))))
                        .toList())
                .toList();
        return new Slutsky(shares, lower);
    }
}
