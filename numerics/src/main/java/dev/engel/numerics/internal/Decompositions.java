package dev.engel.numerics.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ojalgo.OjAlgoUtils;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;

/** What ojAlgo does for dense matrices. It is apart from {@link Matrices}, so that a plain fit does not load that library. */
public final class Decompositions {
    private static final String QUIET = "shut.up.ojAlgo";

    static {
        // Without this property, ojAlgo prints a notice about unknown hardware to standard output as it loads.
        Object before = System.getProperties().putIfAbsent(QUIET, "true");
        try {
            // Its classes initialise one another, which is safe only in one thread, so that is done here.
            OjAlgoUtils.getVersion();
            double[][] sample = {{2, 1}, {1, 2}};
            spectrum(sample);
            solve(sample, sample);
        } finally {
            if (before == null) {
                System.clearProperty(QUIET);
            }
        }
    }

    /** The eigenvalues of a symmetric matrix in ascending order, each with its vector. */
    public record Spectrum(double[] values, double[][] vectors) {}

    private Decompositions() {}

    static MatrixStore<Double> wrap(double[][] matrix) {
        return RawStore.wrap(matrix);
    }

    /** X in {@code A X = B}, by LU factorisation with partial pivoting; nothing if A is singular to rounding. */
    public static Optional<double[][]> solve(double[][] a, double[][] b) {
        MatrixStore<Double> body = wrap(a);
        LU<Double> lu = LU.R064.make(body);
        lu.decompose(body);
        MatrixStore<Double> lower = lu.getL();
        MatrixStore<Double> upper = lu.getU();
        for (int k = 0; k < a.length; k++) {
            if (Pivots.isLost(k, lower::doubleValue, upper::doubleValue)) {
                return Optional.empty();
            }
        }
        double[][] solution = lu.getSolution(wrap(b)).toRawCopy2D();
        for (double[] row : solution) {
            if (!Double.isFinite(Matrices.dot(row, row))) {
                return Optional.empty();
            }
        }
        return Optional.of(solution);
    }

    public static Spectrum spectrum(double[][] symmetric) {
        MatrixStore<Double> body = wrap(Matrices.copy(symmetric));
        Eigenvalue<Double> decomposition = Eigenvalue.R064.make(body, true);
        decomposition.decompose(body);
        MatrixStore<Double> values = decomposition.getD();
        double[][] vectors = Matrices.transpose(decomposition.getV().toRawCopy2D());
        List<Integer> order = IntStream.range(0, symmetric.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> values.doubleValue(k, k)))
                .toList();
        return new Spectrum(
                order.stream().mapToDouble(k -> values.doubleValue(k, k)).toArray(),
                order.stream().map(k -> vectors[k]).toArray(double[][]::new));
    }

    /**
     * R with {@code R R'} equal to a covariance matrix, which may be singular. It is {@code S V sqrt(E)}, for the standard deviations S and
     * the eigenvectors V and eigenvalues E of the correlations.
     */
    public static double[][] squareRoot(double[][] covariance) {
        if (covariance.length == 0) {
            return covariance;
        }
        Spectrum spectrum = spectrum(Matrices.correlation(covariance));
        double[][] root = Matrices.transpose(spectrum.vectors());
        for (int i = 0; i < root.length; i++) {
            for (int k = 0; k < root.length; k++) {
                root[i][k] *= Math.sqrt(Math.max(0, covariance[i][i]) * Math.max(0, spectrum.values()[k]));
            }
        }
        return root;
    }

    /** The absolute values of the eigenvalues of any square matrix, largest first. */
    public static double[] moduli(double[][] square) {
        MatrixStore<Double> body = wrap(Matrices.copy(square));
        Eigenvalue<Double> decomposition = Eigenvalue.R064.make(body, false);
        decomposition.computeValuesOnly(body);
        return decomposition.getEigenvalues().stream()
                .map(value -> value.norm())
                .sorted(Comparator.reverseOrder())
                .mapToDouble(x -> x)
                .toArray();
    }
}
