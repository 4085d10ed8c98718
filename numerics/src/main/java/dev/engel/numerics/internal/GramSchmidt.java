package dev.engel.numerics.internal;

/**
 * The modified Gram-Schmidt process (Björck, Numerical Methods for Least Squares Problems, 1996, section 2.4). Least squares on its
 * coordinates is as accurate as by Householder reflections. It works on plain arrays, for the reason that {@link Cholesky} does.
 */
public final class GramSchmidt {
    private GramSchmidt() {}

    /**
     * The vectors in an orthonormal basis, where vector i has only the first i + 1 coordinates. Its last is the length of what the
     * earlier vectors leave of it. The given vectors are destroyed.
     */
    public static double[][] coordinates(double[][] vectors) {
        double[][] coordinates = new double[vectors.length][vectors.length];
        for (int j = 0; j < vectors.length; j++) {
            double square = Matrices.dot(vectors[j], vectors[j]);
            coordinates[j][j] = Math.sqrt(square);
            for (int i = j + 1; square >= Double.MIN_NORMAL && i < vectors.length; i++) {
                double product = Matrices.dot(vectors[i], vectors[j]);
                coordinates[i][j] = product / coordinates[j][j];
                Matrices.add(vectors[i], -product / square, vectors[j]);
            }
        }
        return coordinates;
    }
}
