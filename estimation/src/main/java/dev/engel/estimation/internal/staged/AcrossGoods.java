package dev.engel.estimation.internal.staged;

import dev.engel.estimation.internal.step.Covariance;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Derivatives;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.numerics.internal.Matrices;
import dev.engel.numerics.internal.Projection;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The uncertainty of a figure that adds up estimates from several goods' own equations. Their residuals are correlated, since
 * the goods share one budget, so the variances cannot simply be added. By the delta method the variance is
 * {@code Σi Σj s[i,j] h[i]'h[j]}, where s is the covariance of the goods' residuals, and h[i] says how far each period's error
 * in good i moves the figure. That is the covariance of equation-by-equation least squares in a SUR system (Zellner 1962).
 *
 * @param covariances those of the figure with each good's parameters
 */
public record AcrossGoods(double variance, Map<Parameter, Double> covariances) {

    /** Takes the fits of a stage's steps, and a measured sample that knows their values. */
    public static AcrossGoods of(Expr figure, List<StepFit> fits, Sample sample) {
        Map<Parameter, Double> gradient = Covariance.gradient(figure, sample.known());
        double[][] residuals = new double[fits.size()][];
        double[][][] influences = new double[fits.size()][][];
        double[][] onFigure = new double[fits.size()][sample.rows().length];
        for (int i = 0; i < fits.size(); i++) {
            StepFit fit = fits.get(i);
            double[] raw =
                    sample.series(fit.step().equations().get(0).equation().residual());
            double df = fit.observations() - fit.freeParameters();
            residuals[i] =
                    Arrays.stream(raw).map(residual -> residual / Math.sqrt(df)).toArray();
            influences[i] = influences(fit, sample, Matrices.dot(residuals[i], residuals[i]));
            for (int a = 0; a < influences[i].length; a++) {
                Matrices.add(
                        onFigure[i],
                        gradient.getOrDefault(fit.step().parameters().get(a), 0.0),
                        influences[i][a]);
            }
        }
        double variance = 0;
        Map<Parameter, Double> covariances = new HashMap<>();
        for (int i = 0; i < fits.size(); i++) {
            double[] together = new double[sample.rows().length];
            for (int j = 0; j < fits.size(); j++) {
                Matrices.add(together, Matrices.dot(residuals[i], residuals[j]), onFigure[j]);
            }
            variance += Matrices.dot(onFigure[i], together);
            for (int a = 0; a < influences[i].length; a++) {
                covariances.put(fits.get(i).step().parameters().get(a), Matrices.dot(influences[i][a], together));
            }
        }
        return new AcrossGoods(variance, covariances);
    }

    /** How much each period's error moves each of the step's estimates. */
    private static double[][] influences(StepFit fit, Sample sample, double residualVariance) {
        Step step = fit.step();
        Map<Expr, Expr> derivatives = new Derivatives(Parameter.class::isInstance)
                .gradient(step.equations().get(0).equation().right());
        UnaryOperator<double[]> instrumented = step.instruments().isEmpty()
                ? UnaryOperator.identity()
                : new Projection(step.instruments().stream().map(sample::series).toList())::fitted;
        double[][] regressors = step.parameters().stream()
                .map(parameter -> instrumented.apply(sample.series(derivatives.getOrDefault(parameter, Constant.ZERO))))
                .toArray(double[][]::new);
        double[][] covariance = fit.covariance()
                .of(step.parameters().stream()
                        .map(parameter -> Map.of(parameter, 1.0))
                        .toList());
        double[][] influences = new double[regressors.length][sample.rows().length];
        for (int a = 0; a < regressors.length; a++) {
            for (int b = 0; b < regressors.length; b++) {
                Matrices.add(influences[a], covariance[a][b] / residualVariance, regressors[b]);
            }
        }
        return influences;
    }

    /** The last of a stage's fits, with the standard errors of its derived figures taken across all the goods. */
    static StepFit complete(WrittenStage stage, List<StepFit> fits, Sample sample) {
        Map<Parameter, Estimate> derived = new LinkedHashMap<>();
        stage.equations().derived().forEach((parameter, formula) -> {
            double variance = of(formula, fits, sample).variance;
            double value = formula.valueAt(sample.known());
            derived.put(
                    parameter,
                    variance > 0
                            ? new Estimate(value, Math.sqrt(variance), Estimate.Status.DERIVED)
                            : new Estimate(value, Double.NaN, Estimate.Status.IMPOSED));
        });
        return fits.get(fits.size() - 1).with(derived);
    }
}
