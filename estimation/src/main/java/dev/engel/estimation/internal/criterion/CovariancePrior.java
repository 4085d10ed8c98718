package dev.engel.estimation.internal.criterion;

import dev.engel.estimation.internal.step.Sample;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.StandardPriors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The centre S0 of the standard prior on the residuals' covariance: half the variance of the changes in what the equations explain.
 * For shares it has the structure of Theil (1971), {@code (diag(s) - s s') Σt Σi (Δw[i,t]^2 / w[i,t]) / (2 T m)}, with s the shares
 * of the last year. For logarithms it is diagonal.
 */
final class CovariancePrior {
    /** How many years of residuals the prior counts as. */
    static final int YEARS = 20;

    private CovariancePrior() {}

    static double[][] centre(StandardPriors.Noise noise, Sample sample) {
        List<Variable> levels = noise.levels();
        double[] variances = levels.stream()
                .mapToDouble(level -> meanSquareChange(noise, level, sample) / 2)
                .toArray();
        int size = noise.shares() ? levels.size() - 1 : levels.size();
        double[][] centre = new double[size][size];
        double scale = Arrays.stream(variances).sum() / size;
        double[] shares = levels.stream()
                .mapToDouble(level -> sample.lastYear(level.now()))
                .toArray();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                centre[i][j] = noise.shares()
                        ? scale * ((i == j ? shares[i] : 0) - shares[i] * shares[j])
                        : i == j ? variances[i] : 0;
            }
        }
        return centre;
    }

    private static double meanSquareChange(StandardPriors.Noise noise, Variable level, Sample sample) {
        double[] values = sample.frame().column(level);
        int seasons = noise.seasonal() ? sample.frame().span().frequency().periodsPerYear() : 1;
        IntToDoubleFunction change = row -> row < noise.lag() ? Double.NaN : values[row] - values[row - noise.lag()];
        int[] rows = Arrays.stream(sample.rows())
                .filter(row -> Double.isFinite(change.applyAsDouble(row)))
                .toArray();
        double[] pattern = IntStream.range(0, seasons)
                .mapToDouble(season -> noise.seasonal()
                        ? Arrays.stream(rows)
                                .filter(row -> row % seasons == season)
                                .mapToDouble(change)
                                .average()
                                .orElse(0)
                        : 0)
                .toArray();
        return Arrays.stream(rows)
                .mapToDouble(row -> Math.pow(change.applyAsDouble(row) - pattern[row % seasons], 2)
                        / (noise.shares() ? values[row] : 1))
                .average()
                .orElse(0);
    }
}
