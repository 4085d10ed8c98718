package dev.engel.model.internal.stage;

import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Variable;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** How the price and volume of a nest follow from its leaves. */
public enum Aggregate {
    /** The volume is the plain sum of the leaf volumes. */
    SUM,
    PAASCHE,
    FISHER,
    TORNQVIST;

    /** The nest's price over its price a period earlier; nothing for an aggregate that is not chained. */
    public Optional<Expr> link(String nest, List<String> leaves) {
        Expr value = Variable.value(nest).now();
        Function<String, Expr> price = good -> Variable.price(good).now();
        Function<String, Expr> volume = good -> Variable.volume(good).now();
        Expr paasche =
                value.over(Expr.sum(leaves, good -> price.apply(good).lagged(1).times(volume.apply(good))));
        Expr laspeyres = Expr.sum(
                        leaves,
                        good -> price.apply(good).times(volume.apply(good).lagged(1)))
                .over(value.lagged(1));
        return switch (this) {
            case SUM -> Optional.empty();
            case PAASCHE -> Optional.of(paasche);
            case FISHER -> Optional.of(paasche.times(laspeyres).pow(Expr.of(0.5)));
            case TORNQVIST ->
                Optional.of(Expr.sum(leaves, good -> {
                            Expr share = Variable.value(good).now().over(value);
                            return Expr.of(0.5)
                                    .times(share.plus(share.lagged(1)))
                                    .times(price.apply(good).log().change(1));
                        })
                        .exp());
        };
    }
}
