package dev.engel.reports.internal.render;

import java.text.Normalizer;
import java.util.Locale;
import java.util.stream.Collectors;

/** Users' text as LaTeX that prints it and does nothing else. */
public final class LatexText {
    /** Keeps a title or a name on its page. */
    private static final int LONGEST_TEXT = 300;

    /** The Latin letters that the T1 encoding lacks. */
    private static final String UNSET = "ĦħĸĿŀŉŦŧſ";

    private LatexText() {}

    public static String of(String text) {
        if (text.length() <= LONGEST_TEXT && isPlain(text)) {
            return text.replace("-", "-{}");
        }
        return Normalizer.normalize(text, Normalizer.Form.NFC)
                .replaceAll("[\\p{Cc}\\p{Z}]+", " ")
                .strip()
                .codePoints()
                .limit(LONGEST_TEXT)
                .mapToObj(LatexText::character)
                .collect(Collectors.joining());
    }

    /** Most texts are figures or single words. */
    private static boolean isPlain(String text) {
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            if (c >= 0x7F || !(Character.isLetterOrDigit(c) || ".()-".indexOf(c) >= 0)) {
                return false;
            }
        }
        return true;
    }

    private static String character(int code) {
        return switch (code) {
            case '\\' -> "\\textbackslash{}";
            case '^' -> "\\textasciicircum{}";
            case '~' -> "\\textasciitilde{}";
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) code;
            // The braces stop ligatures, such as the guillemet that two angle brackets make.
            case '<', '>', '`', '\'', '-' -> (char) code + "{}";
            case '–' -> "\\textendash{}";
            case '—' -> "\\textemdash{}";
            case '’' -> "\\textquoteright{}";
            default ->
                code < 0x7F || (code >= 'À' && code <= 'ž' && Character.isLetter(code) && UNSET.indexOf(code) < 0)
                        ? Character.toString(code)
                        : String.format(Locale.ROOT, "[U+%04X]", code);
        };
    }
}
