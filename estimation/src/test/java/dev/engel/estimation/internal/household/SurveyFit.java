package dev.engel.estimation.internal.household;

import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.Quantity;
import java.util.LinkedHashMap;
import java.util.Map;

/** A household fit, with its figures by name. */
record SurveyFit(FitResult result) {
    SurveySummary summary() {
        return result.survey().orElseThrow();
    }

    /** Every coefficient, and every quantity as "quantity good". */
    Map<String, Estimate> figures() {
        Map<String, Estimate> all = new LinkedHashMap<>();
        StepFit.estimates(result.steps()).forEach((parameter, one) -> all.put(parameter.toString(), one));
        result.steps()
                .forEach(step -> step.quantities()
                        .forEach((parameter, one) -> all.put(
                                parameter.family() + " " + parameter.indices().get(0), one)));
        return all;
    }

    Estimate get(Quantity quantity, int good) {
        return figures().get(quantity.key() + " " + summary().goods().get(good).name());
    }

    /** Every step has the same degrees of freedom. */
    double pValue(Estimate one) {
        return result.steps().get(0).pValue(one);
    }

    Estimate quantity(Parameter name) {
        return result.steps().get(0).quantities().get(name);
    }
}
