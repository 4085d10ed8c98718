package dev.engel.numerics.internal;

import java.util.List;
import java.util.stream.IntStream;

/** Works through many rows in parallel. The pieces and their order are fixed, so no sum depends on the threads. */
public final class Chunks {
    private static final int MAX_PIECES = 8;

    private Chunks() {}

    /** Some work on the rows from one up to another. */
    public interface Work<T> {
        T on(int from, int to);
    }

    /** The result of each piece, which has at least so many rows. */
    public static <T> List<T> of(int rows, int fewest, Work<T> work) {
        int pieces = Math.max(1, Math.min(MAX_PIECES, rows / fewest));
        return IntStream.range(0, pieces)
                .parallel()
                .mapToObj(k -> work.on((int) ((long) rows * k / pieces), (int) ((long) rows * (k + 1) / pieces)))
                .toList();
    }

    /** The sum of the pieces' matrices. */
    public static double[][] sum(int rows, int fewest, Work<double[][]> work) {
        List<double[][]> parts = of(rows, fewest, work);
        double[][] sum = parts.get(0);
        parts.stream()
                .skip(1)
                .forEach(part -> IntStream.range(0, sum.length).forEach(a -> Matrices.add(sum[a], 1, part[a])));
        return sum;
    }

    /** At most so many of some rows, evenly spread. */
    public static int[] thinned(int[] rows, int most) {
        return rows.length <= most
                ? rows
                : IntStream.range(0, most)
                        .map(k -> rows[(int) ((k + 0.5) * rows.length / most)])
                        .toArray();
    }
}
