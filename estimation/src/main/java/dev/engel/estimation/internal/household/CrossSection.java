package dev.engel.estimation.internal.household;

import dev.engel.estimation.internal.likelihood.Newton;
import dev.engel.estimation.internal.likelihood.Objective;
import dev.engel.model.internal.household.EngelCurves;
import dev.engel.model.internal.household.Households;
import dev.engel.model.internal.household.Survey;
import dev.engel.numerics.internal.Matrices;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Engel curves from one wave, by weighted least squares or with instruments for total spending: {@code (Z'WX)^-1 Z'Wy}, where
 * Z is X with the total replaced by its first-stage fit. The sandwich has the HC1 correction (MacKinnon and White 1985).
 */
final class CrossSection {
    private final Households keys;
    private final Survey survey;
    private final List<Survey.Attribute> variables;
    private final double[][] regressors;
    private final Optional<InstrumentTests> instruments;
    private final double[][] projections;
    private final double[][] information;
    private final WeightedRegression regression;

    CrossSection(EngelCurves curves, Survey survey) {
        this.keys = curves.keys();
        this.survey = survey;
        Collinearity.requireHouseholds(survey, 1, "characteristics");
        variables = Stream.concat(
                        Stream.of(new Survey.Attribute(keys.total().orElse("the sum of the goods"), survey.total())),
                        survey.characteristics().stream())
                .toList();
        Collinearity.check(survey, variables);
        regressors = WeightedRegression.design(survey, variables);
        instruments = survey.instruments().isEmpty()
                ? Optional.empty()
                : Optional.of(new InstrumentTests(keys, survey, regressors));
        projections = instruments.map(InstrumentTests::projections).orElse(regressors);
        information = WeightedRegression.products(projections, survey.weights());
        regression = new WeightedRegression(regressors, projections, survey.weights());
    }

    /** What households are ranked by in the charts. */
    double[] ranking() {
        return instruments.map(InstrumentTests::predicted).orElse(survey.total());
    }

    /** Those of the instruments, which take no account of the user's restrictions. */
    List<SurveyStatistic> tests() {
        List<SurveyStatistic> tests = new ArrayList<>();
        instruments.ifPresent(first -> {
            tests.addAll(first.ofFirstStage());
            List<String> goods = keys.goodNames();
            IntStream.range(0, goods.size())
                    .forEach(
                            good -> tests.addAll(first.ofGood(goods.get(good), regression.fit(survey.spending(good)))));
        });
        return tests;
    }

    SurveyProblem curve(String good) {
        return new Curve(survey.spending(keys.goodNames().indexOf(good)));
    }

    private final class Curve implements SurveyProblem {
        private final double[] spending;
        private final WeightedRegression.Fitted fitted;

        Curve(double[] spending) {
            this.spending = spending;
            fitted = regression.fit(spending);
        }

        @Override
        public Survey survey() {
            return survey;
        }

        @Override
        public List<double[]> loadings() {
            double[][] loadings = Matrices.identity(regressors.length);
            IntStream.range(0, variables.size())
                    .forEach(k ->
                            loadings[0][k + 1] = -survey.mean(variables.get(k).values()));
            return List.of(loadings);
        }

        @Override
        public Newton.Result unrestricted(int maxIterations) {
            return new Newton.Result(fitted.coefficients(), 0, 0, true);
        }

        @Override
        public List<double[]> starts() {
            return List.of();
        }

        /** The criterion is quadratic around its minimum. */
        @Override
        public Objective objective() {
            double variance = fitted.sumOfSquares() / survey.households();
            double[][] curvature = Matrices.scaled(information, variance > 0 ? 1 / variance : 1);
            return new Objective() {
                @Override
                public double value(double[] point) {
                    return expand(point).value();
                }

                @Override
                public Expansion expand(double[] point) {
                    double[] distance = point.clone();
                    Matrices.add(distance, -1, fitted.coefficients());
                    double[] gradient = Matrices.times(curvature, distance);
                    return new Expansion(Matrices.dot(distance, gradient) / 2, gradient, curvature, curvature);
                }
            };
        }

        @Override
        public double[][] information(double[] point) {
            return information;
        }

        private double[] residuals(double[] point) {
            double[] residuals = spending.clone();
            IntStream.range(0, point.length).forEach(a -> Matrices.add(residuals, -point[a], regressors[a]));
            return residuals;
        }

        @Override
        public double[][] scores(double[] point) {
            return WeightedRegression.scaled(
                    WeightedRegression.scaled(projections, survey.weights()), residuals(point));
        }

        @Override
        public double classicalFactor(double[] point, int freeParameters) {
            return WeightedRegression.products(new double[][] {residuals(point)}, survey.weights())[0][0]
                    / (survey.households() - freeParameters);
        }

        @Override
        public double robustFactor(int freeParameters) {
            return (double) survey.households() / (survey.households() - freeParameters);
        }

        @Override
        public double logLikelihood(double[] point) {
            return Double.NaN;
        }
    }
}
