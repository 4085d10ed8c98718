package dev.engel.estimation.internal.household;

import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The normal likelihood of purchases given the characteristics and instruments, from the moments of their free regression. */
final class PanelLikelihood {
    private final PanelStructure structure;
    private final double[] weights;
    private final double[][] design;
    private final double[][] purchases;
    private final double[][] designProducts;
    private final double[][] freeCoefficients;
    private final double[][] freeProducts;

    /** Takes the rows of x, and those of each good in the first wave and then in the second. */
    PanelLikelihood(PanelStructure structure, double[][] design, double[][] purchases, double[] weights) {
        this.structure = structure;
        this.weights = weights;
        this.design = design;
        this.purchases = purchases;
        designProducts = WeightedRegression.products(design, weights);
        WeightedRegression regression = new WeightedRegression(design, weights);
        freeCoefficients = new double[purchases.length][];
        double[][] residuals = new double[purchases.length][];
        for (int row = 0; row < purchases.length; row++) {
            WeightedRegression.Fitted fitted = regression.fit(purchases[row]);
            freeCoefficients[row] = fitted.coefficients();
            residuals[row] = fitted.residuals();
        }
        freeProducts = WeightedRegression.products(residuals, weights);
    }

    double[][] freeCoefficients() {
        return freeCoefficients;
    }

    double[][] freeCovariance() {
        return Arrays.stream(freeProducts)
                .map(row -> Arrays.stream(row).map(x -> x / weights.length).toArray())
                .toArray(double[][]::new);
    }

    /** The maximum with free means and covariances. */
    double saturated() {
        return logLikelihood(Cholesky.of(freeCovariance()).orElseThrow(), (double) weights.length * purchases.length);
    }

    int saturatedParameters() {
        return purchases.length * design.length + purchases.length * (purchases.length + 1) / 2;
    }

    private double logLikelihood(Cholesky covariance, double squares) {
        return -0.5
                * (weights.length * (purchases.length * Math.log(2 * Math.PI) + covariance.logDeterminant()) + squares);
    }

    /** Nothing where the covariance of purchases is not positive definite. Single variances may be negative. */
    Optional<Point> at(double[] parameters) {
        PanelStructure.Moments moments = structure.at(parameters);
        return Cholesky.of(moments.covariance())
                .map(factor -> new Point(parameters, moments, factor))
                .filter(point -> Double.isFinite(point.value()));
    }

    /** The likelihood and its derivatives at some parameters. */
    final class Point {
        private final double[] parameters;
        private final PanelStructure.Moments moments;
        private final double[][] precision;
        private final double value;
        private final double[] gradient;

        private Point(double[] parameters, PanelStructure.Moments moments, Cholesky factor) {
            this.parameters = parameters;
            this.moments = moments;
            precision = factor.inverse();
            double[][] gap = Matrices.copy(freeCoefficients);
            IntStream.range(0, gap.length).forEach(row -> Matrices.add(gap[row], -1, moments.coefficients()[row]));
            double[][] withDesign = Matrices.timesTransposed(gap, designProducts);
            double[][] squares = Matrices.timesTransposed(withDesign, gap);
            IntStream.range(0, gap.length).forEach(row -> Matrices.add(squares[row], 1, freeProducts[row]));
            value = logLikelihood(
                    factor,
                    IntStream.range(0, gap.length)
                            .mapToDouble(row -> Matrices.dot(precision[row], squares[row]))
                            .sum());

            double[][] inMean = Matrices.timesTransposed(precision, Matrices.transpose(withDesign));
            double[][] inCovariance = Matrices.timesTransposed(Matrices.timesTransposed(precision, squares), precision);
            IntStream.range(0, gap.length)
                    .forEach(row -> Matrices.add(inCovariance[row], -weights.length, precision[row]));
            gradient = moments.directions().stream()
                    .mapToDouble(one -> along(one.mean(), inMean) + along(one.covariance(), inCovariance))
                    .toArray();
        }

        double[] parameters() {
            return parameters;
        }

        double value() {
            return value;
        }

        double[] gradient() {
            return gradient;
        }

        /** The expected information. Dyads reduce its traces to inner products. */
        double[][] information() {
            List<PanelStructure.Direction> plain = moments.directions();
            double[][] information = new double[plain.size()][plain.size()];
            for (int a = 0; a < information.length; a++) {
                List<PanelStructure.Dyad> mean = transformed(plain.get(a).mean(), designProducts);
                List<PanelStructure.Dyad> covariance = transformed(plain.get(a).covariance(), precision);
                for (int b = 0; b <= a; b++) {
                    double sum = 0;
                    for (PanelStructure.Dyad one : mean) {
                        for (PanelStructure.Dyad other : plain.get(b).mean()) {
                            sum += inner(one, other.left(), other.right());
                        }
                    }
                    for (PanelStructure.Dyad one : covariance) {
                        for (PanelStructure.Dyad other : plain.get(b).covariance()) {
                            sum += weights.length
                                    * (inner(one, other.left(), other.right())
                                            + inner(one, other.right(), other.left()));
                        }
                    }
                    information[a][b] = sum;
                    information[b][a] = sum;
                }
            }
            return information;
        }

        private List<PanelStructure.Dyad> transformed(List<PanelStructure.Dyad> dyads, double[][] onRight) {
            return dyads.stream()
                    .map(dyad -> new PanelStructure.Dyad(
                            Matrices.times(precision, dyad.left()), Matrices.times(onRight, dyad.right())))
                    .toList();
        }

        /** What each household adds to the gradient: a row for each parameter. */
        double[][] scores() {
            double[][] x = Matrices.transpose(design);
            double[][] residuals = Matrices.transpose(purchases);
            for (int h = 0; h < x.length; h++) {
                Matrices.add(residuals[h], -1, Matrices.times(moments.coefficients(), x[h]));
                residuals[h] = Matrices.times(precision, residuals[h]);
            }
            return moments.directions().stream()
                    .map(direction -> {
                        double expected = along(direction.covariance(), precision);
                        double[] scores = new double[x.length];
                        Arrays.setAll(
                                scores,
                                h -> weights[h]
                                        * (direction.mean().stream()
                                                        .mapToDouble(dyad -> inner(dyad, residuals[h], x[h]))
                                                        .sum()
                                                + direction.covariance().stream()
                                                        .mapToDouble(dyad -> inner(dyad, residuals[h], residuals[h]))
                                                        .sum()
                                                - expected));
                        return scores;
                    })
                    .toArray(double[][]::new);
        }
    }

    private static double inner(PanelStructure.Dyad dyad, double[] left, double[] right) {
        return Matrices.dot(dyad.left(), left) * Matrices.dot(dyad.right(), right);
    }

    private static double along(List<PanelStructure.Dyad> dyads, double[][] matrix) {
        return dyads.stream()
                .mapToDouble(dyad -> Matrices.dot(dyad.left(), Matrices.times(matrix, dyad.right())))
                .sum();
    }
}
