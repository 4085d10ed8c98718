package dev.engel.testing;

import dev.engel.numerics.internal.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * A square matrix that is hard to factor, with what a solver owes it.
 *
 * @param units the size of each unknown, so that {@link #solution} has entries of those sizes
 * @param tolerance the relative error allowed in a solution: about the condition number, once scaled, times the rounding unit
 */
public record HardMatrix(String name, Kind kind, double[][] entries, double[] units, double tolerance) {
    /** What is true of a matrix in exact arithmetic. */
    public enum Kind {
        POSITIVE_DEFINITE,
        /** Not singular, and symmetric but not positive definite. */
        INDEFINITE,
        /** Not singular, and not symmetric. */
        GENERAL,
        SINGULAR,
        /** With an entry that is NaN or infinite. */
        UNDEFINED
    }

    public static List<HardMatrix> all() {
        double[][] tridiagonal = {{2, -1, 0}, {-1, 2, -1}, {0, -1, 2}};
        List<HardMatrix> all = new ArrayList<>(List.of(
                of("Hilbert 4", Kind.POSITIVE_DEFINITE, 4e-12, hilbert(4)),
                of("Hilbert 8", Kind.POSITIVE_DEFINITE, 4e-6, hilbert(8)),
                of("nearly equal rows", Kind.GENERAL, 1e-5, new double[][] {{1, 2}, {1, 2 + 1e-8}}),
                of("Vandermonde 8", Kind.GENERAL, 2e-7, table(8, (i, j) -> Math.pow(i + 1, j))),
                of("zero diagonal", Kind.INDEFINITE, 1e-15, new double[][] {{0, 1}, {1, 0}}),
                of("tiny pivots", Kind.INDEFINITE, 1e-15, new double[][] {{1e-20, 1}, {1, 1e-20}}),
                of("indefinite", Kind.INDEFINITE, 1e-15, new double[][] {{1, 2}, {2, 1}}),
                scaled("units from 1e-30 to 1e30", tridiagonal, 1e-30, 1, 1e30),
                scaled("all entries tiny", tridiagonal, 1e60, 1e60, 1e60),
                scaled("all entries huge", tridiagonal, 1e-60, 1e-60, 1e-60),
                of("zero", Kind.SINGULAR, 0, new double[2][2]),
                of("equal rows", Kind.SINGULAR, 0, new double[][] {{1, 1}, {1, 1}}),
                of("one to nine", Kind.SINGULAR, 0, table(3, (i, j) -> 3 * i + j + 1)),
                of("tenths", Kind.SINGULAR, 0, table(3, (i, j) -> (3 * i + j + 1) / 10)),
                of("shares that add up", Kind.SINGULAR, 0, new double[][] {
                    {0.16, -0.06, -0.1}, {-0.06, 0.21, -0.15}, {-0.1, -0.15, 0.25}
                }),
                of("NaN", Kind.UNDEFINED, 0, new double[][] {{2, Double.NaN}, {Double.NaN, 2}}),
                of("infinite", Kind.UNDEFINED, 0, new double[][] {{Double.POSITIVE_INFINITY, 1}, {1, 2}})));
        Random random = new Random(1);
        for (int size = 3; size <= 12; size++) {
            all.add(of("rank " + (size - 1) + " of " + size, Kind.SINGULAR, 0, gram(size, size - 1, random)));
        }
        return all;
    }

    private static HardMatrix of(String name, Kind kind, double tolerance, double[][] entries) {
        double[] units = new double[entries.length];
        Arrays.fill(units, 1);
        return new HardMatrix(name, kind, entries, units, tolerance);
    }

    private static HardMatrix scaled(String name, double[][] plain, double... units) {
        double[][] entries = table(plain.length, (i, j) -> plain[(int) i][(int) j] / units[(int) i] / units[(int) j]);
        return new HardMatrix(name, Kind.POSITIVE_DEFINITE, entries, units, 1e-14);
    }

    private static double[][] hilbert(int size) {
        return table(size, (i, j) -> 1 / (i + j + 1));
    }

    /** Of small whole numbers, so that it is singular exactly. */
    private static double[][] gram(int size, int rank, Random random) {
        double[][] factor = new double[size][];
        Arrays.setAll(factor, i -> random.ints(rank, -9, 10).asDoubleStream().toArray());
        return Matrices.timesTransposed(factor);
    }

    private static double[][] table(int size, DoubleBinaryOperator entry) {
        double[][] table = new double[size][];
        Arrays.setAll(
                table,
                i -> IntStream.range(0, size)
                        .mapToDouble(j -> entry.applyAsDouble(i, j))
                        .toArray());
        return table;
    }

    /** The known answer: the units, with alternating signs. */
    public double[] solution() {
        return IntStream.range(0, units.length)
                .mapToDouble(j -> j % 2 == 0 ? units[j] : -units[j])
                .toArray();
    }

    public double[] rightSide() {
        return Matrices.times(entries, solution());
    }

    public boolean isSolvable() {
        return kind != Kind.SINGULAR && kind != Kind.UNDEFINED;
    }

    public boolean isSymmetric() {
        return Arrays.deepEquals(entries, Matrices.transpose(entries));
    }

    @Override
    public String toString() {
        return name;
    }
}
