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
}
