package dev.engel.estimation.internal.criterion;

import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.estimation.internal.likelihood.Residuals;
import dev.engel.numerics.internal.Decompositions;
import dev.engel.numerics.internal.Matrices;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;

/** Seeded starts from which to look for a higher maximum than one that has been found. */
public final class Exploration {
    private static final double[] REACHES = {10, 30, 100, 300};
    private static final int MAX_STARTS = 32;
    private static final int MIN_STARTS = 4;

    /** A search costs about the cube of the parameters, and up to so many get all the starts. */
    private static final double SMALL = 30;

    private static final double SMALL_IF_LINEAR = 80;
    private static final int MIXES = 3;
    private static final double MIX_WEIGHT = 1e4;

    /** A search from afar that has not converged by then is running off. */
    public static final int MAX_ITERATIONS = 150;

    private Exploration() {}

    /**
     * For few periods: a step of least squares with nearly all the weight on a few random mixes of them. A
     * local maximum is where some mix fits very well.
     */
    static List<double[]> byMixes(Residuals residuals, double[] point) {
        Random random = new Random(1);
        List<double[]> starts = new ArrayList<>();
        for (int k = 0; k < count(point.length, SMALL_IF_LINEAR) / 2; k++) {
            double[][] weights = Matrices.identity(residuals.equations());
            for (int mixes = 0; mixes < MIXES; mixes++) {
                double[] mix = DoubleStream.generate(random::nextGaussian)
                        .limit(weights.length)
                        .toArray();
                Matrices.addOuter(weights, MIX_WEIGHT, mix, mix);
            }
            Newton.step(residuals.sumOfSquares(weights).gaussNewton().expand(point), 0)
                    .ifPresent(step -> {
                        Matrices.add(step, 1, point);
                        starts.add(step);
                    });
        }
        return starts;
    }

    private static int count(int parameters, double small) {
        return (int) Math.max(MIN_STARTS, Math.min(MAX_STARTS, MAX_STARTS * Math.pow(small / parameters, 3)));
    }

    /**
     * Draws from the normal approximation at the maximum, with its standard errors multiplied by 10 to 300. They go furthest where the
     * data say least, and do not depend on the units.
     */
    public static List<double[]> around(double[] point, double[][] covariance) {
        int count = count(point.length, SMALL);
        double[][] root = Decompositions.squareRoot(covariance);
        Random random = new Random(1);
        List<double[]> starts = new ArrayList<>();
        while (starts.size() < count) {
            double[] move = Matrices.times(
                    root,
                    DoubleStream.generate(random::nextGaussian)
                            .limit(point.length)
                            .toArray());
            double reach = REACHES[starts.size() / 2 % REACHES.length];
            for (int sign : new int[] {1, -1}) {
                double[] start = point.clone();
                Matrices.add(start, sign * reach, move);
                starts.add(start);
            }
        }
        return starts;
    }
}
