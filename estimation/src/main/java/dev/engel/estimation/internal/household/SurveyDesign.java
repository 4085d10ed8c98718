package dev.engel.estimation.internal.household;

import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.household.Survey;
import dev.engel.model.internal.household.SurveyExtras;
import dev.engel.numerics.internal.Matrices;
import dev.engel.numerics.internal.OuterProducts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * Strata and clusters, taken as drawn with replacement. The variance of a total is {@code Σh n/(n - 1) Σc (t_c - mean_h)²} over the n
 * clusters of each stratum (Binder 1983), as in R's package survey. Without clusters each household is one.
 */
public final class SurveyDesign {
    /** The households of each cluster of each stratum. */
    private final List<List<int[]>> strata = new ArrayList<>();

    private final boolean complex;
    private final int households;

    private SurveyDesign(int households, Optional<double[]> stratum, Optional<double[]> cluster) {
        this.households = households;
        complex = stratum.isPresent() || cluster.isPresent();
        if (!complex) {
            strata.add(
                    IntStream.range(0, households).mapToObj(h -> new int[] {h}).toList());
            return;
        }
        Map<Double, Map<Double, IntStream.Builder>> members = new TreeMap<>();
        for (int h = 0; h < households; h++) {
            members.computeIfAbsent(stratum.isPresent() ? stratum.get()[h] : 0, key -> new TreeMap<>())
                    .computeIfAbsent(cluster.isPresent() ? cluster.get()[h] : h, key -> IntStream.builder())
                    .add(h);
        }
        members.values()
                .forEach(clusters -> strata.add(clusters.values().stream()
                        .map(rows -> rows.build().toArray())
                        .toList()));
    }

    public static SurveyDesign of(Frame frame) {
        Function<Variable, Optional<double[]>> column =
                variable -> Optional.of(variable).filter(frame::has).map(frame::column);
        return new SurveyDesign(frame.length(), column.apply(SurveyExtras.STRATUM), column.apply(SurveyExtras.CLUSTER));
    }

    static SurveyDesign of(Survey survey) {
        Map<Variable, double[]> columns = survey.extras().columns();
        return new SurveyDesign(
                survey.households(),
                Optional.ofNullable(columns.get(SurveyExtras.STRATUM)),
                Optional.ofNullable(columns.get(SurveyExtras.CLUSTER)));
    }

    /** Whether there are strata or clusters. */
    public boolean isComplex() {
        return complex;
    }

    /** The clusters less the strata. */
    int degreesOfFreedom() {
        return strata.stream().mapToInt(clusters -> clusters.size() - 1).sum();
    }

    /** Each household's terms as those of the clusters, whose squares sum to the variance. They stay as they are if there is no design. */
    double[] collapsed(double[] terms) {
        return complex ? deviations(terms) : terms;
    }

    private double[] deviations(double[] terms) {
        double[] all = new double[degreesOfFreedom() + strata.size()];
        int first = 0;
        for (List<int[]> clusters : strata) {
            int count = clusters.size();
            double sum = 0;
            for (int c = 0; c < count; c++) {
                for (int h : clusters.get(c)) {
                    all[first + c] += terms[h];
                }
                sum += all[first + c];
            }
            for (int c = 0; c < count; c++) {
                all[first + c] = (all[first + c] - sum / count) * Math.sqrt(count / (count - 1.0));
            }
            first += count;
        }
        return all;
    }

    /** The variance of a sum over the households. */
    public double variance(double[] terms) {
        double[] deviations = deviations(terms);
        return Matrices.dot(deviations, deviations);
    }

    /** Adds a household's scores to an array. For one thread. */
    interface Scores {
        void addTo(int household, double[] sum);
    }

    /** The covariance of a sum of scores, which are never all in memory at once. */
    double[][] covariance(int size, Scores scores) {
        OuterProducts squares = new OuterProducts(size);
        OuterProducts ofMeans = new OuterProducts(size);
        double[] total = new double[size];
        for (List<int[]> clusters : strata) {
            double[] sum = new double[size];
            double factor = Math.sqrt(clusters.size() / (clusters.size() - 1.0));
            for (int[] cluster : clusters) {
                Arrays.fill(total, 0);
                for (int h : cluster) {
                    scores.addTo(h, total);
                }
                for (int a = 0; a < size; a++) {
                    total[a] *= factor;
                    sum[a] += total[a] / Math.sqrt(clusters.size());
                }
                squares.add(total);
            }
            ofMeans.add(sum);
        }
        double[][] covariance = squares.sum();
        double[][] centring = ofMeans.sum();
        IntStream.range(0, size).forEach(a -> Matrices.add(covariance[a], -1, centring[a]));
        return covariance;
    }

    /**
     * The factors on the weights in one draw of the rescaling bootstrap (Rao, Wu and Yue 1992): {@code n - 1} of a stratum's n clusters are
     * drawn, and each counts {@code n/(n - 1)} times.
     */
    public double[] drawFactors(RandomGenerator random) {
        double[] factors = new double[households];
        for (List<int[]> clusters : strata) {
            for (int k = 1; k < clusters.size(); k++) {
                for (int h : clusters.get(random.nextInt(clusters.size()))) {
                    factors[h] += clusters.size() / (clusters.size() - 1.0);
                }
            }
        }
        return factors;
    }
}
