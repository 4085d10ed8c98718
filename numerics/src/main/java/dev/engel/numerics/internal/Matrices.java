package dev.engel.numerics.internal;

import java.util.Arrays;

/** Dense matrices as arrays of rows. */
public final class Matrices {

    private Matrices() {}

    public static double dot(double[] a, double[] b) {
        return dot(a, b, 0, a.length);
    }

    /** Over a range of both. Four running sums keep the processor busy, where one would make it wait for each addition. */
    public static double dot(double[] a, double[] b, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int k = from;
        for (; k + 3 < to; k += 4) {
            first += a[k] * b[k];
            second += a[k + 1] * b[k + 1];
            third += a[k + 2] * b[k + 2];
            fourth += a[k + 3] * b[k + 3];
        }
        for (; k < to; k++) {
            first += a[k] * b[k];
        }
        return first + second + (third + fourth);
    }

    public static double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[matrix.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = dot(matrix[i], vector);
        }
        return product;
    }

    /** {@code x' A x} for a symmetric A. */
    public static double quadraticForm(double[][] symmetric, double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] == 0 ? 0 : x[i] * (2 * dot(symmetric[i], x, 0, i) + symmetric[i][i] * x[i]);
        }
        return sum;
    }

    /** {@code A B'}: the inner product of each row of A with each row of B. */
    public static double[][] timesTransposed(double[][] a, double[][] b) {
        double[][] product = new double[a.length][];
        Arrays.setAll(product, i -> times(b, a[i]));
        return product;
    }

    /** {@code A A'}, at half the work. */
    public static double[][] timesTransposed(double[][] a) {
        double[][] product = new double[a.length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j <= i; j++) {
                product[i][j] = dot(a[i], a[j]);
                product[j][i] = product[i][j];
            }
        }
        return product;
    }

    public static double[][] transpose(double[][] matrix) {
        double[][] turned = new double[matrix.length == 0 ? 0 : matrix[0].length][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < turned.length; j++) {
                turned[j][i] = matrix[i][j];
            }
        }
        return turned;
    }

    public static double[][] identity(int size) {
        double[][] identity = new double[size][size];
        for (int i = 0; i < size; i++) {
            identity[i][i] = 1;
        }
        return identity;
    }

    public static double[][] copy(double[][] matrix) {
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    /** Adds a multiple of one vector to another. */
    public static void add(double[] target, double factor, double[] vector) {
        for (int k = 0; k < vector.length; k++) {
            target[k] += factor * vector[k];
        }
    }

    /** Adds {@code factor a b'} to a matrix. */
    public static void addOuter(double[][] target, double factor, double[] a, double[] b) {
        for (int i = 0; i < a.length; i++) {
            if (a[i] != 0) {
                add(target[i], factor * a[i], b);
            }
        }
    }

    /** A symmetric matrix scaled to ones on its diagonal; a row with a zero there becomes zero. */
    public static double[][] correlation(double[][] symmetric) {
        double[] scale = inverseRoots(symmetric);
        double[][] scaled = new double[scale.length][scale.length];
        for (int i = 0; i < scale.length; i++) {
            for (int j = 0; j < scale.length; j++) {
                scaled[i][j] = symmetric[i][j] * scale[i] * scale[j];
            }
        }
        return scaled;
    }

    static double[] inverseRoots(double[][] symmetric) {
        double[] scale = new double[symmetric.length];
        Arrays.setAll(scale, i -> symmetric[i][i] > 0 ? 1 / Math.sqrt(symmetric[i][i]) : 0);
        return scale;
    }

    /** {@code A B}. */
    public static double[][] product(double[][] a, double[][] b) {
        double[][] product = new double[a.length][b.length == 0 ? 0 : b[0].length];
        for (int i = 0; i < a.length; i++) {
            for (int k = 0; k < b.length; k++) {
                add(product[i], a[i][k], b[k]);
            }
        }
        return product;
    }

    /** A copy, times a factor. */
    public static double[][] scaled(double[][] matrix, double factor) {
        return Arrays.stream(matrix)
                .map(row -> Arrays.stream(row).map(x -> factor * x).toArray())
                .toArray(double[][]::new);
    }
}
