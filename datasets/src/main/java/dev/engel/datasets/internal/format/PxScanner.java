package dev.engel.datasets.internal.format;

import dev.engel.InputException;
import dev.engel.internal.Faults;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a PC-Axis file into its keywords, and then its data into cells. */
final class PxScanner {
    private static final Pattern KEY = Pattern.compile(
            "(?is)(LANGUAGE|CONTENTS|UNITS|STUB|HEADING|VALUES|CODES|TIMEVAL|KEYS)(?:\\[([^\\]]*)])?(\\(.*|)");
    private static final int MAX_TEXTS = 500_000;

    private final String text;
    private final Faults faults;
    private int at;
    private int count;

    PxScanner(String text, Faults faults) {
        this.text = text;
        this.faults = faults;
    }

    /** The values of each keyword that shapes the data, under keys such as {@code VALUES(region)}, in the main language. */
    Map<String, List<String>> keywords() {
        Map<String, List<String>> keywords = new LinkedHashMap<>();
        while (true) {
            String key = String.join(",", pieces('='));
            if (key.equalsIgnoreCase("DATA")) {
                return keywords;
            }
            List<String> values = pieces(';');
            Matcher parts = KEY.matcher(key);
            if (parts.matches()
                    && (parts.group(2) == null
                            || keywords.getOrDefault("LANGUAGE", List.of()).contains(parts.group(2)))) {
                keywords.put(parts.group(1).toUpperCase(Locale.ROOT) + parts.group(3), values);
                count += values.size();
                if (count > MAX_TEXTS) {
                    throw tooManyTexts();
                }
            }
        }
    }

    private InputException tooManyTexts() {
        return faults.fatal(
                line(),
                "the keywords list more than the limit of " + MAX_TEXTS
                        + " values and codes. Download a smaller selection.");
    }

    /** Whether the last thing in the file is the semicolon that closes the data. */
    boolean isClosed() {
        return text.lastIndexOf(';') >= at
                && text.substring(text.lastIndexOf(';') + 1).trim().isEmpty();
    }

    /** What commas separate, up to a mark. Quotes are dropped, so a text that is split over lines joins up again. */
    private List<String> pieces(char end) {
        List<String> pieces = new ArrayList<>();
        StringBuilder piece = new StringBuilder();
        for (char c = next(); c != end; c = next()) {
            if (c == '"') {
                piece.append(quoted());
            } else if (c == ',') {
                pieces.add(piece.toString());
                piece.setLength(0);
                if (pieces.size() > MAX_TEXTS) {
                    throw tooManyTexts();
                }
            } else if (!Character.isWhitespace(c)) {
                piece.append(c);
            }
        }
        pieces.add(piece.toString());
        return pieces;
    }

    private char next() {
        if (at >= text.length()) {
            throw faults.fatal(
                    0,
                    "the file ends before its DATA. Look for a quote that is not closed, or download the table again.");
        }
        return text.charAt(at++);
    }

    private String quoted() {
        int start = at;
        int close = text.indexOf('"', at);
        at = close < 0 ? text.length() : close;
        next();
        return text.substring(start, at - 1).replace("\n", "");
    }

    /** The next cell of the data, without its quotes; nothing at the end. Spaces, tabs, commas and semicolons separate cells. */
    Optional<String> cell() {
        while (at < text.length() && isSeparator(text.charAt(at))) {
            at++;
        }
        if (at >= text.length()) {
            return Optional.empty();
        }
        int start = at++;
        if (text.charAt(start) == '"') {
            return Optional.of(quoted());
        }
        while (at < text.length() && !isSeparator(text.charAt(at))) {
            at++;
        }
        return Optional.of(text.substring(start, at));
    }

    private static boolean isSeparator(char c) {
        return c <= ' ' || c == ',' || c == ';';
    }

    int line() {
        return 1 + (int) text.chars().limit(at).filter(c -> c == '\n').count();
    }
}
