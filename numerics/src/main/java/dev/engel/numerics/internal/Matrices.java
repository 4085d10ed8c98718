package dev.engel.numerics.internal;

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
        double[][] product = zeros(a.length, b.length);
        DotBlock dots = new DotBlock();
        for (int first = 0; first < a.length; first += DotBlock.ROWS) {
            for (int j = 0; j < b.length; j += 2) {
                int next = Math.min(j + 1, b.length - 1);
                dots.multiply(a, first, a.length, b[j], b[next], 0, b[j].length);
                for (int i = first; i < Math.min(a.length, first + DotBlock.ROWS); i++) {
                    product[i][j] = dots.withFirst[i - first];
                    product[i][next] = dots.withSecond[i - first];
                }
            }
        }
        return product;
    }

    /** {@code A A'}, at half the work. */
    public static double[][] timesTransposed(double[][] a) {
        double[][] product = zeros(a.length, a.length);
        for (int first = 0; first < a.length; first += DotBlock.ROWS) {
            fillGram(a, first, Math.min(a.length, first + DotBlock.ROWS), 0, product);
        }
        return product;
    }

    /** Some rows of {@code A A'} up to the diagonal, and their mirror images. Those rows of A are zero before a given column. */
    static void fillGram(double[][] a, int top, int bottom, int from, double[][] product) {
        DotBlock dots = new DotBlock();
        for (int j = 0; j < bottom; j += 2) {
            int next = Math.min(j + 1, bottom - 1);
            for (int first = top; first < bottom; first += DotBlock.ROWS) {
                dots.multiply(a, first, bottom, a[j], a[next], from, a[j].length);
                for (int i = first; i < Math.min(bottom, first + DotBlock.ROWS); i++) {
                    product[i][j] = dots.withFirst[i - first];
                    product[j][i] = dots.withFirst[i - first];
                    product[i][next] = dots.withSecond[i - first];
                    product[next][i] = dots.withSecond[i - first];
                }
            }
        }
    }

    /** Java makes {@code new double[rows][columns]} by a call into its runtime, which costs more than a small product. */
    public static double[][] zeros(int rows, int columns) {
        double[][] matrix = new double[rows][];
        for (int i = 0; i < rows; i++) {
            matrix[i] = new double[columns];
        }
        return matrix;
    }

    public static double[][] transpose(double[][] matrix) {
        double[][] turned = zeros(matrix.length == 0 ? 0 : matrix[0].length, matrix.length);
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < turned.length; j++) {
                turned[j][i] = matrix[i][j];
            }
        }
        return turned;
    }

    public static double[][] identity(int size) {
        double[][] identity = zeros(size, size);
        for (int i = 0; i < size; i++) {
            identity[i][i] = 1;
        }
        return identity;
    }

    public static double[] diagonal(double[][] square) {
        double[] diagonal = new double[square.length];
        for (int i = 0; i < diagonal.length; i++) {
            diagonal[i] = square[i][i];
        }
        return diagonal;
    }

    public static double[][] copy(double[][] matrix) {
        double[][] copy = new double[matrix.length][];
        for (int i = 0; i < copy.length; i++) {
            copy[i] = matrix[i].clone();
        }
        return copy;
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
        for (int i = 0; i < scale.length; i++) {
            scale[i] = symmetric[i][i] > 0 ? 1 / Math.sqrt(symmetric[i][i]) : 0;
        }
        return scale;
    }

    /** {@code A B}. */
    public static double[][] product(double[][] a, double[][] b) {
        double[][] product = zeros(a.length, b.length == 0 ? 0 : b[0].length);
        for (int i = 0; i < a.length; i++) {
            for (int k = 0; k < b.length; k++) {
                add(product[i], a[i][k], b[k]);
            }
        }
        return product;
    }

    /** A copy, times a factor. */
    public static double[][] scaled(double[][] matrix, double factor) {
        double[][] scaled = copy(matrix);
        for (double[] row : scaled) {
            for (int j = 0; j < row.length; j++) {
                row[j] *= factor;
            }
        }
        return scaled;
    }
}
