package dev.engel.model.internal.household;

import dev.engel.internal.document.Keyword;
import dev.engel.model.internal.expression.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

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
    public static List<Quantity> of(Households model) {
        List<Quantity> all = new ArrayList<>(List.of(BUDGET_SHARE, SPENDING_ELASTICITY));
        model.members().regressors().forEach(kind -> all.add(elasticity(kind)));
        model.panel().ifPresent(panel -> all.addAll(List.of(PREFERENCE_VARIATION, ERROR_VARIATION)));
        return List.copyOf(all);
    }

    /** Whether it is the root of a variance, and so does not exist if that is negative. */
    public boolean isVariation() {
        return this == PREFERENCE_VARIATION || this == ERROR_VARIATION;
    }

    /** The name under which a fit holds this figure for a good. */
    public Parameter of(String good) {
        return new Parameter(Households.NAME, key(), List.of(good));
    }

    /** The shock to which this is the response, if it is an elasticity. */
    public Optional<String> shock() {
        return switch (this) {
            case SPENDING_ELASTICITY -> Optional.of("total");
            case CHILD_ELASTICITY -> Optional.of(Keyword.of(Members.Kind.CHILDREN));
            case ADULT_ELASTICITY -> Optional.of(Keyword.of(Members.Kind.ADULTS));
            case BUDGET_SHARE, PREFERENCE_VARIATION, ERROR_VARIATION -> Optional.empty();
        };
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
