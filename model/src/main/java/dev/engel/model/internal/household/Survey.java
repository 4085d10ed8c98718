package dev.engel.model.internal.household;

import dev.engel.internal.Finding;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The households that enter a fit. Every array has one element for each of them.
 *
 * @param source the name of the data file
 * @param waves one for a cross-section, and two for a panel
 * @param persons the size of each household, if the model gives it
 * @param weights scaled to a mean of 1
 */
public record Survey(
        String source,
        List<Wave> waves,
        List<Attribute> characteristics,
        List<Attribute> instruments,
        Optional<double[]> persons,
        double[] weights,
        List<Finding> findings) {
    /** The amounts spent on each good, and on everything. */
    public record Wave(double[][] spending, double[] total) {}

    /** Something that is known of every household. */
    public record Attribute(String name, double[] values) {}

    public int households() {
        return weights.length;
    }

    /** The weighted mean. */
    public double mean(double[] values) {
        return Matrices.dot(weights, values) / households();
    }

    public double[] centred(double[] values) {
        double mean = mean(values);
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }

    /** Spending on a good, as the mean of the waves. */
    public double[] spending(int good) {
        return overWaves(wave -> wave.spending()[good]);
    }

    /** Total spending, as the mean of the waves. */
    public double[] total() {
        return overWaves(Wave::total);
    }

    private double[] overWaves(Function<Wave, double[]> amounts) {
        double[] mean = new double[households()];
        waves.forEach(wave -> Matrices.add(mean, 1.0 / waves.size(), amounts.apply(wave)));
        return mean;
    }
}
