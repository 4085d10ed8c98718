package dev.engel.model.internal.restriction;

import dev.engel.model.internal.expression.Expr;

/**
 * A normal prior on a function of parameters. It adds {@code ((quantity - mean) / sd)^2 / 2} to minus the log-likelihood.
 *
 * @param named the quantity as people know it: for the user's priors, in the names of the model file
 * @param family the same for all the goods that one rule or one line of the file covers
 * @param quantity in the parameters that are estimated, and those read from the last fitted year
 */
public record Prior(Expr named, String family, Expr quantity, double mean, double sd, Kind kind) {
    /** Whose prior it is. */
    public enum Kind {
        STANDARD,
        /** A standard prior whose sd is halved until the fit is regular. */
        TIGHTENED,
        USER
    }

    public static Prior standard(String family, Expr quantity, double mean, double sd) {
        return new Prior(quantity, family, quantity, mean, sd, Kind.STANDARD);
    }

    public Prior tightened() {
        return new Prior(named, family, quantity, mean, sd, Kind.TIGHTENED);
    }

    /** The sd, once the priors that are tightened have been multiplied by a scale. */
    public double sd(double scale) {
        return kind == Kind.TIGHTENED ? scale * sd : sd;
    }
}
