package dev.engel.model.internal.tree;

import dev.engel.datasets.Period;
import dev.engel.model.internal.form.DemandForm;
import dev.engel.model.internal.restriction.Restriction;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A stage as the model file describes it.
 *
 * @param concaveAt the period in which concavity is imposed
 */
public record StageSpec(
        String name,
        int line,
        DemandForm form,
        boolean seasonal,
        List<String> goods,
        Aggregate aggregate,
        Optional<String> residual,
        List<Restriction.Origin> restrictions,
        Optional<Period> concaveAt,
        Supplied supplied) {

    /** This stage with another form and other restrictions, and without concavity or overrides. */
    public StageSpec with(DemandForm otherForm, List<Restriction.Origin> otherRestrictions) {
        return new StageSpec(
                name,
                line,
                otherForm,
                seasonal,
                goods,
                aggregate,
                residual,
                otherRestrictions,
                Optional.empty(),
                supplied.withoutOverrides());
    }

    StageSpec with(DemandForm otherForm) {
        return new StageSpec(
                name, line, otherForm, seasonal, goods, aggregate, residual, restrictions, concaveAt, supplied);
    }

    /** This stage with another form, and with nothing that names the parameters of its own. */
    public StageSpec unrestricted(DemandForm otherForm) {
        return new StageSpec(
                name,
                line,
                otherForm,
                seasonal,
                goods,
                aggregate,
                residual,
                List.of(),
                Optional.empty(),
                new Supplied(Map.of(), Map.of(), false));
    }

    /** This stage without what only matters inside a tree. */
    StageSpec alone() {
        return new StageSpec(
                name,
                line,
                form,
                seasonal,
                goods,
                form.readsItsAggregate() ? aggregate : Aggregate.SUM,
                Optional.empty(),
                restrictions,
                concaveAt,
                supplied);
    }
}
