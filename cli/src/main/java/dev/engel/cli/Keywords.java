package dev.engel.cli;

import dev.engel.InputException;
import dev.engel.workflow.Suggestions;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The words that users type for the constants of an enum: {@code DAY_FIRST} is {@code day-first}. */
final class Keywords {
    private static final int LONGEST_QUOTE = 120;

    private Keywords() {}

    static <E extends Enum<E>> E parse(String text, E[] choices) {
        List<String> words =
                Stream.of(choices).map(choice -> normalise(choice.name())).toList();
        int index = words.indexOf(normalise(text));
        if (index < 0) {
            throw new InputException(quote(text) + " is not a choice here." + Suggestions.hint(text, words));
        }
        return choices[index];
    }

    private static String normalise(String text) {
        return text.strip().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** An argument as a message repeats it. */
    static String quote(String text) {
        return '"'
                + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
                        .replaceAll("\\p{Cntrl}", " ")
                + '"';
    }
}
