package dev.engel.estimation.internal.household;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Starting values for the panel model, from the free regression of purchases. Their covariance is always positive definite. */
final class PanelStarts {
    private final PanelStructure structure;
    private final double[][] coefficients;
    private final double[][] covariance;
    private final int goods;

    PanelStarts(PanelStructure structure, PanelLikelihood likelihood) {
        this.structure = structure;
        coefficients = likelihood.freeCoefficients();
        covariance = likelihood.freeCovariance();
        goods = structure.goods();
    }

    /** One start has the slopes of least squares. The other instruments each wave's total by the other's, if they move together. */
    List<double[]> all() {
        return IntStream.range(0, ofTotals(0, 1) > 0 ? 2 : 1)
                .mapToObj(lag -> from(slopes(lag)))
                .toList();
    }

    private double withTotal(int wave, int good, int other) {
        return Arrays.stream(covariance[wave * goods + good], other * goods, (other + 1) * goods)
                .sum();
    }

    private double ofTotals(int wave, int other) {
        return IntStream.range(0, goods)
                .mapToDouble(good -> withTotal(wave, good, other))
                .sum();
    }

    private double[] slopes(int lag) {
        double whole = ofTotals(0, lag) + ofTotals(1, 1 - lag);
        return IntStream.range(0, goods)
                .mapToDouble(good -> (withTotal(0, good, lag) + withTotal(1, good, 1 - lag)) / whole)
                .toArray();
    }

    private double[] from(double[] slopes) {
        double[] start = new double[structure.size()];
        System.arraycopy(slopes, 0, start, 0, goods - 1);
        for (int wave = 0; wave < 2; wave++) {
            for (int column = 0; column < structure.all(); column++) {
                int at = column;
                double total = Arrays.stream(coefficients, wave * goods, (wave + 1) * goods)
                        .mapToDouble(row -> row[at])
                        .sum();
                start[structure.latentEffect(wave, column)] = total;
                for (int good = 0; column < structure.own() && good < goods - 1; good++) {
                    start[structure.effect(column, good)] +=
                            (coefficients[wave * goods + good][column] - slopes[good] * total) / 2;
                }
            }
            // Half of the totals' covariance is taken as true, and all of each good's change as error.
            for (int other = wave; other < 2; other++) {
                start[structure.latentCovariance(wave, other)] = ofTotals(wave, other) / 2;
            }
        }
        for (int good = 0; good < goods; good++) {
            double lasting = covariance[good][goods + good];
            start[structure.error(good)] =
                    (covariance[good][good] + covariance[goods + good][goods + good]) / 2 - lasting;
            start[structure.preference(good)] = Math.max(0, lasting) / 2;
        }
        return start;
    }
}
