package dev.engel.estimation.internal.household;

import dev.engel.estimation.internal.step.Estimate;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.EngelCurves;
import dev.engel.model.internal.household.Households;
import dev.engel.model.internal.household.Members;
import dev.engel.model.internal.household.Quantity;
import dev.engel.model.internal.household.Survey;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * Shares, elasticities and relative variations at the sample means. With mean spending y on a good, mean total x and mean
 * household size n, the elasticities are {@code b x / y} and {@code c n / y}. Their errors follow by the delta method.
 */
final class AtMeans {
    private final Households keys;
    private final Survey survey;
    private final SurveyDesign design;
    private final Influence total;
    private final Optional<Influence> persons;

    AtMeans(EngelCurves curves, Survey survey) {
        this.keys = curves.keys();
        this.survey = survey;
        design = SurveyDesign.of(survey);
        total = Influence.ofMean(survey, design, survey.total());
        persons = survey.persons().map(sizes -> Influence.ofMean(survey, design, sizes));
    }

    /** Takes the coefficients in the order of {@link EngelCurves#coefficients}, and a factor on robust variances. */
    Map<Parameter, Estimate> quantities(String good, List<Influence> coefficients, double correction) {
        Influence mean = Influence.ofMean(
                survey, design, survey.spending(keys.goodNames().indexOf(good)));
        Map<Parameter, Estimate> quantities = new LinkedHashMap<>();
        BiConsumer<Quantity, Influence> put =
                (quantity, figure) -> quantities.put(quantity.of(good), figure.estimate(keys.errors(), correction));
        quantities.put(Quantity.BUDGET_SHARE.of(good), mean.over(total).estimate(Households.Errors.ROBUST, correction));
        put.accept(
                Quantity.SPENDING_ELASTICITY, coefficients.get(1).times(total).over(mean));
        List<Members.Kind> kinds = keys.members().regressors();
        for (int k = 0; k < kinds.size(); k++) {
            put.accept(
                    Quantity.elasticity(kinds.get(k)),
                    coefficients.get(2 + k).times(persons.orElseThrow()).over(mean));
        }
        if (keys.panel().isPresent()) {
            put.accept(
                    Quantity.PREFERENCE_VARIATION,
                    coefficients.get(coefficients.size() - 2).root().over(mean));
            put.accept(
                    Quantity.ERROR_VARIATION,
                    coefficients.get(coefficients.size() - 1).root().over(mean));
        }
        return quantities;
    }
}
