package dev.engel.model.internal.step;

import dev.engel.model.internal.restriction.Restriction;
import java.util.Collection;
import java.util.List;

/** A group whose equations stay as they are when some of the user's restrictions are lifted, as a test needs. */
public interface Restrictable extends EquationGroup {
    /** The restrictions that are tested one by one. */
    List<Restriction.Origin> testable();

    /** This group without some of them. */
    Restrictable without(Collection<Restriction.Origin> lifted);
}
