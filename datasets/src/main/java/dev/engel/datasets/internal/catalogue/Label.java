package dev.engel.datasets.internal.catalogue;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * One of the things that a file says of a series.
 *
 * @param dimension what the label is of, such as "geo"; empty if the file does not say
 * @param code the same as the text where the file has only one of them
 */
public record Label(String dimension, String code, String text) {
    private static final Pattern SEPARATORS = Pattern.compile("[\\s\\p{Z}_|]+");

    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");

    public static Label of(String dimension, String text) {
        return new Label(dimension, text, text);
    }

    /** A name without its letter case and its spacing, so that {@code Food  Value} is {@code food_value}. */
    public static String key(String name) {
        if (isKey(name)) {
            return name;
        }
        return SEPARATORS
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFC).strip().toLowerCase(Locale.ROOT))
                .replaceAll("_");
    }

    /** Text in lower case and without accents, in which words are looked for. */
    public static String plain(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        return lower.chars().allMatch(c -> c < 0x80)
                ? lower
                : ACCENTS.matcher(Normalizer.normalize(lower, Normalizer.Form.NFD))
                        .replaceAll("")
                        .replace('’', '\'')
                        .replace("ø", "o")
                        .replace("æ", "ae")
                        .replace("œ", "oe")
                        .replace("ß", "ss");
    }

    @Override
    public String toString() {
        return code.equals(text) ? text : code + " (" + text + ")";
    }

    private static boolean isKey(String name) {
        for (int k = 0; k < name.length(); k++) {
            char c = name.charAt(k);
            if (!((c >= 'a' && c <= 'z') || (c >= '-' && c <= '9') || c == '_')) {
                return false;
            }
        }
        return !name.contains("__");
    }
}
