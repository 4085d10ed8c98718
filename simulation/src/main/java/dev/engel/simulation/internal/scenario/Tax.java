package dev.engel.simulation.internal.scenario;

import java.util.List;
import java.util.function.Predicate;

/** A tax on the price of some goods, in per cent of the price before it. */
public record Tax(List<String> goods, double was, double rate) {
    /** The part of spending on a good that is tax. Several taxes on one good compound. */
    static double part(List<Tax> taxes, String good, Predicate<Tax> changed) {
        return 1
                - taxes.stream()
                        .filter(tax -> tax.goods.contains(good))
                        .mapToDouble(tax -> 100 / (100 + (changed.test(tax) ? tax.rate : tax.was)))
                        .reduce(1, (a, b) -> a * b);
    }
}
