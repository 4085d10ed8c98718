package dev.engel.estimation.internal.household;

import static java.util.Objects.requireNonNull;

import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Finding;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.EngelCurves;
import dev.engel.model.internal.household.Quantity;
import dev.engel.model.internal.household.Survey;
import dev.engel.numerics.internal.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a fit keeps of a survey. It says nothing of any one household, so it can be stored and passed on.
 *
 * @param groupTotals mean total spending in each group of households that the charts show
 */
public record SurveySummary(
        String source,
        String hash,
        int households,
        double meanTotal,
        double[] groupTotals,
        List<Good> goods,
        List<SurveyStatistic> tests,
        List<Finding> findings,
        Optional<SystemSummary> system) {

    /**
     * The purchases of one good: as amounts for Engel curves, and as budget shares for a demand system.
     *
     * @param zeros the share of rows without a purchase, unweighted
     * @param groupMeans mean spending in each group, at the mean characteristics
     */
    public record Good(String name, double mean, double zeros, double[] groupMeans) {}

    /** Takes the frame that the steps were fitted to, and what reading it found. */
    public static SurveySummary of(EngelCurves curves, Frame frame, List<StepFit> steps, List<Finding> ofReading) {
        Survey survey = Survey.of(curves, frame);
        Map<Parameter, Estimate> figures = StepFit.figures(steps);
        List<SurveyStatistic> tests = new ArrayList<>();
        SpendingGroups groups;
        if (curves.keys().panel().isPresent()) {
            // A wave's total shares that wave's errors, so households are ranked by the other.
            groups = new SpendingGroups(
                    survey,
                    List.of(survey.waves().get(1).total(), survey.waves().get(0).total()));
            if (curves.hasLikelihood(steps.get(0).step())) {
                tests.add(new LatentPanel(curves, survey).againstSaturated(steps.get(0)));
            }
        } else {
            CrossSection section = new CrossSection(curves, survey);
            groups = new SpendingGroups(survey, List.of(section.ranking()));
            tests.addAll(section.tests());
        }
        List<double[]> gaps = survey.characteristics().stream()
                .map(one -> groups.means(wave -> survey.centred(one.values())))
                .toList();
        List<Good> goods = new ArrayList<>();
        for (String name : curves.keys().goodNames()) {
            int good = goods.size();
            double[] groupMeans = groups.means(wave -> wave.spending()[good]);
            List<Parameter> coefficients = curves.coefficients(name);
            IntStream.range(0, gaps.size())
                    .forEach(k -> Matrices.add(
                            groupMeans,
                            -requireNonNull(figures.get(coefficients.get(2 + k)))
                                    .value(),
                            gaps.get(k)));
            double zeros = survey.waves().stream()
                    .flatMapToDouble(wave -> Arrays.stream(wave.spending()[good]))
                    .map(amount -> amount == 0 ? 1 : 0)
                    .average()
                    .orElseThrow();
            goods.add(new Good(name, survey.mean(survey.spending(good)), zeros, groupMeans));
            Estimate elasticity = requireNonNull(figures.get(Quantity.SPENDING_ELASTICITY.of(name)));
            tests.add(new SurveyStatistic(
                    SurveyStatistic.Kind.UNIT_ELASTICITY,
                    name,
                    Math.pow((elasticity.value() - 1) / elasticity.standardError(), 2),
                    1,
                    Optional.empty()));
        }
        Function<List<Finding>, SurveySummary> with = findings -> new SurveySummary(
                survey.source(),
                survey.hash(),
                survey.households(),
                survey.mean(survey.total()),
                groups.means(Survey.Wave::total),
                List.copyOf(goods),
                List.copyOf(tests),
                findings,
                Optional.empty());
        return with.apply(Stream.concat(
                        ofReading.stream(), SurveyFindings.of(curves, with.apply(List.of()), figures).stream())
                .sorted(Comparator.comparing(Finding::severity))
                .toList());
    }

    /** Spending on a good at some total and the mean characteristics, given the slope of its curve. */
    public double along(Good good, double slope, double total) {
        return good.mean + slope * (total - meanTotal);
    }

    public Optional<SurveyStatistic> test(SurveyStatistic.Kind kind, String subject) {
        return tests.stream()
                .filter(test -> test.kind() == kind && test.subject().equals(subject))
                .findFirst();
    }
}
