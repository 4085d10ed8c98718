package dev.engel.estimation.internal.household;

import dev.engel.model.internal.household.HouseholdModel;
import dev.engel.model.internal.household.Survey;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Engel curves from one wave, by least squares or with instruments for total spending. */
final class CrossSection {
    private CrossSection() {}

    static HouseholdFit fit(HouseholdModel model, Survey survey) {
        List<Survey.Attribute> variables = new ArrayList<>(
                List.of(new Survey.Attribute(model.total().orElse("the sum of the goods"), survey.total())));
        variables.addAll(survey.characteristics());
        Collinearity.check(survey, variables);
        double[][] regressors = WeightedRegression.design(survey, variables);
        Optional<InstrumentTests> instruments = survey.instruments().isEmpty()
                ? Optional.empty()
                : Optional.of(new InstrumentTests(model, survey, regressors));
        WeightedRegression regression = new WeightedRegression(
                regressors, instruments.map(InstrumentTests::projections).orElse(regressors), survey.weights());
        AtMeans means = new AtMeans(
                model,
                survey,
                new SpendingGroups(
                        survey,
                        List.of(instruments.map(InstrumentTests::predicted).orElse(survey.total()))),
                regression.correction());
        double[] toOrigin = DoubleStream.concat(
                        DoubleStream.of(1), variables.stream().mapToDouble(one -> -survey.mean(one.values())))
                .toArray();

        List<EngelCurve> curves = new ArrayList<>();
        List<SurveyStatistic> tests =
                new ArrayList<>(instruments.map(InstrumentTests::ofFirstStage).orElse(List.of()));
        for (int good = 0; good < model.goods().size(); good++) {
            WeightedRegression.Fitted fitted = regression.fit(survey.spending(good));
            EngelCurve curve = means.curve(
                    good,
                    Stream.concat(
                                    Stream.of(fitted.sum(toOrigin)),
                                    IntStream.range(1, regressors.length).mapToObj(fitted::coefficient))
                            .toList());
            curves.add(curve);
            instruments.ifPresent(first -> tests.addAll(first.ofGood(curve.good(), fitted)));
        }
        return means.fit(List.copyOf(curves), List.of(), Optional.empty(), tests);
    }
}
