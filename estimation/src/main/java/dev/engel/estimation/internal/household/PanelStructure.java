package dev.engel.estimation.internal.household;

import dev.engel.numerics.internal.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The means and covariances that the panel model gives to a household's purchases in two waves.
 *
 * <p>Purchases are {@code y_t = G z + b xi_t + (I - b 1') alpha + v_t}, and true total spending is {@code xi_t = P_t x + e_t}, where
 * x is a constant, the characteristics and the instruments, and z is x without the instruments. The last good follows from adding
 * up. Given b, the means are linear in G and P, and the covariances in the variances, so their derivatives also define them.
 *
 * <p>The parameters are b, the columns of G, the rows of P, the three moments of e, and the variances of alpha and of v.
 *
 * @param own the length of z
 * @param all the length of x
 */
record PanelStructure(int goods, int own, int all) {
    /** The outer product of two vectors. */
    record Dyad(double[] left, double[] right) {}

    /** The derivatives in one parameter: a sum of dyads for the coefficients on x, and one plus its transpose for the covariance. */
    record Direction(List<Dyad> mean, List<Dyad> covariance) {}

    /** The coefficients of purchases on x and their covariance given x, with the derivatives of both. */
    record Moments(double[][] coefficients, double[][] covariance, List<Direction> directions) {}

    int effect(int column, int good) {
        return (goods - 1) * (1 + column) + good;
    }

    int latentEffect(int wave, int column) {
        return effect(own, 0) + wave * all + column;
    }

    int latentCovariance(int wave, int other) {
        return latentEffect(2, 0) + wave + other;
    }

    int preference(int good) {
        return latentCovariance(1, 1) + 1 + good;
    }

    int error(int good) {
        return preference(goods) + good;
    }

    int size() {
        return error(goods);
    }

    /** A good's slope as a sum of parameters, apart from the 1 that adding up gives the last. */
    double[] slopeLoadings(int good) {
        return effectLoadings(-1, good);
    }

    double[] effectLoadings(int column, int good) {
        if (good < goods - 1) {
            return unit(size(), effect(column, good));
        }
        double[] loadings = new double[size()];
        Arrays.fill(loadings, effect(column, 0), effect(column, goods - 1), -1);
        return loadings;
    }

    double[] slopes(double[] parameters) {
        double[] slopes = Arrays.copyOf(parameters, goods);
        slopes[goods - 1] = 1 - Arrays.stream(parameters, 0, goods - 1).sum();
        return slopes;
    }

    Moments at(double[] parameters) {
        double[] slopes = slopes(parameters);
        List<Direction> linear = linearDirections(slopes);
        double[][] coefficients = new double[2 * goods][all];
        double[][] covariance = new double[2 * goods][2 * goods];
        for (int k = 0; k < linear.size(); k++) {
            double value = parameters[goods - 1 + k];
            linear.get(k).mean().forEach(dyad -> Matrices.addOuter(coefficients, value, dyad.left(), dyad.right()));
            for (Dyad dyad : linear.get(k).covariance()) {
                Matrices.addOuter(covariance, value, dyad.left(), dyad.right());
                Matrices.addOuter(covariance, value, dyad.right(), dyad.left());
            }
        }
        return new Moments(
                coefficients,
                covariance,
                Stream.concat(slopeDirections(parameters, slopes).stream(), linear.stream())
                        .toList());
    }

    private List<Direction> linearDirections(double[] slopes) {
        List<Direction> directions = new ArrayList<>();
        for (int column = 0; column < own; column++) {
            for (int good = 0; good < goods - 1; good++) {
                directions.add(new Direction(List.of(new Dyad(inBoth(shift(good)), unit(all, column))), List.of()));
            }
        }
        for (int wave = 0; wave < 2; wave++) {
            for (int column = 0; column < all; column++) {
                directions.add(new Direction(List.of(new Dyad(in(wave, slopes), unit(all, column))), List.of()));
            }
        }
        directions.add(variance(List.of(in(0, slopes))));
        directions.add(new Direction(List.of(), List.of(new Dyad(in(0, slopes), in(1, slopes)))));
        directions.add(variance(List.of(in(1, slopes))));
        IntStream.range(0, goods).forEach(good -> directions.add(variance(List.of(taste(good, slopes)))));
        IntStream.range(0, goods)
                .mapToObj(good -> unit(goods, good))
                .forEach(one -> directions.add(variance(List.of(in(0, one), in(1, one)))));
        return directions;
    }

    /** A slope moves the loadings of both xi and alpha, and with them every term that they enter. */
    private List<Direction> slopeDirections(double[] parameters, double[] slopes) {
        double[][] partners = new double[2][2 * goods];
        for (int wave = 0; wave < 2; wave++) {
            for (int other = 0; other < 2; other++) {
                Matrices.add(partners[wave], parameters[latentCovariance(wave, other)], in(other, slopes));
            }
            for (int good = 0; good < goods; good++) {
                Matrices.add(partners[wave], -parameters[preference(good)], taste(good, slopes));
            }
        }
        return IntStream.range(0, goods - 1)
                .mapToObj(this::shift)
                .map(shift -> new Direction(
                        IntStream.range(0, 2)
                                .mapToObj(wave -> new Dyad(
                                        in(wave, shift),
                                        Arrays.copyOfRange(parameters, latentEffect(wave, 0), latentEffect(wave, all))))
                                .toList(),
                        IntStream.range(0, 2)
                                .mapToObj(wave -> new Dyad(in(wave, shift), partners[wave]))
                                .toList()))
                .toList();
    }

    /** The variance that uncorrelated terms with these loadings have in common. */
    private static Direction variance(List<double[]> loadings) {
        return new Direction(
                List.of(),
                loadings.stream()
                        .map(one ->
                                new Dyad(one, Arrays.stream(one).map(x -> x / 2).toArray()))
                        .toList());
    }

    /** More of one good by preference, paid for by all goods in proportion to their slopes. */
    private double[] taste(int good, double[] slopes) {
        double[] loadings = unit(goods, good);
        Matrices.add(loadings, -1, slopes);
        return inBoth(loadings);
    }

    /** One unit from the last good to another. */
    private double[] shift(int good) {
        double[] shift = unit(goods, good);
        shift[goods - 1] = -1;
        return shift;
    }

    private double[] in(int wave, double[] byGood) {
        double[] stacked = new double[2 * goods];
        System.arraycopy(byGood, 0, stacked, wave * goods, goods);
        return stacked;
    }

    private double[] inBoth(double[] byGood) {
        double[] stacked = in(0, byGood);
        System.arraycopy(byGood, 0, stacked, goods, goods);
        return stacked;
    }

    static double[] unit(int size, int index) {
        double[] unit = new double[size];
        unit[index] = 1;
        return unit;
    }
}
