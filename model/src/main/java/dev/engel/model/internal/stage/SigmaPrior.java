package dev.engel.model.internal.stage;

import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.restriction.Prior;

/** The standard prior on an elasticity of substitution: 0.5, give or take a factor of {@code exp(0.5)}. */
public final class SigmaPrior {
    public static final double SIGMA = 0.5;
    private static final double LOG_SD = 0.5;

    private SigmaPrior() {}

    /** It is on the logarithm, which keeps sigma positive. */
    public static Prior prior(Expr sigma) {
        return Prior.standard("ln(sigma)", sigma.log(), Math.log(SIGMA), LOG_SD);
    }
}
