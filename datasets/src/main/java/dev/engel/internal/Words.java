package dev.engel.internal;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Names, lists and numbers as they appear in messages, the same in every locale. */
public final class Words {
    private static final int LONGEST_QUOTE = 120;
    private static final int LONGEST_LIST = 8;

    private static final double[] POWERS_OF_TEN = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8};

    private Words() {}

    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return '"' + shown.replaceAll("\\p{Cntrl}", " ") + '"';
    }

    /** As "a, b and c", cut short if there are many. */
    public static String list(Collection<?> items) {
        List<String> names =
                items.stream().limit(LONGEST_LIST).map(String::valueOf).toList();
        if (items.size() > LONGEST_LIST) {
            return String.join(", ", names) + " and " + (items.size() - LONGEST_LIST) + " more";
        }
        int last = names.size() - 1;
        return last < 1
                ? String.join("", names)
                : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }

    /** As "1 period" or "3 periods". */
    public static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** With so many decimals, and no minus sign on a zero. */
    public static String fixed(double value, int decimals) {
        double scaled = decimals >= 0 && decimals < POWERS_OF_TEN.length
                ? Math.abs(value) * POWERS_OF_TEN[decimals]
                : Double.NaN;
        // A report has thousands of numbers, and only those next to a tie need decimal arithmetic.
        if (scaled < 1e9 && Math.abs(scaled - Math.floor(scaled) - 0.5) > 1e-3) {
            long rounded = Math.round(scaled);
            return BigDecimal.valueOf(value < 0 ? -rounded : rounded, decimals).toPlainString();
        }
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString()
                : Double.toString(value);
    }

    /** With at most so many significant digits. */
    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(value) < 1e12 && Math.abs(value) >= 1e-6 ? rounded.toPlainString() : rounded.toString();
    }

    /** With the fewest digits that give the same number back. Java 17's own conversion is three times slower, and may add a digit. */
    public static String exact(double value) {
        return value == (int) value ? Integer.toString((int) value) : NumberOutput.toString(value, true);
    }

    /** A fraction as a percentage. */
    public static String percent(double fraction, int decimals) {
        return fixed(100 * fraction, decimals) + "%";
    }

    public static String capitalised(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }
}
