package dev.engel.model.internal.stage;

import dev.engel.model.internal.expression.Expr;
import java.util.List;

/**
 * A restriction that a form imposes, as a pair of forms to test against each other.
 *
 * @param zeros what it sets to zero among the free form's parameters; some may be redundant
 * @param holdsLongRun whether the free form, estimated in one step, keeps the restricted form's long run
 */
public record Theory(String subject, DemandForm restricted, DemandForm free, List<Expr> zeros, boolean holdsLongRun) {
    public Theory(String subject, DemandForm restricted, DemandForm free, List<Expr> zeros) {
        this(subject, restricted, free, zeros, false);
    }

    /** What homogeneity sets to zero in a table of price effects. */
    public static List<Expr> rowSums(Stage stage, String family) {
        return stage.goods().stream()
                .map(good -> Expr.sum(stage.goods(), other -> stage.parameter(family, good, other)))
                .toList();
    }

    /** What symmetry sets to zero. */
    public static List<Expr> asymmetries(Stage stage, String family) {
        List<String> goods = stage.goods();
        return goods.stream()
                .flatMap(good -> goods.subList(0, goods.indexOf(good)).stream()
                        .map(other -> stage.parameter(family, good, other).minus(stage.parameter(family, other, good))))
                .toList();
    }
}
