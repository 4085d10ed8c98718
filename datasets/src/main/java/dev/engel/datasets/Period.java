package dev.engel.datasets;

import dev.engel.InputException;
import dev.engel.internal.Words;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A year, a quarter or a month.
 *
 * @param season the quarter or month, counted from 1; always 1 for a year
 */
public record Period(Frequency frequency, int year, int season) implements Comparable<Period> {
    private static final Pattern NOTATION = Pattern.compile("(?i)(\\d{4})(?:[- ]?(?:Q([1-4])|M(0?[1-9]|1[0-2])))?");

    public Period {
        if (season < 1 || season > frequency.periodsPerYear()) {
            throw new IllegalArgumentException("No season " + season + " in " + frequency + " data");
        }
    }

    /**
     * Reads {@code 1995}, {@code 1995Q1} or {@code 1995M03}.
     *
     * @throws InputException for any other text
     */
    public static Period parse(String text) {
        Matcher parts = NOTATION.matcher(text.strip());
        if (!parts.matches()) {
            throw new InputException(Words.quote(text) + " is not a period. Write it as 1995, 1995Q1 or 1995M03.");
        }
        int year = Integer.parseInt(parts.group(1));
        if (parts.group(2) != null) {
            return new Period(Frequency.QUARTERLY, year, Integer.parseInt(parts.group(2)));
        }
        if (parts.group(3) != null) {
            return new Period(Frequency.MONTHLY, year, Integer.parseInt(parts.group(3)));
        }
        return new Period(Frequency.ANNUAL, year, 1);
    }

    /** The period so many steps later, or earlier if the number is negative. */
    public Period plus(int periods) {
        int count = count() + periods;
        int perYear = frequency.periodsPerYear();
        return new Period(frequency, Math.floorDiv(count, perYear), Math.floorMod(count, perYear) + 1);
    }

    /** The number of steps since another period of the same frequency. */
    public int since(Period other) {
        if (frequency != other.frequency) {
            throw new IllegalArgumentException(this + " and " + other + " differ in frequency");
        }
        return count() - other.count();
    }

    private int count() {
        return year * frequency.periodsPerYear() + season - 1;
    }

    // The generated equals and hashCode are slow until they are compiled, and a command is over before that.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Period that
                && frequency == that.frequency
                && year == that.year
                && season == that.season;
    }

    @Override
    public int hashCode() {
        return count();
    }

    @Override
    public int compareTo(Period other) {
        return frequency == other.frequency ? since(other) : frequency.compareTo(other.frequency);
    }

    @Override
    public String toString() {
        return switch (frequency) {
            case ANNUAL -> Integer.toString(year);
            case QUARTERLY -> year + "Q" + season;
            case MONTHLY -> year + (season < 10 ? "M0" : "M") + season;
        };
    }
}
