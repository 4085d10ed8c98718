package dev.engel.estimation.internal.step;

import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.step.Step;
import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.Decompositions;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the parameters that the data cannot tell apart. */
public final class Identification {
    /** A regressor is collinear if the others leave less than this share of its sum of squares unexplained. */
    public static final double COLLINEAR = 1e-13;
    /** A parameter takes part in a flat direction if it has this share of the largest weight in it. */
    private static final double INVOLVED = 0.05;

    private Identification() {}

    /**
     * Factors an information matrix.
     *
     * @throws NoSolutionException naming the parameters in its flat directions, if it is singular
     */
    public static Cholesky require(double[][] information, List<Parameter> free, Step step) {
        return Cholesky.of(information)
                .filter(factor -> factor.independence() > COLLINEAR)
                .orElseThrow(() -> failure(information, free, step));
    }

    public static void requireConverged(
            Newton.Result result, double[][] information, List<Parameter> free, Step step, int starts) {
        if (!result.converged()) {
            throw new NoSolutionException(
                    "Step " + step.name() + " did not converge after " + Words.count(result.iterations(), "iteration")
                            + (starts > 1 ? ", from any of " + starts + " starts" : "")
                            + (free.isEmpty()
                                    ? ""
                                    : ". The data say least about " + Words.list(flattest(information, free)))
                            + ". Bound or fix some parameters in the restrict list, lengthen the sample, or raise --max-iterations.");
        }
    }

    public static NoSolutionException failure(double[][] information, List<Parameter> free, Step step) {
        List<Parameter> idle = IntStream.range(0, free.size())
                .filter(a -> information[a][a] == 0)
                .mapToObj(free::get)
                .toList();
        if (idle.size() > 1) {
            return new NoSolutionException("In step " + step.name() + ", " + Words.list(idle)
                    + " are not identified: their terms have no effect in the fitted"
                    + " periods, as with a dummy that is 1 only in periods that are left out. Remove"
                    + " the term, or fix the values in the restrict list.");
        }
        List<Parameter> flat = idle.isEmpty() ? flattest(information, free) : idle;
        return new NoSolutionException("In step " + step.name() + ", " + Words.list(flat)
                + (flat.size() == 1
                        ? " is not identified: it has no effect in the fitted periods."
                                + " Remove its term, or fix its value in the restrict list."
                        : " are not identified: the data cannot tell their effects"
                                + " apart. Look for prices or terms that move together"
                                + " or stand still, and remove one or fix a value in the restrict list."));
    }

    /** The parameters in the directions that the data determine least. */
    static List<Parameter> flattest(double[][] information, List<Parameter> free) {
        if (Arrays.stream(information).flatMapToDouble(Arrays::stream).anyMatch(x -> !Double.isFinite(x))) {
            return free;
        }
        Decompositions.Spectrum spectrum = Decompositions.spectrum(Matrices.correlation(information));
        double[] weight = new double[free.size()];
        for (int k = 0; k == 0 || (k < weight.length && spectrum.values()[k] < COLLINEAR); k++) {
            double[] direction = spectrum.vectors()[k];
            Arrays.setAll(weight, a -> Math.hypot(weight[a], direction[a]));
        }
        double largest = Arrays.stream(weight).max().orElseThrow();
        return IntStream.range(0, weight.length)
                .filter(a -> weight[a] > INVOLVED * largest)
                .mapToObj(free::get)
                .toList();
    }
}
