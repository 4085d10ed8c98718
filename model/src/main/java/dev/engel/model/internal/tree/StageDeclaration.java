package dev.engel.model.internal.tree;

import dev.engel.datasets.Period;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.stage.Aggregate;
import dev.engel.model.internal.stage.DemandForm;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A stage as the model file declares it, before any data are seen.
 *
 * @param concaveAt the period in which concavity is imposed
 */
public record StageDeclaration(
        String name,
        int line,
        DemandForm form,
        boolean seasonal,
        List<String> goods,
        Aggregate aggregate,
        Optional<String> residual,
        List<Restriction.Origin> restrictions,
        Optional<Period> concaveAt,
        CoefficientInputs coefficients,
        StagePriors priors) {

    /** This stage with another form and other restrictions, and without concavity or overrides. */
    public StageDeclaration with(DemandForm otherForm, List<Restriction.Origin> otherRestrictions) {
        return new StageDeclaration(
                name,
                line,
                otherForm,
                seasonal,
                goods,
                aggregate,
                residual,
                otherRestrictions,
                Optional.empty(),
                coefficients.withoutOverrides(),
                priors);
    }

    public StageDeclaration with(DemandForm otherForm) {
        return new StageDeclaration(
                name,
                line,
                otherForm,
                seasonal,
                goods,
                aggregate,
                residual,
                restrictions,
                concaveAt,
                coefficients,
                priors);
    }

    public StageDeclaration with(StagePriors otherPriors) {
        return new StageDeclaration(
                name,
                line,
                form,
                seasonal,
                goods,
                aggregate,
                residual,
                restrictions,
                concaveAt,
                coefficients,
                otherPriors);
    }

    /** This stage with concavity imposed in another period, and with more restrictions. */
    public StageDeclaration with(Optional<Period> otherPeriod, List<Restriction.Origin> more) {
        return new StageDeclaration(
                name,
                line,
                form,
                seasonal,
                goods,
                aggregate,
                residual,
                Stream.concat(restrictions.stream(), more.stream()).toList(),
                otherPeriod,
                coefficients,
                priors);
    }

    /** This stage with another form, and with nothing that names the parameters of its own. */
    public StageDeclaration unrestricted(DemandForm otherForm) {
        return new StageDeclaration(
                name,
                line,
                otherForm,
                seasonal,
                goods,
                aggregate,
                residual,
                List.of(),
                Optional.empty(),
                new CoefficientInputs(Map.of(), Map.of(), false),
                StagePriors.NONE);
    }

    /** This stage without what only matters inside a tree. */
    public StageDeclaration alone() {
        return new StageDeclaration(
                name,
                line,
                form,
                seasonal,
                goods,
                form.readsItsAggregate() ? aggregate : Aggregate.SUM,
                Optional.empty(),
                restrictions,
                concaveAt,
                coefficients,
                priors);
    }
}
