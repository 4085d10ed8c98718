package dev.engel.estimation.internal.likelihood;

import dev.engel.internal.Lazy;
import dev.engel.numerics.internal.Cholesky;
import java.util.function.Supplier;

/** The covariance of a step's free parameters. Immutable. */
public sealed interface CovarianceMatrix
        permits CovarianceMatrix.Dense, CovarianceMatrix.Deferred, CovarianceMatrix.Inverse, KroneckerCovariance {
    /** A fit of up to so many free parameters holds every entry, and so does its file. That takes a megabyte. */
    int MAX_PLAIN = 300;

    double get(int a, int b);

    /** Not to be changed. It may have to be made first, so callers that need only a few entries should ask for those. */
    double[][] toArray();

    /** {@code x' V x}, for a vector that is zero but at the given positions. */
    default double quadraticForm(int[] at, double[] values) {
        double sum = 0;
        for (int k = 0; k < at.length; k++) {
            double before = 0;
            for (int l = 0; l < k; l++) {
                before += get(at[k], at[l]) * values[l];
            }
            sum += values[k] * (2 * before + get(at[k], at[k]) * values[k]);
        }
        return sum;
    }

    /** One that holds every entry. */
    record Dense(double[][] toArray) implements CovarianceMatrix {
        @Override
        public double get(int a, int b) {
            return toArray[a][b];
        }
    }

    /** The inverse of a factored matrix. It gives variances without being worked out. */
    final class Inverse implements CovarianceMatrix {
        private final Cholesky factor;
        private final Lazy<double[][]> entries;

        public Inverse(Cholesky factor) {
            this.factor = factor;
            entries = new Lazy<>(factor::inverse);
        }

        @Override
        public double get(int a, int b) {
            return entries.get()[a][b];
        }

        @Override
        public double[][] toArray() {
            return entries.get();
        }

        @Override
        public double quadraticForm(int[] at, double[] values) {
            double[] dense = new double[factor.size()];
            for (int k = 0; k < at.length; k++) {
                dense[at[k]] = values[k];
            }
            return factor.inverseForm(dense);
        }
    }

    /** One that is worked out when it is first needed. */
    final class Deferred implements CovarianceMatrix {
        private final Lazy<CovarianceMatrix> matrix;

        public Deferred(Supplier<CovarianceMatrix> work) {
            matrix = new Lazy<>(work);
        }

        @Override
        public double get(int a, int b) {
            return matrix.get().get(a, b);
        }

        @Override
        public double[][] toArray() {
            return matrix.get().toArray();
        }

        @Override
        public double quadraticForm(int[] at, double[] values) {
            return matrix.get().quadraticForm(at, values);
        }
    }
}
