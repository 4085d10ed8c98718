package dev.engel.internal.document;

import dev.engel.InputException;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import java.util.List;
import java.util.Locale;

/** Enum constants as users write them: {@code PARTIAL_ADJUSTMENT} is {@code partial-adjustment}. */
public final class Keyword {
    /** A constant whose keyword is not a Java name. */
    public interface Spelt {
        String keyword();
    }

    private Keyword() {}

    public static String of(Enum<?> constant) {
        return constant instanceof Spelt spelt ? spelt.keyword() : normalise(constant.name());
    }

    /**
     * Finds a constant, whatever the case, and with hyphens or underscores.
     *
     * @throws InputException that lists the choices
     */
    public static <E extends Enum<E>> E parse(String text, List<E> choices) {
        List<String> words = choices.stream().map(Keyword::of).toList();
        int index = words.indexOf(normalise(text));
        if (index < 0) {
            throw new InputException(Words.quote(text) + " is not a choice here." + Spelling.hint(text, words));
        }
        return choices.get(index);
    }

    private static String normalise(String text) {
        return text.strip().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
