package dev.engel.model.internal.stage;

import dev.engel.model.internal.expression.Expr;
import java.util.List;
import java.util.Map;

/** A form that fits each good alone. A simulation scales the goods to add up. */
public interface SeparateGoods extends DemandForm {
    /** The key under which a stored fit lists the goods without an equation. */
    String NOT_FITTED = "not_fitted";

    @Override
    default boolean fitsEachGood() {
        return true;
    }

    /** The name in result files. */
    String keyword();

    /** The name over a column. */
    String label();

    /** Why each of some goods has no equation. Such a good keeps its mean share. */
    Map<String, String> notFitted();

    SeparateGoods withNotFitted(Map<String, String> reasons);

    /** Every such form, with this one's options and all its goods. One of them has this one's keyword. */
    List<SeparateGoods> rivals();

    /** In parameters, and in the good's budget share. */
    Map<Response, Expr> responses(Stage stage, String good);

    /** Whether the equations explain changes alone, so that nothing draws the volumes back to a level. */
    boolean isDifferenced();
}
