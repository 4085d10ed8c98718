package dev.engel.estimation.internal.household;

import static java.util.Objects.requireNonNull;

import dev.engel.datasets.internal.DataHash;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.household.HouseholdDemand;
import dev.engel.model.internal.household.HouseholdSystem;
import dev.engel.model.internal.household.Households;
import dev.engel.model.internal.household.Survey;
import dev.engel.model.internal.stage.Shares;
import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.Chunks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a fit keeps of a household system beside its step. It says nothing of any one household.
 *
 * @param regular the weighted share of households whose fitted shares are positive and whose Slutsky matrix is negative semidefinite
 * @param curves for each good in the order of the model file, its fitted share at each decile's mean spending and the mean of all else
 */
public record SystemSummary(double regular, List<Averaged> averaged, List<List<Estimate>> curves) {
    /** Rounding may leave an eigenvalue this far above zero. */
    private static final double SEMIDEFINITE = 1e-9;

    private static final double MOSTLY = 0.9;
    private static final int WEAK_INSTRUMENTS = 10;
    private static final int ROWS_IN_A_PIECE = 200;

    /** The elasticities of a group of households. */
    public record Averaged(String by, String group, int households, Map<Parameter, Estimate> elasticities) {}

    /** Takes the measured frame that the step was fitted to, and what reading it found. */
    public static SurveySummary of(
            HouseholdSystem system, Survey survey, Frame frame, StepFit step, List<Finding> ofReading) {
        Map<Parameter, Double> coefficients = step.values();
        HouseholdDemand demand = new HouseholdDemand(system, system.formulas().expected());
        HouseholdElasticities elasticities = new HouseholdElasticities(system, demand, frame, coefficients);
        List<HouseholdGroup> groups = HouseholdGroup.all(frame, survey.extras().groups());
        List<HouseholdGroup> deciles = groups.stream()
                .filter(group -> group.by().equals(HouseholdGroup.BY_SPENDING))
                .toList();
        double[] weights = frame.column(Survey.WEIGHT);
        double[] totals = deciles.stream()
                .mapToDouble(decile -> decile.mean(survey.total(), weights))
                .toArray();
        double[][] residuals = residuals(demand, coefficients, frame);
        List<List<Estimate>> byDecile = Arrays.stream(totals)
                .mapToObj(total ->
                        curve(demand, step, elasticities.means(groups.get(0).rows()), total))
                .toList();
        List<SurveySummary.Good> goods = new ArrayList<>();
        List<List<Estimate>> curves = new ArrayList<>();
        for (String good : system.keys().goodNames()) {
            int i = system.goods().indexOf(good);
            double[] shares = frame.column(Shares.of(good));
            curves.add(byDecile.stream().map(all -> all.get(i)).toList());
            goods.add(new SurveySummary.Good(
                    good,
                    groups.get(0).mean(shares, weights),
                    Arrays.stream(shares).filter(share -> share == 0).count() / (double) shares.length,
                    IntStream.range(0, totals.length)
                            .mapToDouble(k -> byDecile.get(k).get(i).value()
                                    + deciles.get(k).mean(residuals[i], weights))
                            .toArray()));
        }
        SystemSummary summary = new SystemSummary(
                regular(system, coefficients, frame),
                groups.parallelStream()
                        .map(group -> new Averaged(
                                group.by(),
                                group.label(),
                                group.rows().length,
                                elasticities.averaged(group.rows(), step.covariance())))
                        .toList(),
                curves);
        List<SurveyStatistic> tests = tests(system, step);
        // A likelihood is of the shares given prices and spending, so two fits can be compared whatever their
        // characteristics.
        Map<String, double[]> explained = new HashMap<>(Map.of("total", survey.total(), "weight", weights));
        system.goods()
                .forEach(good -> explained.putAll(Map.of(
                        good + " share",
                        frame.column(Shares.of(good)),
                        good + " price",
                        frame.column(Variable.price(good)))));
        return new SurveySummary(
                survey.source(),
                DataHash.of(explained),
                survey.households(),
                groups.get(0).mean(survey.total(), weights),
                totals,
                goods,
                tests,
                Stream.concat(ofReading.stream(), summary.findings(system, step, tests))
                        .sorted(Comparator.comparing(Finding::severity))
                        .toList(),
                Optional.of(summary));
    }

    private static double[][] residuals(HouseholdDemand demand, Map<Parameter, Double> coefficients, Frame frame) {
        HouseholdDemand.At at = demand.at(coefficients);
        IntFunction<double[]> inputs = demand.rowsOf(frame);
        double[][] residuals = new double[demand.goods()][frame.length()];
        for (int row = 0; row < frame.length(); row++) {
            double[] x = inputs.apply(row);
            double[] fitted = at.fitted(x);
            for (int i = 0; i < fitted.length; i++) {
                residuals[i][row] = x[demand.firstShare() + i] - fitted[i];
            }
        }
        return residuals;
    }

    private static List<Estimate> curve(HouseholdDemand demand, StepFit step, double[] x, double total) {
        HouseholdDemand.At at = demand.at(step.values());
        x[0] = total;
        double[] shares = at.settled(x, fitted -> fitted);
        double[][] gradients = new double[shares.length][demand.parameters().size()];
        at.addByParameters(x, at.multiplier(x), 1, gradients);
        ToDoubleFunction<double[]> variance = step.covariance().variances(demand.parameters());
        return IntStream.range(0, shares.length)
                .mapToObj(i -> new Estimate(
                        shares[i], Math.sqrt(variance.applyAsDouble(gradients[i])), Estimate.Status.DERIVED))
                .toList();
    }

    /** Of the form's own shares, at each household's fitted ones. */
    private static double regular(HouseholdSystem system, Map<Parameter, Double> coefficients, Frame frame) {
        HouseholdDemand demand = new HouseholdDemand(system, system.formulas().latent());
        IntFunction<double[]> inputs = demand.rowsOf(frame);
        double[] weights = frame.column(Survey.WEIGHT);
        return Chunks.of(frame.length(), ROWS_IN_A_PIECE, (from, to) -> {
                            HouseholdDemand.At at = demand.at(coefficients);
                            return IntStream.range(from, to)
                                    .filter(row -> isRegular(at, inputs.apply(row)))
                                    .mapToDouble(row -> weights[row])
                                    .sum();
                        })
                        .stream()
                        .mapToDouble(sum -> sum)
                        .sum()
                / Arrays.stream(weights).sum();
    }

    /** The rows of the Slutsky matrix sum to zero, so all but one good decide. */
    private static boolean isRegular(HouseholdDemand.At at, double[] x) {
        double[] shares = at.settled(x, fitted -> fitted);
        if (!Arrays.stream(shares).allMatch(share -> share > 0)) {
            return false;
        }
        double[][] slopes = at.slopes(x);
        double[][] negated = new double[shares.length - 1][shares.length - 1];
        for (int i = 0; i < negated.length; i++) {
            for (int j = 0; j < negated.length; j++) {
                double slutsky = slopes[i][1 + j]
                        + shares[j] * (slopes[i][0] + shares[i])
                        - (i == j ? shares[i] + SEMIDEFINITE : 0);
                negated[i][j] -= slutsky / 2;
                negated[j][i] -= slutsky / 2;
            }
        }
        return Cholesky.of(negated).isPresent();
    }

    /** Wald tests of the instruments' strength and of the exogeneity of spending. */
    private static List<SurveyStatistic> tests(HouseholdSystem system, StepFit step) {
        List<String> instruments = system.keys().instruments();
        if (instruments.isEmpty()) {
            return List.of();
        }
        Function<List<Parameter>, Double> wald = names -> WeightedRegression.quadratic(
                names.stream().mapToDouble(name -> step.estimate(name).value()).toArray(),
                step.covariance()
                        .of(names.stream().map(name -> Map.of(name, 1.0)).toList()));
        List<Parameter> controls = step.covariance().free().stream()
                .filter(name -> name.family().equals("control"))
                .toList();
        double strength = wald.apply(instruments.stream()
                        .map(name -> new Parameter(Households.NAME, HouseholdSystem.FIRST_STAGE, List.of(name)))
                        .toList())
                / instruments.size();
        return Stream.of(
                        new SurveyStatistic(
                                system.keys().errors() == Households.Errors.ROBUST
                                        ? SurveyStatistic.Kind.FIRST_STAGE_ROBUST_F
                                        : SurveyStatistic.Kind.FIRST_STAGE_F,
                                InstrumentTests.TOTAL,
                                strength,
                                instruments.size(),
                                Optional.of(Math.max(
                                        1,
                                        step.observations()
                                                - system.formulas().firstStage().size()))),
                        new SurveyStatistic(
                                SurveyStatistic.Kind.WU_HAUSMAN,
                                InstrumentTests.TOTAL,
                                wald.apply(controls),
                                controls.size(),
                                Optional.empty()))
                .filter(test -> test.df() > 0)
                .toList();
    }

    private Stream<Finding> findings(HouseholdSystem system, StepFit step, List<SurveyStatistic> tests) {
        List<Finding> findings = new ArrayList<>();
        if (regular < MOSTLY) {
            findings.add(Finding.warning("The fit is regular for only " + Words.percent(regular, 0)
                    + " of the households. For the others a fitted share is negative, or compensated demand"
                    + " rises with some price, so their welfare figures mean little. Merge goods whose"
                    + " prices vary little."));
        }
        List<String> rising = system.goods().stream()
                .filter(good ->
                        requireNonNull(step.quantities().get(HouseholdSystem.Response.MARSHALLIAN.of(good, good)))
                                        .value()
                                > 0)
                .toList();
        if (!rising.isEmpty()) {
            findings.add(Finding.warning("At the means, demand rises with its own price for " + Words.list(rising)
                    + ". Check that the prices measure prices, and not quality."));
        }
        tests.stream()
                .limit(1)
                .filter(test -> test.statistic() < WEAK_INSTRUMENTS)
                .forEach(test -> findings.add(Finding.warning("The instruments are weak: their F in the first stage is "
                        + Words.fixed(test.statistic(), 1) + ". Use a better measure of income.")));
        return findings.stream();
    }
}
