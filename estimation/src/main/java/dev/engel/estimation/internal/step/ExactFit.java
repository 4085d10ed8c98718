package dev.engel.estimation.internal.step;

import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.likelihood.Residuals;
import dev.engel.model.internal.step.Step;
import dev.engel.numerics.internal.Cholesky;
import java.util.stream.IntStream;

/** Refuses residuals that leave the likelihood without a maximum. */
public final class ExactFit {
    /** Shares and log ratios with a residual variance this small are fitted but for rounding. */
    private static final double EXACT_FIT = 1e-24;

    private ExactFit() {}

    /** Gives the residuals' covariance, unless it is singular. */
    public static Cholesky covariance(double[][] residuals, Step step) {
        return factor(Residuals.covariance(residuals), step);
    }

    /** The same from the covariance. */
    public static Cholesky factor(double[][] covariance, Step step) {
        return Cholesky.of(covariance)
                .filter(factor -> factor.independence() > Identification.COLLINEAR
                        && IntStream.range(0, covariance.length).allMatch(i -> covariance[i][i] > EXACT_FIT))
                .orElseThrow(() -> exactFit(step));
    }

    /** The mean square of one equation's residuals. Refuses an exact fit. */
    public static double variance(double[][] residuals, Step step) {
        double variance = Residuals.covariance(residuals)[0][0];
        if (!(variance > EXACT_FIT)) {
            throw exactFit(step);
        }
        return variance;
    }

    private static NoSolutionException exactFit(Step step) {
        return new NoSolutionException("In step " + step.name()
                + ", an equation or a mix of equations fits the data exactly, so the likelihood has no"
                + " maximum. Look for a good that was computed from the others, or lengthen the sample.");
    }
}
