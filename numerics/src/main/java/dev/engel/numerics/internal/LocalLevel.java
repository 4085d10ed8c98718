package dev.engel.numerics.internal;

import java.util.Arrays;

/**
 * The Kalman filter and smoother of the local level model, a random walk that is observed with noise (Durbin and Koopman, Time Series
 * Analysis by State Space Methods, 2012, chapter 2). With P the variance of the predicted level and H that of the noise, the gain is
 * {@code K = P / (P + H)}, and the level moves by K times the error of prediction. The first observation sets the level, which is the
 * exact diffuse start for this model.
 */
public final class LocalLevel {
    private final double[] gains;
    private final double[] filteredVariances;
    private final double[] predictedVariances;
    private final double noiseVariance;

    /** Takes the ascending rows that are observed. The level goes on walking through any gap between them. */
    public LocalLevel(double levelVariance, double noiseVariance, int[] rows) {
        this.noiseVariance = noiseVariance;
        gains = new double[rows.length];
        filteredVariances = new double[rows.length];
        predictedVariances = new double[rows.length];
        filteredVariances[0] = noiseVariance;
        for (int t = 1; t < rows.length; t++) {
            predictedVariances[t] = filteredVariances[t - 1] + levelVariance * (rows[t] - rows[t - 1]);
            gains[t] = predictedVariances[t] / errorVariance(t);
            filteredVariances[t] = gains[t] * noiseVariance;
        }
    }

    /** The variance of the error in predicting an observation after the first. */
    public double errorVariance(int t) {
        return predictedVariances[t] + noiseVariance;
    }

    /** The level in each period, given the observations up to it. */
    public double[] filtered(double[] series) {
        double[] level = series.clone();
        for (int t = 1; t < level.length; t++) {
            level[t] = level[t - 1] + gains[t] * (series[t] - level[t - 1]);
        }
        return level;
    }

    /** The level in each period, given the observations before it. The first predicts itself. */
    public double[] predicted(double[] series) {
        double[] level = filtered(series);
        System.arraycopy(level, 0, level, 1, level.length - 1);
        return level;
    }

    /** The errors of prediction, each over its standard deviation. The first is zero. */
    public double[] whitened(double[] series) {
        double[] errors = predicted(series);
        Arrays.setAll(errors, t -> t == 0 ? 0 : (series[t] - errors[t]) / Math.sqrt(errorVariance(t)));
        return errors;
    }

    /** The level in each period, given all the observations, by the Rauch-Tung-Striebel recursion. */
    public double[] smoothed(double[] series) {
        double[] level = filtered(series);
        for (int t = level.length - 2; t >= 0; t--) {
            level[t] += filteredVariances[t] / predictedVariances[t + 1] * (level[t + 1] - level[t]);
        }
        return level;
    }

    /** The variance of the last level around its estimate. */
    public double lastVariance() {
        return filteredVariances[gains.length - 1];
    }

    public double logDeterminant() {
        double sum = 0;
        for (int t = 1; t < gains.length; t++) {
            sum += Math.log(errorVariance(t));
        }
        return sum;
    }
}
