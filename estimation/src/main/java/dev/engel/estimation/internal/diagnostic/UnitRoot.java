package dev.engel.estimation.internal.diagnostic;

import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.internal.TextFile;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Operation;
import dev.engel.model.internal.step.Behaviour;
import dev.engel.model.internal.step.Step;
import dev.engel.numerics.internal.Matrices;
import dev.engel.numerics.internal.Projection;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Augmented Dickey-Fuller statistics for one long-run equation, with one year of lagged differences: the t value of ρ in
 * {@code Δu = ρ u(-1) + Σ φ(k) Δu(-k)} (Engle and Granger 1987), with the critical values of MacKinnon (2010). Tabulated critical
 * values are for the residuals of unrestricted least squares, so that regression is tested beside the fitted gap.
 *
 * @param gap the statistic for the fitted gap, to which no table applies
 * @param engleGranger the statistic for the share regressed freely on the same variables
 * @param criticalValue MacKinnon's 5% value for the latter; NaN if none applies
 * @param note why none applies; otherwise empty
 */
public record UnitRoot(Step step, String good, double gap, double engleGranger, double criticalValue, String note) {
    private static final Map<String, double[]> SURFACES = surfaces();

    /** For every good of every stage with error correction. */
    public static List<UnitRoot> all(FitResult fit) {
        return fit.equationSystem().stages().stream()
                .flatMap(stage -> stage.equations().equilibrium().stream())
                .filter(step -> step.part() == Step.Part.LONG_RUN)
                .flatMap(step -> of(fit, step))
                .toList();
    }

    private static Stream<UnitRoot> of(FitResult fit, Step step) {
        List<List<Expr>> regressors = Regressors.of(fit, step);
        int lags = fit.equationSystem().frequency().periodsPerYear();
        int[] rows = fit.observations().rows();
        boolean unbroken = rows[rows.length - 1] - rows[0] + 1 == rows.length;
        return IntStream.range(0, regressors.size()).mapToObj(i -> {
            Behaviour behaviour = step.allEquations().get(i);
            List<Expr> own = regressors.get(i);
            Set<String> terms = own.stream()
                    .flatMap(x ->
                            x instanceof LaggedVariable r && r.variable().role().isEmpty()
                                    ? Stream.of(r.variable().owner())
                                    : Stream.of())
                    .collect(Collectors.toSet());
            boolean trend = !fit.data().contains("trend")
                    && !fit.model().data().dummies().containsKey("trend")
                    && terms.remove("trend");
            long variables = 1
                    + own.stream()
                            .filter(x -> x instanceof LaggedVariable r
                                    && !r.variable().role().isEmpty()
                                    && !r.variable().isSeason())
                            .count();
            double[] surface = SURFACES.get(trend + "," + variables);
            String obstacle = !unbroken
                    ? "periods are left out of the sample"
                    : own.stream().anyMatch(Operation.class::isInstance)
                            ? "the long run is not linear in observed series"
                            : !terms.isEmpty()
                                    ? "the long run has extra terms"
                                    : surface == null ? "the tables stop at 12 variables" : "";
            double free = dickeyFuller(
                    new Projection(Regressors.values(fit, own))
                            .residuals(fit.series(behaviour.equation().left())),
                    rows,
                    lags);
            double critical = surface == null || !obstacle.isEmpty()
                    ? Double.NaN
                    : IntStream.range(0, surface.length)
                            .mapToDouble(k -> surface[k] / Math.pow(rows.length - 1, k))
                            .sum();
            return new UnitRoot(
                    step,
                    behaviour.good(),
                    dickeyFuller(fit.series(behaviour.equation().residual()), rows, lags),
                    free,
                    critical,
                    obstacle.isEmpty() ? "" : "no critical values apply, because " + obstacle);
        });
    }

    /** Whether a unit root is rejected at 5%, which is evidence that the long run exists. */
    public boolean rejects() {
        return engleGranger < criticalValue;
    }

    /** The t value of the lagged level, in a regression of the change on it and on lagged changes. */
    private static double dickeyFuller(double[] series, int[] rows, int lags) {
        int[] usable = IntStream.range(lags + 1, series.length)
                .filter(t -> rows[t] - rows[t - lags - 1] == lags + 1)
                .toArray();
        IntFunction<double[]> change = lag -> Arrays.stream(usable)
                .mapToDouble(t -> series[t - lag] - series[t - lag - 1])
                .toArray();
        int df = usable.length - lags - 1;
        if (df < 1) {
            return Double.NaN;
        }
        Projection earlier =
                new Projection(IntStream.rangeClosed(1, lags).mapToObj(change).toList());
        double[] level = earlier.residuals(
                Arrays.stream(usable).mapToDouble(t -> series[t - 1]).toArray());
        double[] now = earlier.residuals(change.apply(0));
        double along = Matrices.dot(level, now) / Math.sqrt(Matrices.dot(level, level));
        return along / Math.sqrt((Matrices.dot(now, now) - along * along) / df);
    }

    private static Map<String, double[]> surfaces() {
        return TextFile.resource(UnitRoot.class, "mackinnon-2010.csv")
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split(",", -1))
                .collect(Collectors.toMap(
                        cells -> cells[0] + "," + cells[1],
                        cells -> Stream.of(cells)
                                .skip(2)
                                .mapToDouble(Double::parseDouble)
                                .toArray()));
    }
}
