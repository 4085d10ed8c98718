package dev.engel.model.internal.step;

import dev.engel.datasets.Frequency;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Some goods that share a set of parameters, which go by its name. */
public interface ParameterScope {
    String name();

    List<String> goods();

    Frequency frequency();

    default Parameter parameter(String family, String... indices) {
        return new Parameter(name(), family, List.of(indices));
    }

    /** One good's row of a table of parameters, each times the regressor of its column. */
    default Expr row(String family, String good, Map<String, Expr> regressors) {
        return Expr.sum(
                regressors.entrySet(),
                column -> parameter(family, good, column.getKey()).times(column.getValue()));
    }

    /** The good whose equation is left out of the fit and recovered by adding up. */
    default String dropped() {
        return goods().get(goods().size() - 1);
    }

    default List<String> kept() {
        return goods().subList(0, goods().size() - 1);
    }

    /** The quarters or months from the given one to the end of the year, as parameter indices. */
    default List<String> seasonsFrom(int first) {
        return IntStream.rangeClosed(first, frequency().periodsPerYear())
                .mapToObj(Integer::toString)
                .toList();
    }
}
