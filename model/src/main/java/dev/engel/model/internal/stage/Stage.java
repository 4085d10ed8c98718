package dev.engel.model.internal.stage;

import dev.engel.datasets.Frequency;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.FittedPeriods;
import dev.engel.model.internal.step.ParameterScope;
import java.util.List;
import java.util.Optional;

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
        FittedPeriods sample,
        boolean standardPriors)
        implements ParameterScope {

    public Expr price(String good) {
        return Variable.price(good).now();
    }

    /** How many lags of this length make a year. */
    public double lagsPerYear(int lag) {
        return (double) frequency.periodsPerYear() / lag;
    }

    public Expr volume(String good) {
        return Variable.volume(good).now();
    }
}
