package dev.engel.internal;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Suggests the name that was probably meant. */
public final class Spelling {
    private static final int LONGEST_COMPARED = 200;
    private static final int MAX_LISTED = 24;

    private Spelling() {}

    /** A sentence, with a leading space, that names the nearest valid spelling or lists the choices. */
    public static String hint(String given, Collection<String> valid) {
        return nearest(given, valid)
                .map(name -> " Did you mean " + Words.quote(name) + "?")
                .orElseGet(() -> valid.isEmpty() || valid.size() > MAX_LISTED
                        ? ""
                        : " The choices are: " + String.join(", ", valid) + ".");
    }

    /** The valid name closest to the given one, if it is close enough to be a slip. */
    public static Optional<String> nearest(String given, Collection<String> valid) {
        if (given.length() > LONGEST_COMPARED) {
            return Optional.empty();
        }
        String wanted = given.toLowerCase(Locale.ROOT);
        int best = Math.max(2, given.length() / 3) + 1;
        Optional<String> nearest = Optional.empty();
        for (String name : valid) {
            if (Math.abs(name.length() - given.length()) < best) {
                int distance = editDistance(wanted, name.toLowerCase(Locale.ROOT));
                if (distance < best) {
                    best = distance;
                    nearest = Optional.of(name);
                }
            }
        }
        return nearest;
    }

    private static int editDistance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }
}
