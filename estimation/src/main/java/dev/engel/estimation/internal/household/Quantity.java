package dev.engel.estimation.internal.household;

import dev.engel.model.internal.household.HouseholdModel;
import dev.engel.model.internal.household.Members;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What is reported of a good at the sample means. */
public enum Quantity {
    BUDGET_SHARE,
    SPENDING_ELASTICITY,
    /** The relative change in spending on the good over that in household size, when a child is added. */
    CHILD_ELASTICITY,
    ADULT_ELASTICITY,
    /** The standard deviation of the underlying preference term, over mean spending on the good. */
    PREFERENCE_VARIATION,
    /** The same for the measurement error. */
    ERROR_VARIATION;

    public static Quantity elasticity(Members.Kind kind) {
        return kind == Members.Kind.CHILDREN ? CHILD_ELASTICITY : ADULT_ELASTICITY;
    }

    /** Those that a model gives. */
    public static List<Quantity> of(HouseholdModel model) {
        List<Quantity> all = new ArrayList<>(List.of(BUDGET_SHARE, SPENDING_ELASTICITY));
        model.members().regressors().forEach(kind -> all.add(elasticity(kind)));
        model.panel().ifPresent(panel -> all.addAll(List.of(PREFERENCE_VARIATION, ERROR_VARIATION)));
        return List.copyOf(all);
    }

    /** Whether it is the root of a variance, and so does not exist if that is negative. */
    public boolean isVariation() {
        return this == PREFERENCE_VARIATION || this == ERROR_VARIATION;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
