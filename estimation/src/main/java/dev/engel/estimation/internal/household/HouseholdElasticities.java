package dev.engel.estimation.internal.household;

import dev.engel.estimation.internal.step.Covariance;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.HouseholdDemand;
import dev.engel.model.internal.household.HouseholdSystem;
import dev.engel.model.internal.household.Households;
import dev.engel.model.internal.household.Survey;
import dev.engel.model.internal.stage.Shares;
import dev.engel.numerics.internal.Chunks;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The elasticities of a household system. With D the derivatives of the shares and w the observed shares,
 *
 * <pre>
 * engel[i] = 1 + D[i, ln spending] / w[i]
 * marshallian[i,j] = D[i, ln p[j]] / w[i] - [i = j]
 * hicksian[i,j] = marshallian[i,j] + engel[i] w[j]
 * demographic[i,k] = D[i, z[k]] / w[i]
 * </pre>
 *
 * At the means, D is that of one household with the mean inputs. For a group, D and w are means over its households, so each one's
 * elasticity counts in proportion to its share, and a share of zero does no harm.
 */
final class HouseholdElasticities {
    /** The step of the differences that give D's derivatives by the parameters. */
    private static final double STEP = 1e-6;

    /** Those derivatives serve only the standard errors, and so many households of a group give them closely enough. */
    private static final int FOR_ERRORS = 120;

    private static final int ROWS_IN_A_PIECE = 200;

    private final HouseholdSystem system;
    private final HouseholdDemand demand;
    private final Frame frame;
    private final Map<Parameter, Double> coefficients;
    private final IntFunction<double[]> inputs;
    private final double[] weights;
    private final int goods;
    private final SurveyDesign design;

    HouseholdElasticities(
            HouseholdSystem system, HouseholdDemand demand, Frame frame, Map<Parameter, Double> coefficients) {
        this.system = system;
        this.demand = demand;
        this.frame = frame;
        this.coefficients = coefficients;
        inputs = demand.rowsOf(frame);
        weights = frame.column(Survey.WEIGHT);
        goods = demand.goods();
        design = SurveyDesign.of(frame);
    }

    private int[] everyone() {
        return IntStream.range(0, frame.length()).toArray();
    }

    private double weight(int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> weights[row]).sum();
    }

    /** The mean inputs of some households. */
    double[] means(int[] rows) {
        double[] sum = new double[system.inputs().size()];
        double all = weight(rows);
        Arrays.stream(rows).forEach(row -> Matrices.add(sum, weights[row] / all, inputs.apply(row)));
        return sum;
    }

    Map<Parameter, Double> valuesAtMeans() {
        double[] means = means(everyone());
        double[][] slopes = demand.at(coefficients).slopes(means);
        Map<Parameter, Double> values = new LinkedHashMap<>();
        each(means, (name, formula) -> values.put(name, formula.value(slopes)));
        return values;
    }

    Map<Parameter, Estimate> atMeans(Covariance covariance) {
        int[] rows = everyone();
        double[] means = means(rows);
        HouseholdDemand.At at = demand.at(coefficients);
        double[][][] byParameters =
                new double[demand.causes()][goods][demand.parameters().size()];
        addByParameters(at, means, 1, byParameters);
        return estimates(at.slopes(means), byParameters, means, rows, covariance);
    }

    Map<Parameter, Estimate> averaged(int[] rows, Covariance covariance) {
        double all = weight(rows);
        double[][] slopes = Chunks.sum(rows.length, ROWS_IN_A_PIECE, (from, to) -> {
            HouseholdDemand.At at = demand.at(coefficients);
            double[][] sum = new double[goods][demand.causes()];
            for (int t = from; t < to; t++) {
                double[][] own = at.slopes(inputs.apply(rows[t]));
                for (int i = 0; i < goods; i++) {
                    Matrices.add(sum[i], weights[rows[t]] / all, own[i]);
                }
            }
            return sum;
        });
        int[] some = Chunks.thinned(rows, FOR_ERRORS);
        double ofSome = weight(some);
        HouseholdDemand.At at = demand.at(coefficients);
        double[][][] byParameters =
                new double[demand.causes()][goods][demand.parameters().size()];
        Arrays.stream(some).forEach(row -> addByParameters(at, inputs.apply(row), weights[row] / ofSome, byParameters));
        return estimates(slopes, byParameters, means(rows), rows, covariance);
    }

    /** Mixed derivatives commute, so each column of D has as its gradient the change in the shares' gradient along that column. */
    private void addByParameters(HouseholdDemand.At at, double[] x, double weight, double[][][] target) {
        double[][] slopes = at.slopes(x);
        double[][] multiplier = at.multiplier(x);
        double[][] here = new double[goods][demand.parameters().size()];
        at.addByParameters(x, multiplier, 1, here);
        for (int j = 0; j < demand.causes(); j++) {
            double step = j <= goods ? STEP : STEP * Math.max(1, Math.abs(x[j]));
            double[] moved = x.clone();
            moved[j] = j <= goods ? x[j] * Math.exp(step) : x[j] + step;
            for (int i = 0; i < goods; i++) {
                moved[demand.firstShare() + i] += step * slopes[i][j];
                Matrices.add(target[j][i], -weight / step, here[i]);
            }
            at.addByParameters(moved, multiplier, weight / step, target[j]);
        }
    }

    /** {@code constant + (D[good, cause] + withSpending D[good, 0]) / share}. */
    private record Formula(int good, int cause, double withSpending, double share, double constant) {
        double value(double[][] slopes) {
            return constant + (slopes[good][cause] + withSpending * slopes[good][0]) / share;
        }
    }

    private void each(double[] means, BiConsumer<Parameter, Formula> action) {
        Iterator<Parameter> names = system.quantities(system.step()).iterator();
        for (int i = 0; i < goods; i++) {
            double share = means[demand.firstShare() + i];
            for (int j = 0; j < demand.causes(); j++) {
                action.accept(names.next(), new Formula(i, j, 0, share, j == 0 ? 1 : j == i + 1 ? -1 : 0));
            }
            for (int j = 0; j < goods; j++) {
                double other = means[demand.firstShare() + j];
                action.accept(names.next(), new Formula(i, 1 + j, other, share, other - (i == j ? 1 : 0)));
            }
        }
    }

    /** By the delta method. Robust errors add those of the mean shares, taken as uncorrelated with the estimates. */
    private Map<Parameter, Estimate> estimates(
            double[][] slopes, double[][][] byParameters, double[] means, int[] rows, Covariance covariance) {
        double[] ofShares = new double[goods];
        double all = weight(rows);
        for (int i = 0; i < goods && system.keys().errors() == Households.Errors.ROBUST; i++) {
            double[] shares = frame.column(Shares.of(system.goods().get(i)));
            double[] terms = new double[frame.length()];
            for (int row : rows) {
                terms[row] = weights[row] * (shares[row] - means[demand.firstShare() + i]) / all;
            }
            ofShares[i] = design.variance(terms);
        }
        ToDoubleFunction<double[]> variance = covariance.variances(demand.parameters());
        Map<Parameter, Estimate> estimates = new LinkedHashMap<>();
        each(means, (name, formula) -> {
            double[] gradient = byParameters[formula.cause][formula.good].clone();
            Matrices.add(gradient, formula.withSpending, byParameters[0][formula.good]);
            double value = formula.value(slopes);
            double throughShare = (value - formula.constant) / formula.share;
            double ofOther = formula.withSpending == 0 ? 0 : 1 + slopes[formula.good][0] / formula.share;
            double ofMeans = formula.cause == formula.good + 1
                    ? Math.pow(ofOther - throughShare, 2) * ofShares[formula.good]
                    : throughShare * throughShare * ofShares[formula.good]
                            + (ofOther == 0 ? 0 : ofOther * ofOther * ofShares[formula.cause - 1]);
            estimates.put(
                    name,
                    new Estimate(
                            value,
                            Math.sqrt(variance.applyAsDouble(gradient) / (formula.share * formula.share) + ofMeans),
                            Estimate.Status.DERIVED));
        });
        return estimates;
    }
}
