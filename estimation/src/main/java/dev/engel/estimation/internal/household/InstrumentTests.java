package dev.engel.estimation.internal.household;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.internal.Words;
import dev.engel.model.internal.household.Households;
import dev.engel.model.internal.household.Survey;
import dev.engel.numerics.internal.Cholesky;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The first stage of total spending on the instruments, and the tests that follow from it: the F test of the instruments, the test
 * of exogeneity in its control-function form (Wu 1973, Hausman 1978), and that of the overidentifying restrictions (Sargan 1958,
 * or under robust errors the score form of Hansen 1982). */
final class InstrumentTests {
    static final String TOTAL = "total";

    private final Households.Errors errors;
    private final Survey survey;
    private final WeightedRegression.Fitted firstStage;
    private final SurveyDesign design;
    private final double[] predicted;
    private final double[][] projections;
    /** A curve's regressors, and then the residual of the first stage. */
    private final WeightedRegression controlled;

    /** What is left of all instruments but one, beyond the predicted total and the characteristics. */
    private final double[][] surplus;

    InstrumentTests(Households model, Survey survey, double[][] regressors) {
        this.errors = model.errors();
        this.survey = survey;
        design = SurveyDesign.of(survey);
        List<Survey.Attribute> exogenous = survey.exogenous();
        Collinearity.check(survey, exogenous);
        double[][] instruments = WeightedRegression.design(survey, exogenous);
        firstStage = new WeightedRegression(instruments, survey.weights()).fit(regressors[1]);
        // Not the total less its residual, whose rounding would break the ties between like households.
        predicted = new double[survey.households()];
        IntStream.range(0, instruments.length)
                .forEach(a -> Matrices.add(predicted, firstStage.coefficients()[a], instruments[a]));
        projections = regressors.clone();
        projections[1] = predicted;
        checkRank(model, regressors);
        controlled = new WeightedRegression(
                Stream.concat(Arrays.stream(regressors), Stream.of(firstStage.residuals()))
                        .toArray(double[][]::new),
                survey.weights());
        int first = 1 + survey.characteristics().size();
        int strongest = IntStream.range(first, instruments.length)
                .boxed()
                .max(Comparator.comparingDouble(
                        a -> Math.pow(firstStage.coefficients()[a], 2) * Matrices.dot(instruments[a], instruments[a])))
                .orElseThrow();
        WeightedRegression second = new WeightedRegression(projections, survey.weights());
        surplus = IntStream.range(first, instruments.length)
                .filter(a -> a != strongest)
                .mapToObj(a -> second.fit(instruments[a]).residuals())
                .toArray(double[][]::new);
    }

    private void checkRank(Households model, double[][] regressors) {
        double without = new WeightedRegression(
                        WeightedRegression.design(survey, survey.characteristics()), survey.weights())
                .fit(regressors[1])
                .sumOfSquares();
        double left = firstStage.sumOfSquares() / without;
        String names = Words.list(model.instruments());
        if (1 - left < Collinearity.MIN_SHARE
                || Cholesky.firstDependent(
                                WeightedRegression.products(projections, survey.weights()), Collinearity.MIN_SHARE)
                        .isPresent()) {
            throw new NoSolutionException("beyond the characteristics, total spending is unrelated to " + names
                    + ", so the slopes are not identified. Try another instrument.");
        }
        if (left < Collinearity.MIN_SHARE) {
            throw new InputException(
                    survey.source() + ": total spending follows exactly from " + names
                            + ", which then shares its errors. Use a measure of income, or remove the instruments for least squares.");
        }
    }

    double[] predicted() {
        return predicted;
    }

    double[][] projections() {
        return projections;
    }

    List<SurveyStatistic> ofFirstStage() {
        int count = survey.instruments().size();
        return List.of(
                firstStage.lastAreZero(
                        count, design, Households.Errors.CLASSICAL, SurveyStatistic.Kind.FIRST_STAGE_F, TOTAL),
                firstStage.lastAreZero(
                        count, design, Households.Errors.ROBUST, SurveyStatistic.Kind.FIRST_STAGE_ROBUST_F, TOTAL));
    }

    /** Whether least squares would do, and whether several instruments agree. Takes the residuals of a good's curve. */
    List<SurveyStatistic> ofGood(String good, WeightedRegression.Fitted curve) {
        // The residuals differ from spending only by the regressors, so they give the same test.
        SurveyStatistic exogeneity =
                controlled.fit(curve.residuals()).lastAreZero(1, design, errors, SurveyStatistic.Kind.WU_HAUSMAN, good);
        if (surplus.length == 0) {
            return List.of(exogeneity);
        }
        double[][] terms =
                WeightedRegression.scaled(WeightedRegression.scaled(surplus, survey.weights()), curve.residuals());
        double[] moments = Arrays.stream(terms)
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
        boolean robust = errors == Households.Errors.ROBUST;
        double statistic = robust
                ? WeightedRegression.quadratic(
                        moments,
                        Matrices.timesTransposed(
                                Arrays.stream(terms).map(design::collapsed).toArray(double[][]::new)))
                : WeightedRegression.quadratic(moments, WeightedRegression.products(surplus, survey.weights()))
                        * survey.households()
                        / curve.sumOfSquares();
        return List.of(
                exogeneity,
                new SurveyStatistic(
                        robust ? SurveyStatistic.Kind.HANSEN_J : SurveyStatistic.Kind.SARGAN,
                        good,
                        statistic,
                        surplus.length,
                        Optional.empty()));
    }
}
