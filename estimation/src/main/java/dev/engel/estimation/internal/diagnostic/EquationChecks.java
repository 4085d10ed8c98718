package dev.engel.estimation.internal.diagnostic;

import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Statistic;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.numerics.internal.Matrices;
import dev.engel.numerics.internal.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The usual statistics for the residuals u of one equation: {@code Σ (Δu)² / Σ u²} (Durbin and Watson 1950); T R² from a regression
 * on the regressors and lagged u (Breusch 1978, Godfrey 1978); {@code T (skewness² / 6 + excess kurtosis² / 24)} (Jarque and Bera
 * 1980); and T R² from a regression of u² on its lags (Engle 1982). One that the sample is too short for is NaN.
 *
 * @param autocorrelations at lags from 1
 */
public record EquationChecks(
        Step step,
        String good,
        double rSquared,
        double durbinWatson,
        Statistic breuschGodfrey,
        Statistic jarqueBera,
        Statistic arch,
        double[] autocorrelations) {
    private static final int MIN_CORRELOGRAM = 10;

    /** For every equation of every stage and block. Tests of autocorrelation and ARCH go back one year. */
    public static List<EquationChecks> all(FitResult fit) {
        List<EquationChecks> checks = new ArrayList<>();
        int order = fit.equationSystem().frequency().periodsPerYear();
        for (StepFit fitted : fit.steps()) {
            if (fit.group(fitted) instanceof Block || (fit.group(fitted) instanceof WrittenStage && fit.hasHistory())) {
                Step step = fitted.step();
                List<List<Expr>> regressors = Regressors.of(fit, step);
                for (int i = 0; i < regressors.size(); i++) {
                    EquationChecks one = of(
                            step,
                            step.allEquations().get(i),
                            expr -> fit.series(fitted, expr),
                            fitted.rows(),
                            Regressors.values(
                                    regressors.get(i),
                                    fit.history(),
                                    fit.system().coefficients(),
                                    fitted.rows()),
                            order);
                    checks.add(fit.isDated() ? one : one.unordered());
                }
            }
        }
        return checks;
    }

    /** Rows that are not periods have no order, so they get no tests that depend on one. */
    private EquationChecks unordered() {
        return new EquationChecks(
                step,
                good,
                rSquared,
                Double.NaN,
                Statistic.plain(breuschGodfrey.test(), Double.NaN),
                jarqueBera,
                Statistic.plain(arch.test(), Double.NaN),
                new double[0]);
    }

    private static EquationChecks of(
            Step step,
            Behaviour behaviour,
            Function<Expr, double[]> series,
            int[] rows,
            List<double[]> regressors,
            int order) {
        Lags residuals = new Lags(series.apply(behaviour.equation().residual()), rows);
        return new EquationChecks(
                step,
                behaviour.good(),
                1
                        - squares(residuals.values)
                                / squares(centred(
                                        series.apply(behaviour.equation().left()))),
                durbinWatson(residuals.values, rows),
                breuschGodfrey(residuals, regressors, order),
                jarqueBera(residuals.values),
                arch(residuals, order),
                autocorrelations(residuals, Math.min(rows.length / 3, Math.max(MIN_CORRELOGRAM, 3 * order))));
    }

    /** A series over the fitted rows, whose lags are missing before the sample and in periods that are left out. */
    private record Lags(double[] values, int[] rows) {
        double[] lagged(int lag, double missing) {
            double[] lagged = new double[rows.length];
            for (int t = 0; t < rows.length; t++) {
                int earlier =
                        t >= lag && rows[t - lag] == rows[t] - lag ? t - lag : Arrays.binarySearch(rows, rows[t] - lag);
                lagged[t] = earlier < 0 ? missing : values[earlier];
            }
            return lagged;
        }
    }

    public List<Statistic> statistics() {
        return List.of(
                Statistic.plain("r_squared", rSquared),
                Statistic.plain("durbin_watson", durbinWatson),
                breuschGodfrey,
                jarqueBera,
                arch);
    }

    public static double durbinWatson(double[] values, int[] rows) {
        Lags residuals = new Lags(values, rows);
        double[] changes = residuals.lagged(1, Double.NaN);
        Matrices.add(changes, -1, residuals.values);
        return squares(Arrays.stream(changes).filter(Double::isFinite).toArray()) / squares(residuals.values);
    }

    /** Under cross-equation restrictions the residuals are not orthogonal to the regressors, so that part is taken out first. */
    private static Statistic breuschGodfrey(Lags residuals, List<double[]> regressors, int order) {
        List<double[]> lags = IntStream.rangeClosed(1, order)
                .mapToObj(lag -> residuals.lagged(lag, 0))
                .toList();
        return Statistic.chiSquare("breusch_godfrey", explained(residuals.values, regressors, lags), order);
    }

    private static Statistic arch(Lags residuals, int order) {
        Lags squared = new Lags(Arrays.stream(residuals.values).map(u -> u * u).toArray(), residuals.rows);
        List<double[]> lags = IntStream.rangeClosed(0, order)
                .mapToObj(lag -> squared.lagged(lag, Double.NaN))
                .toList();
        int[] complete = IntStream.range(0, residuals.rows.length)
                .filter(t -> lags.stream().noneMatch(lag -> Double.isNaN(lag[t])))
                .toArray();
        List<double[]> columns = new ArrayList<>(lags.stream()
                .map(lag -> Arrays.stream(complete).mapToDouble(t -> lag[t]).toArray())
                .toList());
        double[] now =
                columns.set(0, Arrays.stream(complete).mapToDouble(t -> 1).toArray());
        return Statistic.chiSquare(
                "arch", explained(now, columns.subList(0, 1), columns.subList(1, columns.size())), order);
    }

    /** T times the share of what the first regressors leave that the further ones explain. */
    private static double explained(double[] series, List<double[]> first, List<double[]> further) {
        Projection smaller = new Projection(first);
        Projection larger = smaller.with(further);
        return larger.rank() >= series.length
                ? Double.NaN
                : series.length * (1 - larger.sumOfSquares(series) / smaller.sumOfSquares(series));
    }

    private static Statistic jarqueBera(double[] residuals) {
        double[] deviations = centred(residuals);
        IntToDoubleFunction moment = power ->
                Arrays.stream(deviations).map(u -> Math.pow(u, power)).average().orElseThrow();
        double skewness = moment.applyAsDouble(3) / Math.pow(moment.applyAsDouble(2), 1.5);
        double excess = moment.applyAsDouble(4) / Math.pow(moment.applyAsDouble(2), 2) - 3;
        return Statistic.chiSquare(
                "jarque_bera", residuals.length * (skewness * skewness / 6 + excess * excess / 24), 2);
    }

    private static double[] autocorrelations(Lags residuals, int lags) {
        Lags deviations = new Lags(centred(residuals.values), residuals.rows);
        return IntStream.rangeClosed(1, lags)
                .mapToDouble(
                        lag -> Matrices.dot(deviations.values, deviations.lagged(lag, 0)) / squares(deviations.values))
                .toArray();
    }

    private static double[] centred(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }

    private static double squares(double[] values) {
        return Matrices.dot(values, values);
    }
}
