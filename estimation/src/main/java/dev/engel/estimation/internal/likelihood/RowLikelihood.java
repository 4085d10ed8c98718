package dev.engel.estimation.internal.likelihood;

import dev.engel.model.internal.expression.BatchEvaluator;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Program;
import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.Chunks;
import dev.engel.numerics.internal.Matrices;
import dev.engel.numerics.internal.OuterProducts;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Minus the concentrated Gaussian log-likelihood of a nonlinear system, worked out row by row, so that its memory does not grow with
 * the rows and its time grows in proportion.
 *
 * <p>The value and the gradient are exact. A search needs the curvature only roughly, so it gets the Gauss-Newton information of some of
 * the rows, plus a correction that symmetric rank-one updates learn from the gradients (Nocedal and Wright, Numerical Optimization,
 * 2006, sections 6.2 and 10.3). For one search at a time.
 */
public final class RowLikelihood implements Objective {
    private static final int ROWS_IN_A_PIECE = 500;
    private static final double SAFE_UPDATE = 1e-6;

    private final Program program;
    private final int equations;
    private final Frame frame;
    private final Map<Parameter, Double> known;
    private final int[] rows;
    private final int[] some;

    private double[] lastPoint = new double[0];
    private double[][] lastCovariance = new double[0][];
    private double[] expandedAt = new double[0];
    private double[] lastGradient = new double[0];
    private double[][] correction = new double[0][];

    /**
     * For a program whose outputs are the residuals, and whose unknowns are the free parameters.
     *
     * @param forCurvature how many rows give the information during a search
     */
    public RowLikelihood(
            Program program, int equations, Frame frame, int[] rows, Map<Parameter, Double> known, int forCurvature) {
        this.program = program;
        this.equations = equations;
        this.frame = frame;
        this.known = known;
        this.rows = rows;
        this.some = Chunks.thinned(rows, forCurvature);
    }

    /** The residuals at one point. */
    public final class At implements RowGradient {
        private final Evaluator evaluator = program.bind(frame, known);
        private final double[] adjoints = evaluator.adjoints();
        private final double[] residuals = new double[equations];
        private final double[] point;
        private int loaded = -1;

        private At(double[] point) {
            this.point = point;
        }

        /** The array is used again for the next row. */
        public double[] residuals(int row) {
            if (row != loaded) {
                evaluator.load(row);
                evaluator.solveAt(point);
                for (int i = 0; i < equations; i++) {
                    residuals[i] = evaluator.output(i);
                }
                loaded = row;
            }
            return residuals;
        }

        @Override
        public void add(int row, double[] weights, double[] sum) {
            residuals(row);
            evaluator.gradient(weights, adjoints);
            for (int a = 0; a < point.length; a++) {
                sum[a] += adjoints[a];
            }
        }
    }

    public At at(double[] point) {
        return new At(point);
    }

    /** {@code U'U/N}. */
    public double[][] covariance(double[] point) {
        if (lastCovariance.length == 0 || !Arrays.equals(point, lastPoint)) {
            lastCovariance = Matrices.scaled(
                    sum(
                            point,
                            rows,
                            () -> new OuterProducts(equations),
                            (batch, count, squares) -> squares.addColumns(outputs(batch), count),
                            OuterProducts::sum),
                    1.0 / rows.length);
            lastPoint = point.clone();
        }
        return lastCovariance;
    }

    @Override
    public double value(double[] point) {
        return Cholesky.of(covariance(point))
                .map(factor -> rows.length / 2.0 * (equations * (1 + Math.log(2 * Math.PI)) + factor.logDeterminant()))
                .orElse(Double.NaN);
    }

    /** The Gauss-Newton information of all the rows. */
    public double[][] information(double[] point) {
        return information(point, rows);
    }

    private double[][] information(double[] point, int[] used) {
        List<double[][]> mixes = Arrays.stream(
                        Cholesky.of(covariance(point)).orElseThrow().inverseRoot())
                .map(mix -> Arrays.stream(mix)
                        .mapToObj(weight -> DoubleStream.generate(() -> weight)
                                .limit(BatchEvaluator.ROWS)
                                .toArray())
                        .toArray(double[][]::new))
                .toList();
        return Matrices.scaled(
                sum(
                        point,
                        used,
                        () -> new OuterProducts(point.length),
                        (batch, count, squares) -> mixes.forEach(mix -> squares.addColumns(batch.gradient(mix), count)),
                        OuterProducts::sum),
                (double) rows.length / used.length);
    }

    @Override
    public Expansion expand(double[] point) {
        double value = value(point);
        double[][] weights = Cholesky.of(covariance(point)).orElseThrow().inverse();
        double[] gradient = sum(
                point,
                rows,
                () -> new double[1][point.length],
                (batch, count, sum) -> {
                    double[][] derivatives = batch.gradient(Matrices.product(weights, outputs(batch)));
                    for (int a = 0; a < point.length; a++) {
                        for (int t = 0; t < count; t++) {
                            sum[0][a] += derivatives[a][t];
                        }
                    }
                },
                sum -> sum)[0];
        double[][] information = information(point, some);
        // A rare category may be missing among a few rows.
        if (some.length < rows.length && IntStream.range(0, point.length).anyMatch(a -> information[a][a] == 0)) {
            System.arraycopy(information(point, rows), 0, information, 0, point.length);
        }
        return new Expansion(value, gradient, corrected(information, point, gradient), information);
    }

    private double[][] corrected(double[][] information, double[] point, double[] gradient) {
        double[][] hessian = Matrices.copy(information);
        if (expandedAt.length == point.length && correction.length == point.length) {
            IntStream.range(0, point.length).forEach(a -> Matrices.add(hessian[a], 1, correction[a]));
            double[] step = point.clone();
            Matrices.add(step, -1, expandedAt);
            double[] missed = gradient.clone();
            Matrices.add(missed, -1, lastGradient);
            Matrices.add(missed, -1, Matrices.times(hessian, step));
            double along = Matrices.dot(missed, step);
            if (Math.abs(along) > SAFE_UPDATE * Matrices.quadraticForm(information, step)) {
                Matrices.addOuter(correction, 1 / along, missed, missed);
                Matrices.addOuter(hessian, 1 / along, missed, missed);
            }
        }
        expandedAt = point.clone();
        lastGradient = gradient.clone();
        if (correction.length != point.length || Cholesky.of(hessian).isEmpty()) {
            correction = new double[point.length][point.length];
            return Matrices.copy(information);
        }
        return hessian;
    }

    /** Adds what the first so many rows of a batch contribute to a sum. */
    private interface Term<T> {
        void add(BatchEvaluator batch, int count, T sum);
    }

    private <T> double[][] sum(
            double[] point, int[] used, Supplier<T> zero, Term<T> term, Function<T, double[][]> result) {
        return Chunks.sum(used.length, ROWS_IN_A_PIECE, (from, to) -> {
            BatchEvaluator batch = new BatchEvaluator(program, frame, known, point);
            T sum = zero.get();
            for (int first = from; first < to; first += BatchEvaluator.ROWS) {
                int count = Math.min(BatchEvaluator.ROWS, to - first);
                batch.load(used, first, count);
                term.add(batch, count, sum);
            }
            return result.apply(sum);
        });
    }

    private double[][] outputs(BatchEvaluator batch) {
        return IntStream.range(0, equations).mapToObj(batch::output).toArray(double[][]::new);
    }
}
