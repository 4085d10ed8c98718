package dev.engel.numerics.internal;

/**
 * The eight inner products of four vectors with two others, in one pass. Each number that is loaded serves several products, and the
 * eight sums keep the processor busy: register blocking (Goto and van de Geijn 2008). Most of a fit's time is spent here. For one thread.
 */
final class DotBlock {
    static final int ROWS = 4;

    final double[] withFirst = new double[ROWS];
    final double[] withSecond = new double[ROWS];

    /** Over a range of the elements. Where the rows end before there are four, the last is repeated. */
    void multiply(double[][] rows, int row, int end, double[] first, double[] second, int from, int to) {
        double[] a = rows[row];
        double[] b = rows[Math.min(row + 1, end - 1)];
        double[] c = rows[Math.min(row + 2, end - 1)];
        double[] d = rows[Math.min(row + 3, end - 1)];
        double a1 = 0;
        double b1 = 0;
        double c1 = 0;
        double d1 = 0;
        double a2 = 0;
        double b2 = 0;
        double c2 = 0;
        double d2 = 0;
        for (int k = from; k < to; k++) {
            double x = first[k];
            double y = second[k];
            double next = a[k];
            a1 += next * x;
            a2 += next * y;
            next = b[k];
            b1 += next * x;
            b2 += next * y;
            next = c[k];
            c1 += next * x;
            c2 += next * y;
            next = d[k];
            d1 += next * x;
            d2 += next * y;
        }
        withFirst[0] = a1;
        withFirst[1] = b1;
        withFirst[2] = c1;
        withFirst[3] = d1;
        withSecond[0] = a2;
        withSecond[1] = b2;
        withSecond[2] = c2;
        withSecond[3] = d2;
    }
}
