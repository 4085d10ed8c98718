package dev.engel.estimation.internal.bootstrap;

import dev.engel.EngelException;
import dev.engel.estimation.internal.staged.StepFit;
import dev.engel.model.internal.expression.Frame;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A result from a draw and, for the first draws, results from draws made in turn from that draw's fit.
 *
 * <p>A world built from estimates is not the true one, and in a large system it is tamer. The second level differs from
 * the first much as the first differs from the truth, so it shows how much wider the first should be.
 */
record DoubleBootstrap<T>(T first, List<T> second) {
    /** How many of the draws have a second level. */
    private static final int PARENTS = 200;
    /** The share of the largest differences that a spread leaves out, since ratios such as sigma have wild tails. */
    private static final double TRIMMED = 0.05;

    /** What is done with one new history: a result, and the fit from which the next world is built. */
    interface Job<T> {
        Map.Entry<T, List<StepFit>> run(BootstrapDgp world, Frame drawn);
    }

    static <T> Draws.Outcome<DoubleBootstrap<T>> draw(
            BootstrapDgp world, Draws draws, int stream, int children, Job<T> job) {
        return draws.run(stream, (number, random) -> {
            Frame drawn = world.draw(random);
            Map.Entry<T, List<StepFit>> first = job.run(world, drawn);
            if (number >= PARENTS) {
                return new DoubleBootstrap<>(first.getKey(), List.of());
            }
            try {
                BootstrapDgp next = world.next(first.getValue(), drawn);
                return new DoubleBootstrap<>(
                        first.getKey(),
                        IntStream.range(0, children)
                                .mapToObj(child ->
                                        job.run(next, next.draw(random)).getKey())
                                .toList());
            } catch (EngelException failure) {
                return new DoubleBootstrap<>(first.getKey(), List.of()); // The first level stands on its own.
            }
        });
    }

    /** The finite values of one number at the first level. */
    static <T> double[] firsts(List<DoubleBootstrap<T>> draws, ToDoubleFunction<T> number) {
        return draws.stream()
                .map(DoubleBootstrap::first)
                .mapToDouble(number)
                .filter(Double::isFinite)
                .toArray();
    }

    /** Test statistics, scaled up by the ratio of their mean to the second level's if that is smaller. */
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
     * Errors, spread out around their median for two things that the first level misses: by as much as the spread within a
     * world shrinks from one level to the next, and by how much the bias differs between worlds. It takes two children a draw.
     */
    static <T> double[] widened(List<DoubleBootstrap<T>> draws, ToDoubleFunction<T> number) {
        double[] first = firsts(draws, number);
        List<double[]> pairs = draws.stream()
                .filter(draw -> draw.second.size() == 2)
                .map(draw -> draw.second.stream().mapToDouble(number).toArray())
                .toList();
        double withinFirst = spread(IntStream.range(1, first.length).mapToDouble(b -> first[b] - first[b - 1]));
        double withinSecond = spread(pairs.stream().mapToDouble(pair -> pair[0] - pair[1]));
        double acrossSecond = spread(IntStream.range(1, pairs.size())
                .boxed()
                .flatMapToDouble(b ->
                        DoubleStream.of(pairs.get(b)[0] - pairs.get(b - 1)[1], pairs.get(b)[1] - pairs.get(b - 1)[0])));
        double factor = Math.sqrt(Math.pow(withinFirst / withinSecond, 2)
                + (Math.pow(acrossSecond, 2) - Math.pow(withinSecond, 2)) / Math.pow(withinFirst, 2));
        double median = Interval.percentile(first, 50);
        return factor > 1 && Double.isFinite(factor)
                ? Arrays.stream(first)
                        .map(value -> median + factor * (value - median))
                        .toArray()
                : first;
    }

    private static double spread(DoubleStream differences) {
        double[] sizes =
                differences.map(Math::abs).filter(Double::isFinite).sorted().toArray();
        return Arrays.stream(sizes, 0, (int) Math.ceil((1 - TRIMMED) * sizes.length))
                .average()
                .orElse(Double.NaN);
    }
}
