package dev.engel.estimation.internal.diagnostic;

import dev.engel.datasets.Period;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.model.internal.tree.Slutsky;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.numerics.internal.Matrices;
import dev.engel.numerics.internal.SmallMatrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One condition of consumer theory, checked in every fitted period of a stage.
 *
 * @param margins by period, how far inside the condition the fit is; negative where it fails
 */
public record Regularity(String stage, String condition, double[] margins, List<Period> failures) {
    public static final String CONCAVE = "the Slutsky matrix is concave";
    private static final double ROUNDING = 1e-8;

    public static List<Regularity> all(FitResult fit) {
        List<Regularity> checks = new ArrayList<>();
        for (WrittenStage stage : fit.equationSystem().stages()) {
            List<Period> periods = fit.observations().periods();
            Map<String, double[]> margins = new LinkedHashMap<>();
            Slutsky.of(stage).ifPresent(slutsky -> {
                List<double[]> shares = Regressors.values(fit, slutsky.shares());
                margins.put(
                        "fitted shares are positive",
                        Arrays.stream(Matrices.transpose(shares.toArray(double[][]::new)))
                                .mapToDouble(row -> Arrays.stream(row).min().orElseThrow())
                                .toArray());
                margins.put(CONCAVE, concavity(fit, slutsky));
            });
            stage.equations().conditions().forEach((condition, margin) -> margins.put(condition, fit.series(margin)));
            margins.forEach((condition, margin) -> checks.add(new Regularity(
                    stage.name(),
                    condition,
                    margin,
                    IntStream.range(0, margin.length)
                            .filter(t -> margin[t] < -ROUNDING)
                            .mapToObj(periods::get)
                            .toList())));
        }
        return checks;
    }

    /** Minus the largest eigenvalue, leaving aside the zero one that adding up and homogeneity give. */
    private static double[] concavity(FitResult fit, Slutsky slutsky) {
        int size = slutsky.shares().size();
        List<double[]> entries = Regressors.values(
                fit, slutsky.matrix().stream().flatMap(List::stream).toList());
        return IntStream.range(0, fit.observations().rows().length)
                .mapToDouble(t -> {
                    double[][] matrix = new double[size][size];
                    for (int i = 0; i < size; i++) {
                        for (int j = 0; j <= i; j++) {
                            matrix[i][j] = entries.get(i * (i + 1) / 2 + j)[t];
                            matrix[j][i] = matrix[i][j];
                        }
                    }
                    double[] values = SmallMatrices.eigenvalues(matrix);
                    return Math.abs(values[size - 1]) < ROUNDING ? -values[size - 2] : -values[size - 1];
                })
                .toArray();
    }
}
