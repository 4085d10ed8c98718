package dev.engel.model.internal.durables;

import dev.engel.datasets.Period;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.block.Formulas;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Equation;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.Measurement;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A good that lasts, with its stock and its user cost.
 * @param names what each name in a formula stands for
 * @param depreciation the rate that households reckon with
 * @param retirement the rate at which the stock in fact falls
 * @param initialStock given if the stock is to be built from purchases, and not read from the data
 */
record Durable(
        String name,
        Formulas names,
        Expr depreciation,
        Expr retirement,
        Optional<Double> initialStock,
        Optional<Period> stockFrom,
        double initialInflation,
        Optional<Period> inflationFrom) {

    static Durable read(String name, Section section, Formulas formulas) {
        section.require("depreciation", "0.02");
        Expr depreciation = formulas.expression(section, "depreciation").orElse(Constant.ZERO);
        Durable durable = new Durable(
                name,
                formulas,
                depreciation,
                formulas.expression(section, "retirement").orElse(depreciation),
                section.number("initial_stock"),
                section.parsed("stock_from", Period::parse),
                section.number("initial_inflation").orElse(0.0),
                section.parsed("inflation_from", Period::parse));
        Map.of("depreciation", depreciation, "retirement", durable.retirement).forEach((key, rate) -> {
            if (section.has(key) && rate instanceof Constant fixed && (fixed.value() < 0 || fixed.value() > 1)) {
                section.fault(key, "must be a fraction per period, from 0 to 1.");
            }
        });
        if (durable.stockFrom.isPresent()) {
            section.require("initial_stock", "13000");
        }
        section.refuseOtherKeys();
        return durable;
    }

    private LaggedVariable series(String what) {
        return names.variable(name + "_" + what).now();
    }

    LaggedVariable stock() {
        return series("stock");
    }

    LaggedVariable purchases() {
        return series("volume");
    }

    LaggedVariable price() {
        return series("price");
    }

    LaggedVariable userCost() {
        return series("user_cost");
    }

    /** Perpetual inventory. */
    Equation inventory() {
        return new Equation(
                stock(), Constant.ONE.minus(retirement).times(stock().lagged(1)).plus(purchases()));
    }

    Optional<Measurement> builtStock() {
        return initialStock.map(
                first -> new Accumulation(stock().variable(), inventory().right(), first, stockFrom));
    }

    /** Adaptive expectations of the price rise, and the cost of buying now and selling what is left a period later. */
    List<Measurement> builtUserCost(Expr interest, Parameter smoothing) {
        LaggedVariable expected = series("expected_inflation");
        Expr inflation = price().over(price().lagged(1)).minus(Constant.ONE);
        Expr resale = Constant.ONE
                .minus(depreciation)
                .times(Constant.ONE.plus(expected))
                .over(Constant.ONE.plus(interest));
        return List.of(
                new Accumulation(
                        expected.variable(),
                        smoothing
                                .times(inflation)
                                .plus(Constant.ONE.minus(smoothing).times(expected.lagged(1))),
                        initialInflation,
                        inflationFrom),
                new Definition(userCost().variable(), price().times(Constant.ONE.minus(resale))));
    }
}
