package dev.engel.model.internal.tree;

import dev.engel.model.internal.restriction.Restriction;
import java.util.List;

/**
 * The priors that a model file gives a stage.
 *
 * @param own the texts of its {@code prior} list
 */
public record StagePriors(boolean standard, List<Restriction.Origin> own) {
    public static final StagePriors NONE = new StagePriors(false, List.of());

    /** The values of the key {@code priors}. */
    public enum Choice {
        NONE,
        STANDARD
    }

    public boolean isEmpty() {
        return !standard && own.isEmpty();
    }
}
