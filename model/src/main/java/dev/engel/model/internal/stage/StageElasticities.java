package dev.engel.model.internal.stage;

import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Derivatives;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.GroupEquations;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A stage's long-run Marshallian and Engel elasticities in its last fitted year, as formulas in its parameters. They are derivatives
 * of the form's long-run shares w, over the observed shares s:
 *
 * <pre>
 * engel[i] = 1 + (dw[i] / d ln v) / s[i]
 * cross_price[i,j] = (dw[i] / d ln p[j]) / s[i] - [i = j]
 * </pre>
 *
 * A price index I may itself hold the shares. With {@code w = f(z, I)} and {@code I = g(z, w)}, it then moves by {@code dI = (g_z +
 * Σk g_w[k] f_z[k]) / (1 - Σk g_w[k] f_I[k])}, which is the formula of Green and Alston (1990).
 */
public final class StageElasticities {
    public static final String ENGEL = "engel";
    public static final String OWN_PRICE = "own_price";
    public static final String CROSS_PRICE = "cross_price";

    private final Stage stage;
    private final LastYear last;
    private final Derivatives derivatives = new Derivatives(LaggedVariable.class::isInstance);
    private final List<Expr> shares;
    private final Expr index;
    private final List<Expr> byIndex;
    private final List<Expr> indexByShare;
    private final Map<Variable, Expr> indexMoves = new HashMap<>();

    private StageElasticities(DemandForm form, LastYear last) {
        this.stage = last.stage();
        this.last = last;
        GroupEquations equations = last.equations();
        Optional<Variable> level = equations.priceIndex();
        Predicate<Variable> given =
                variable -> variable.equals(stage.outlay()) || variable.equals(Shares.of(variable.owner()));
        shares = equations.inline(
                form.longRunShares(last),
                (variable, formula) -> !given.test(variable) && !level.equals(Optional.of(variable)));
        index = equations
                .inline(
                        List.of(level.<Expr>map(Variable::now).orElse(Constant.ZERO)),
                        (variable, formula) -> !given.test(variable))
                .get(0);
        byIndex = shares.stream()
                .map(share -> level.map(variable -> derivative(share, variable)).orElse(Constant.ZERO))
                .toList();
        indexByShare = stage.goods().stream()
                .map(good -> derivative(index, Shares.of(good)))
                .toList();
    }

    /** By name. There are many cross-price elasticities, so they are left out unless they are wanted. */
    public static Map<Parameter, Expr> of(DemandForm form, LastYear last, boolean withCrossPrices) {
        Map<Parameter, Expr> all = new LinkedHashMap<>();
        if (form.fitsEachGood()) {
            return all;
        }
        StageElasticities own = new StageElasticities(form, last);
        Stage stage = last.stage();
        stage.goods().forEach(good -> all.put(stage.parameter(OWN_PRICE, good), own.price(good, good)));
        stage.goods()
                .forEach(good ->
                        all.put(stage.parameter(ENGEL, good), Constant.ONE.plus(own.response(good, stage.outlay()))));
        for (String good : withCrossPrices ? stage.goods() : List.<String>of()) {
            stage.goods().forEach(other -> all.put(stage.parameter(CROSS_PRICE, good, other), own.price(good, other)));
        }
        return all;
    }

    private Expr price(String good, String other) {
        return response(good, Variable.price(other)).minus(good.equals(other) ? Constant.ONE : Constant.ZERO);
    }

    /** The elasticity of a good's share. */
    private Expr response(String good, Variable input) {
        int position = stage.goods().indexOf(good);
        Expr move = logDerivative(shares.get(position), input)
                .plus(byIndex.get(position).times(indexMoves.computeIfAbsent(input, this::indexMove)));
        Expr spelt = last.equations()
                .priceIndex()
                .map(level -> move.replace(leaf ->
                        leaf instanceof LaggedVariable read && read.variable().equals(level) ? index : leaf))
                .orElse(move);
        return last.at(spelt).over(last.share(good));
    }

    private Expr indexMove(Variable input) {
        List<Integer> goods = IntStream.range(0, shares.size()).boxed().toList();
        return logDerivative(index, input)
                .plus(Expr.sum(goods, k -> indexByShare.get(k).times(logDerivative(shares.get(k), input))))
                .over(Constant.ONE.minus(
                        Expr.sum(goods, k -> indexByShare.get(k).times(byIndex.get(k)))));
    }

    private Expr logDerivative(Expr expr, Variable by) {
        return derivative(expr, by).times(by.now());
    }

    /** By a lasting change, which reaches every lag. */
    private Expr derivative(Expr expr, Variable by) {
        return Expr.sum(derivatives.gradient(expr).entrySet().stream()
                .filter(one -> ((LaggedVariable) one.getKey()).variable().equals(by))
                .map(Map.Entry::getValue)
                .toList());
    }
}
