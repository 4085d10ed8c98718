package dev.engel.datasets.internal.table;

import dev.engel.datasets.internal.catalogue.Entry;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of a data cell, taken apart.
 *
 * @param withPoint its value if the decimal mark is a point; NaN if it cannot be read so
 * @param withComma the same for a decimal comma
 * @param flag any mark beside the number
 */
record NumberText(double withPoint, double withComma, String flag, boolean missing) {
    private static final int LONGEST = 60;
    private static final int EXACT_DIGITS = 15;
    private static final Pattern MISSING = Pattern.compile(
            "(?i)|\\.+|…|:( ?[a-z]{1,4})?( ?@[a-z])?|[-–—]+|x|f|n[./]?[ad]\\.?|nan|null|none|#n/a|\\[[a-z]]");
    /** Letters that could be a unit, as in 5 k, 3 m or 12 bn, are not flags. */
    private static final String FLAGS = "bcdefinprsuvxz";

    private static final Pattern PARTS = Pattern.compile("(?<open>\\()?(?<sign>[-+−–])?[$€£]? ?(?<digits>[\\d.,][\\d.,'"
            + " ’\\u202F\\u2009]*?)(?<exponent>[eE][-+]?\\d{1,3})?(?<close>\\))?"
            + "(?: ?(?<flag>(?!bn)[" + FLAGS + "]{1,4}(?: ?@[A-Z])?"
            + "|@[A-Z]|[ACDEFPR]|\\*{1,3}|[⁰¹²³⁴⁵⁶⁷⁸⁹]+⁾?|[(\\[][A-Za-z]{1,2}[)\\]]))?");

    private static final Pattern POINT = style("\\.", ",");
    private static final Pattern COMMA = style(",", "\\.");
    private static final NumberText OTHER = new NumberText(Double.NaN, Double.NaN, "", false);

    private static Pattern style(String mark, String group) {
        return Pattern.compile("(?:\\d+|[1-9]\\d{0,2}(?:(?:" + group + "\\d{3})+|(?:[' ’\\u202F\\u2009]\\d{3})+))(?:"
                + mark + "\\d*)?|" + mark + "\\d+");
    }

    static NumberText of(Cells.Content cell) {
        String text = cell.text();
        if (cell.exact()) {
            double value = Double.parseDouble(text);
            return new NumberText(value, value, "", false);
        }
        if (text.length() > LONGEST) {
            return OTHER;
        }
        Optional<NumberText> plain = plain(text);
        return plain.isPresent() ? plain.get() : flagged(text).orElseGet(() -> written(narrow(text)));
    }

    /** A plain number, a space and one letter. Some files flag every cell so. */
    private static Optional<NumberText> flagged(String text) {
        int last = text.length() - 1;
        return last > 1 && text.charAt(last - 1) == ' ' && FLAGS.indexOf(text.charAt(last)) >= 0
                ? plain(text.substring(0, last - 1))
                        .map(number -> new NumberText(number.withPoint, number.withComma, text.substring(last), false))
                : Optional.empty();
    }

    /** Digits with at most one mark, which cannot be grouping them. Most cells are such, and patterns are slow. */
    private static Optional<NumberText> plain(String text) {
        int start = text.startsWith("-") ? 1 : 0;
        int mark = endOfDigits(text, start);
        if (mark == start) {
            return Optional.empty();
        }
        if (mark == text.length()) {
            double value = decimal(text, start, mark);
            return Optional.of(new NumberText(value, value, "", false));
        }
        boolean point = text.charAt(mark) == '.';
        if ((!point && text.charAt(mark) != ',')
                || endOfDigits(text, mark + 1) < text.length()
                || (text.length() - mark == 4 && mark - start <= 3)) {
            return Optional.empty();
        }
        double value = decimal(text, start, mark);
        return Optional.of(new NumberText(point ? value : Double.NaN, point ? Double.NaN : value, "", false));
    }

    /** Up to 15 digits and a power of ten are both exact, so one division rounds correctly (Clinger 1990). */
    private static double decimal(String text, int start, int mark) {
        if (text.length() - start > EXACT_DIGITS) {
            return Double.parseDouble(text.replace(',', '.'));
        }
        long digits = 0;
        double divisor = 1;
        for (int k = start; k < text.length(); k++) {
            digits = k == mark ? digits : 10 * digits + (text.charAt(k) - '0');
            divisor *= k > mark ? 10 : 1;
        }
        return (start == 0 ? 1.0 : -1.0) * digits / divisor;
    }

    private static int endOfDigits(String text, int start) {
        int end = start;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end;
    }

    /** East Asian keyboards type full-width digits and marks. */
    private static String narrow(String text) {
        char[] characters = text.toCharArray();
        for (int k = 0; k < characters.length; k++) {
            if (characters[k] >= '＋' && characters[k] <= '９') {
                characters[k] = (char) (characters[k] - '０' + '0');
            }
        }
        return new String(characters);
    }

    private static NumberText written(String text) {
        if (MISSING.matcher(text).matches()) {
            return new NumberText(Double.NaN, Double.NaN, "", true);
        }
        Matcher parts = PARTS.matcher(text);
        if (!parts.matches() || (parts.group("open") == null) != (parts.group("close") == null)) {
            return OTHER;
        }
        return new NumberText(
                value(parts, POINT, '.'),
                value(parts, COMMA, ','),
                Objects.requireNonNullElse(parts.group("flag"), parts.group("open") == null ? "" : Entry.BRACKETS),
                false);
    }

    private static double value(Matcher parts, Pattern style, char mark) {
        String digits = parts.group("digits");
        if (!style.matcher(digits).matches()) {
            return Double.NaN;
        }
        StringBuilder plain = new StringBuilder();
        digits.chars()
                .filter(c -> c == mark || Character.isDigit(c))
                .forEach(c -> plain.append(c == mark ? '.' : (char) c));
        double size = Double.parseDouble(plain + Objects.requireNonNullElse(parts.group("exponent"), ""));
        boolean negative = parts.group("open") != null
                || (parts.group("sign") != null && !parts.group("sign").equals("+"));
        return !Double.isFinite(size) ? Double.NaN : negative ? -size : size;
    }

    boolean isNumber() {
        return !Double.isNaN(withPoint) || !Double.isNaN(withComma);
    }

    /** The one decimal mark with which this text is a number, if there is just one. */
    Optional<ReadOptions.Decimal> evidence() {
        return Double.isNaN(withPoint) == Double.isNaN(withComma)
                ? Optional.empty()
                : Optional.of(Double.isNaN(withComma) ? ReadOptions.Decimal.POINT : ReadOptions.Decimal.COMMA);
    }

    /** Whether it is two different numbers, as {@code 1,234} is. */
    boolean isAmbiguous() {
        return !Double.isNaN(withPoint) && !Double.isNaN(withComma) && withPoint != withComma;
    }

    double value(ReadOptions.Decimal mark) {
        return mark == ReadOptions.Decimal.POINT ? withPoint : withComma;
    }
}
