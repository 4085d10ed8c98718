package dev.engel.numerics.internal;

import java.util.Arrays;

/** The sum of {@code x x'} over many vectors. They are added four at a time, which spares most of the traffic to memory. For one thread. */
public final class OuterProducts {
    private static final int BATCH = 4;

    private final double[][] sum;
    private final double[][] waiting;
    private int count;

    public OuterProducts(int size) {
        sum = new double[size][size];
        waiting = new double[BATCH][size];
    }

    /** Takes the leading elements of a vector that may be longer. */
    public void add(double[] vector) {
        System.arraycopy(vector, 0, waiting[count++], 0, sum.length);
        if (count == BATCH) {
            flush();
        }
    }

    /** Adds the first so many columns of a matrix, which may have more rows than are needed. */
    public void addColumns(double[][] matrix, int columns) {
        for (int t = 0; t < columns; t++) {
            double[] vector = waiting[count++];
            for (int a = 0; a < vector.length; a++) {
                vector[a] = matrix[a][t];
            }
            if (count == BATCH) {
                flush();
            }
        }
    }

    private void flush() {
        for (int k = count; k < BATCH; k++) {
            Arrays.fill(waiting[k], 0);
        }
        for (int a = 0; a < sum.length; a++) {
            addRow(sum[a], a, waiting[0], waiting[1], waiting[2], waiting[3]);
        }
        count = 0;
    }

    private static void addRow(double[] row, int a, double[] w, double[] x, double[] y, double[] z) {
        double wa = w[a];
        double xa = x[a];
        double ya = y[a];
        double za = z[a];
        for (int b = 0; b <= a; b++) {
            row[b] += wa * w[b] + xa * x[b] + ya * y[b] + za * z[b];
        }
    }

    public double[][] sum() {
        flush();
        for (int a = 0; a < sum.length; a++) {
            for (int b = 0; b < a; b++) {
                sum[b][a] = sum[a][b];
            }
        }
        return sum;
    }
}
