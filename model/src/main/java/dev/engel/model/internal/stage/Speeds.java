package dev.engel.model.internal.stage;

import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.restriction.Prior;

/** The standard prior on a speed of error correction: a tenth of the gap a year, give or take a factor of {@code exp(0.5)}. */
public final class Speeds {
    private static final double PER_YEAR = 0.1;
    private static final double LOG_SD = 0.5;

    private Speeds() {}

    /** The part of the gap that closes in one lag, at the prior's speed. */
    public static double perLag(Stage stage, int lag) {
        return 1 - Math.pow(1 - PER_YEAR, 1 / stage.lagsPerYear(lag));
    }

    /** It is on the logarithm, which keeps the speed positive. */
    public static Prior prior(String family, Expr speed, Stage stage, int lag) {
        return Prior.standard(family, speed.log(), Math.log(perLag(stage, lag)), LOG_SD);
    }
}
