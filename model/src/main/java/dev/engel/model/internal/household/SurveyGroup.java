package dev.engel.model.internal.household;

import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.step.Restrictable;
import java.util.List;

/** The equations of a survey. */
public sealed interface SurveyGroup extends Restrictable permits EngelCurves, HouseholdSystem {
    Households keys();

    /** With the categories as dummies. */
    List<String> characteristics();

    @Override
    default String name() {
        return Households.NAME;
    }

    @Override
    default List<Restriction.Origin> testable() {
        return restrictions().stream().map(Restriction::origin).distinct().toList();
    }
}
