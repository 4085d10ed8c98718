package dev.engel.estimation.internal.bootstrap;

import dev.engel.EngelException;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Frame;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.KthSelector;

/**
 * One draw of a double bootstrap (Beran, 1988; Davison and Hinkley, Bootstrap Methods and their Application, 1997, section 3.9): its
 * result and, for the first draws, results from the data-generating process (DGP) that its own fit defines.
 *
 * <p>A DGP built from estimates is not the true one, and in a large system its draws vary too little. The second level differs from
 * the first much as the first differs from the truth, so it shows how much wider the first should be. The textbook method needs
 * hundreds of second-level draws for each first one. The two corrections here are Engel's own and need one or two, because they
 * adjust only a scale. They have no proof of higher-order accuracy; {@code benchmarks/monte-carlo} measures them.
 */
record DoubleBootstrap<T>(T first, List<T> second) {
    /** How many of the draws have a second level. */
    private static final int PARENTS = 200;
    /** The share of the largest differences that a spread leaves out, since ratios such as sigma have wild tails. */
    private static final double TRIMMED = 0.05;

    /** What is done with each new history of one DGP: a result, and the fit from which the next DGP is built. */
    interface Job<T> {
        Function<Frame, Map.Entry<T, List<StepFit>>> under(BootstrapDgp dgp);
    }

    static <T> Draws.Outcome<DoubleBootstrap<T>> draw(
            BootstrapDgp dgp, Draws draws, int stream, int children, Job<T> job) {
        Function<Frame, Map.Entry<T, List<StepFit>>> atFirstLevel = job.under(dgp);
        return draws.run(stream, (number, random) -> {
            Frame drawn = dgp.draw(random);
            Map.Entry<T, List<StepFit>> first = atFirstLevel.apply(drawn);
            if (number >= PARENTS
                    || !dgp.hasStandardErrors()
                    || !draws.corrections().contains(Correction.SECOND_LEVEL)) {
                return new DoubleBootstrap<>(first.getKey(), List.of());
            }
            try {
                BootstrapDgp next = dgp.next(first.getValue(), drawn);
                Function<Frame, Map.Entry<T, List<StepFit>>> atSecondLevel = job.under(next);
                return new DoubleBootstrap<>(
                        first.getKey(),
                        IntStream.range(0, children)
                                .mapToObj(child ->
                                        atSecondLevel.apply(next.draw(random)).getKey())
                                .toList());
            } catch (EngelException failure) {
                return new DoubleBootstrap<>(first.getKey(), List.of()); // The first level stands on its own.
            }
        });
    }

    /** The finite values of one number at the first level. */
    static <T> double[] firsts(List<DoubleBootstrap<T>> draws, ToDoubleFunction<T> number) {
        double[] values = new double[draws.size()];
        int count = 0;
        for (DoubleBootstrap<T> draw : draws) {
            values[count] = number.applyAsDouble(draw.first);
            count += Double.isFinite(values[count]) ? 1 : 0;
        }
        return Arrays.copyOf(values, count);
    }

    /**
     * Test statistics times {@code max(1, m1 / m2)}, where m1 and m2 are their means at the two levels. It is like a Bartlett correction.
     *
     * <p>If each level shrinks the statistic by the same factor, its mean m0 under the true DGP has {@code m0 / m1 = m1 / m2}. The scaled
     * draws have that mean. They are never scaled down, so the correction cannot make a test reject more often.
     */
    static double[] scaledUp(List<DoubleBootstrap<Double>> draws) {
        double[] first = firsts(draws, statistic -> statistic);
        double ratio = Arrays.stream(first).average().orElse(Double.NaN)
                / draws.stream()
                        .flatMap(draw -> draw.second.stream())
                        .mapToDouble(statistic -> statistic)
                        .average()
                        .orElse(Double.NaN);
        return ratio > 1 && Double.isFinite(ratio)
                ? Arrays.stream(first).map(statistic -> statistic * ratio).toArray()
                : first;
    }

    /**
     * Errors e, widened around their median to {@code median + max(1, f) (e - median)}. It takes two second-level results a draw.
     *
     * <pre>
     * f^2 = (s1 / s2)^2 + (sx^2 - s2^2) / s1^2
     * </pre>
     *
     * Here s1 is the spread of the first level, s2 that of the second within one DGP, and sx that of the second across DGPs.
     *
     * <p>If each level shrinks the spread by the same factor, the true spread is {@code s1^2 / s2}. The bias differs between DGPs with
     * the variance {@code sx^2 - s2^2}, so the estimated bias is off by that much too. The sum of the two variances, over that of the
     * first level, is {@code f^2}.
     */
    static <T> double[] widened(List<DoubleBootstrap<T>> draws, ToDoubleFunction<T> number) {
        return widened(draws, number, firsts(draws, number));
    }

    /** The same from the first level's values, which are overwritten. */
    static <T> double[] widened(List<DoubleBootstrap<T>> draws, ToDoubleFunction<T> number, double[] first) {
        List<DoubleBootstrap<T>> parents = draws.stream()
                .limit(PARENTS)
                .filter(draw -> draw.second.size() == 2)
                .toList();
        double[] inOrder = new double[2 * parents.size()];
        double[] within = new double[parents.size()];
        double[] across = new double[Math.max(0, inOrder.length - 2)];
        for (int b = 0; b < within.length; b++) {
            inOrder[2 * b] = number.applyAsDouble(parents.get(b).second.get(0));
            inOrder[2 * b + 1] = number.applyAsDouble(parents.get(b).second.get(1));
            within[b] = inOrder[2 * b] - inOrder[2 * b + 1];
            if (b > 0) {
                across[2 * b - 2] = inOrder[2 * b] - inOrder[2 * b - 1];
                across[2 * b - 1] = inOrder[2 * b + 1] - inOrder[2 * b - 2];
            }
        }
        double[] successive = new double[Math.max(0, first.length - 1)];
        for (int b = 0; b < successive.length; b++) {
            successive[b] = first[b + 1] - first[b];
        }
        double withinFirst = spread(successive);
        double withinSecond = spread(within);
        double acrossSecond = spread(across);
        double factor = Math.sqrt(Math.pow(withinFirst / withinSecond, 2)
                + (Math.pow(acrossSecond, 2) - Math.pow(withinSecond, 2)) / Math.pow(withinFirst, 2));
        double median = Interval.percentile(first, 50);
        for (int b = 0; factor > 1 && Double.isFinite(factor) && b < first.length; b++) {
            first[b] = median + factor * (first[b] - median);
        }
        return first;
    }

    /** A trimmed mean of absolute differences between pairs. For one shape of distribution it is proportional to the standard deviation. */
    private static double spread(double[] differences) {
        double[] sizes = new double[differences.length];
        int count = 0;
        for (double difference : differences) {
            sizes[count] = Math.abs(difference);
            count += Double.isFinite(difference) ? 1 : 0;
        }
        int kept = (int) Math.ceil((1 - TRIMMED) * count);
        double[] finite = Arrays.copyOf(sizes, count);
        if (kept < count) {
            new KthSelector().select(finite, null, kept); // Leaves the smallest at the front.
        }
        double sum = 0;
        for (int k = 0; k < kept; k++) {
            sum += finite[k];
        }
        return sum / kept;
    }
}
