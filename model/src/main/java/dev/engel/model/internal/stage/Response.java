package dev.engel.model.internal.stage;

/** A figure by which the forms that fit each good alone are compared. */
public enum Response {
    /** The yearly change in the budget share. */
    TREND,
    ENGEL,
    /** The compensated own-price elasticity. */
    SLUTSKY,
    /** The uncompensated one. */
    COURNOT
}
