package dev.engel.estimation.internal.likelihood;

/** Differentiates a weighted sum of one row's residuals. For one thread. */
public interface RowGradient {
    /** Adds the derivative by each free parameter to the start of the sum. */
    void add(int row, double[] weights, double[] sum);
}
