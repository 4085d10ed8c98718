package dev.engel.model.internal.stage;

import dev.engel.datasets.Frequency;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.FittedPeriods;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A stage as its form sees it.
 *
 * @param outlay the sum of price times volume over the goods
 * @param population 1 if the model has none
 * @param residual the good that takes whatever spending is left, if there is one
 */
public record Stage(
        String name,
        List<String> goods,
        boolean root,
        Frequency frequency,
        Variable outlay,
        Expr population,
        Optional<String> residual,
        FittedPeriods sample) {

    /** A stage outside any budget tree. */
    public static Stage apart(String name, List<String> goods, Frequency frequency, Variable outlay) {
        return new Stage(name, goods, true, frequency, outlay, Constant.ONE, Optional.empty(), FittedPeriods.ALL);
    }

    public Parameter parameter(String family, String... indices) {
        return new Parameter(name, family, List.of(indices));
    }

    /** One good's row of a table of parameters, each times the regressor of its column. */
    public Expr row(String family, String good, Map<String, Expr> regressors) {
        return Expr.sum(
                regressors.entrySet(),
                column -> parameter(family, good, column.getKey()).times(column.getValue()));
    }

    public Expr price(String good) {
        return Variable.price(good).now();
    }

    public Expr volume(String good) {
        return Variable.volume(good).now();
    }

    /** The good whose equation is left out of the fit and recovered by adding up. */
    public String dropped() {
        return goods.get(goods.size() - 1);
    }

    public List<String> kept() {
        return goods.subList(0, goods.size() - 1);
    }

    /** The quarters or months from the given one to the end of the year, as parameter indices. */
    public List<String> seasonsFrom(int first) {
        return IntStream.rangeClosed(first, frequency.periodsPerYear())
                .mapToObj(Integer::toString)
                .toList();
    }
}
