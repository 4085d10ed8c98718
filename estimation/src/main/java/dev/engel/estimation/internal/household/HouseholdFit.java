package dev.engel.estimation.internal.household;

import dev.engel.internal.Finding;
import dev.engel.model.internal.household.HouseholdModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An estimated household model. It holds nothing about any one household, so it can be stored and passed on.
 *
 * @param latent the parameters of true total spending, in the order of {@link CurveNames#latent}
 * @param maximum that of a panel's likelihood
 */
public record HouseholdFit(
        HouseholdModel model,
        Coverage coverage,
        List<EngelCurve> curves,
        List<Figure> latent,
        Optional<Maximum> maximum,
        List<SurveyStatistic> tests,
        List<Finding> findings) {
    /**
     * What the fit rests on.
     *
     * @param characteristics the regressors beside total spending, with categories as dummies
     * @param groupTotals mean total spending in each group of households that the charts show
     */
    public record Coverage(
            String source,
            String hash,
            int households,
            double meanTotal,
            List<String> characteristics,
            double[] groupTotals) {}

    /** Where a search converged. The likelihood is conditional on the characteristics and instruments. */
    public record Maximum(double logLikelihood, int freeParameters, int iterations) {}

    /** Every coefficient by name, good by good. */
    public Map<String, Figure> coefficients() {
        List<String> names = Stream.concat(
                        curves.stream()
                                .flatMap(curve ->
                                        CurveNames.of(model, coverage.characteristics(), curve.good()).stream()),
                        CurveNames.latent(model, coverage.characteristics()).stream())
                .toList();
        List<Figure> figures = Stream.concat(
                        curves.stream().flatMap(curve -> curve.coefficients().stream()), latent.stream())
                .toList();
        Map<String, Figure> named = new LinkedHashMap<>();
        IntStream.range(0, names.size()).forEach(k -> named.put(names.get(k), figures.get(k)));
        return named;
    }

    /** The parameters of one curve in a cross-section, and of the whole model in a panel. */
    public int freeParameters() {
        return maximum.map(Maximum::freeParameters)
                .orElse(2 + coverage.characteristics().size());
    }

    /** Two-sided against zero: from Student's t in a cross-section, and from the normal distribution in a panel. */
    public double pValue(Figure coefficient) {
        return SurveyStatistic.tail(
                Math.pow(coefficient.tValue(), 2),
                1,
                maximum.isPresent() ? Optional.empty() : Optional.of(coverage.households() - freeParameters()));
    }

    /** Spending on a good at some total and the mean characteristics. */
    public double along(EngelCurve curve, double total) {
        return curve.mean() + curve.slope().value() * (total - coverage.meanTotal());
    }

    public Optional<SurveyStatistic> test(SurveyStatistic.Kind kind, String subject) {
        return tests.stream()
                .filter(test -> test.kind() == kind && test.subject().equals(subject))
                .findFirst();
    }
}
