package dev.engel.estimation.internal.household;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.internal.DataHash;
import dev.engel.internal.Finding;
import dev.engel.model.internal.household.HouseholdModel;
import dev.engel.model.internal.household.Members;
import dev.engel.model.internal.household.Survey;
import dev.engel.numerics.internal.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns the coefficients of either estimator into shares, elasticities and relative variations at the sample means. */
final class AtMeans {
    private final HouseholdModel model;
    private final Survey survey;
    private final SpendingGroups groups;
    private final double correction;
    private final Influence total;
    private final Optional<Influence> persons;

    /** For each characteristic, how far each group is from its mean. */
    private final List<double[]> groupGaps;

    /** The correction is a factor on robust variances. */
    AtMeans(HouseholdModel model, Survey survey, SpendingGroups groups, double correction) {
        this.model = model;
        this.survey = survey;
        this.groups = groups;
        this.correction = correction;
        total = Influence.ofMean(survey, survey.total());
        persons = survey.persons().map(sizes -> Influence.ofMean(survey, sizes));
        groupGaps = survey.characteristics().stream()
                .map(one -> groups.means(wave -> survey.centred(one.values())))
                .toList();
    }

    Figure figure(Influence estimate) {
        return estimate.figure(model.errors(), correction);
    }

    /** Takes the coefficients in the order of {@link CurveNames#of}. */
    EngelCurve curve(int good, List<Influence> coefficients) {
        Influence mean = Influence.ofMean(survey, survey.spending(good));
        List<Influence> effects = coefficients.subList(2, 2 + groupGaps.size());
        List<Influence> variances = coefficients.subList(2 + groupGaps.size(), coefficients.size());
        Map<Quantity, Figure> quantities = new EnumMap<>(Quantity.class);
        quantities.put(Quantity.BUDGET_SHARE, mean.over(total).figure(HouseholdModel.Errors.ROBUST, correction));
        quantities.put(
                Quantity.SPENDING_ELASTICITY,
                figure(coefficients.get(1).times(total).over(mean)));
        List<Members.Kind> kinds = model.members().regressors();
        for (int k = 0; k < kinds.size(); k++) {
            quantities.put(
                    Quantity.elasticity(kinds.get(k)),
                    figure(effects.get(k).times(persons.orElseThrow()).over(mean)));
        }
        if (!variances.isEmpty()) {
            quantities.put(
                    Quantity.PREFERENCE_VARIATION,
                    figure(variances.get(0).root().over(mean)));
            quantities.put(
                    Quantity.ERROR_VARIATION, figure(variances.get(1).root().over(mean)));
        }
        double[] groupMeans = groups.means(wave -> wave.spending()[good]);
        IntStream.range(0, effects.size())
                .forEach(k -> Matrices.add(groupMeans, -effects.get(k).value(), groupGaps.get(k)));
        double zeros = survey.waves().stream()
                .flatMapToDouble(wave -> Arrays.stream(wave.spending()[good]))
                .map(amount -> amount == 0 ? 1 : 0)
                .average()
                .orElseThrow();
        return new EngelCurve(
                model.goodNames().get(good),
                mean.value(),
                zeros,
                coefficients.stream().map(this::figure).toList(),
                quantities,
                groupMeans);
    }

    /** Completes a fit with the tests and findings that both estimators share. */
    HouseholdFit fit(
            List<EngelCurve> curves,
            List<Figure> latent,
            Optional<HouseholdFit.Maximum> maximum,
            List<SurveyStatistic> ownTests) {
        List<SurveyStatistic> tests = new ArrayList<>(ownTests);
        for (EngelCurve curve : curves) {
            Figure elasticity = curve.get(Quantity.SPENDING_ELASTICITY);
            tests.add(new SurveyStatistic(
                    SurveyStatistic.Kind.UNIT_ELASTICITY,
                    curve.good(),
                    Math.pow((elasticity.value() - 1) / elasticity.standardError(), 2),
                    1,
                    Optional.empty()));
        }
        HouseholdFit.Coverage coverage = new HouseholdFit.Coverage(
                survey.source(),
                hash(),
                survey.households(),
                total.value(),
                survey.characteristics().stream().map(Survey.Attribute::name).toList(),
                groups.means(Survey.Wave::total));
        HouseholdFit bare = new HouseholdFit(model, coverage, curves, latent, maximum, List.copyOf(tests), List.of());
        return new HouseholdFit(
                model,
                coverage,
                curves,
                latent,
                maximum,
                bare.tests(),
                Stream.concat(survey.findings().stream(), SurveyFindings.of(bare).stream())
                        .sorted(Comparator.comparing(Finding::severity))
                        .toList());
    }

    private String hash() {
        List<double[]> columns = new ArrayList<>();
        survey.waves().forEach(wave -> {
            columns.addAll(Arrays.asList(wave.spending()));
            columns.add(wave.total());
        });
        Stream.concat(survey.characteristics().stream(), survey.instruments().stream())
                .forEach(one -> columns.add(one.values()));
        columns.add(survey.weights());
        Period first = new Period(Frequency.ANNUAL, 1, 1);
        return DataHash.of(Dataset.of(
                survey.source(),
                IntStream.range(0, columns.size())
                        .mapToObj(k -> Series.of("column " + k, first, columns.get(k)))
                        .toList()));
    }
}
