package dev.engel.workflow;

import dev.engel.internal.Spelling;
import java.util.Collection;
import java.util.Optional;

/** Finds the name that a user probably meant, as Engel's own messages do. */
public final class Suggestions {
    private Suggestions() {}

    /** The valid name closest to the given one, if it is close enough to be a slip. */
    public static Optional<String> nearest(String given, Collection<String> valid) {
        return Spelling.nearest(given, valid);
    }

    /** A sentence, with a leading space, that names the nearest valid name or lists a few choices. It may be empty. */
    public static String hint(String given, Collection<String> valid) {
        return Spelling.hint(given, valid);
    }
}
