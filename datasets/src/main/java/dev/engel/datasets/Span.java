package dev.engel.datasets;

import dev.engel.InputException;
import dev.engel.internal.Words;
import java.util.List;
import java.util.stream.IntStream;

/** Consecutive periods, both ends included. */
public record Span(Period first, Period last) {
    public Span {
        if (first.frequency() != last.frequency()) {
            throw new InputException(first + ".." + last + " mixes two frequencies. Write both ends the same way.");
        }
        if (last.since(first) < 0) {
            throw new InputException(first + ".." + last + " ends before it starts. Put the earlier period first.");
        }
    }

    /**
     * Reads {@code 1960..2019}, or a single period. A year opposite a quarter or a month counts whole.
     *
     * @throws InputException for any other text
     */
    public static Span parse(String text) {
        int dots = text.indexOf("..");
        if (dots < 0 && text.strip().matches("\\d{4}\\w*\\s*[-:–]\\s*\\d{4}\\w*")) {
            throw new InputException(
                    Words.quote(text) + " is not a range of periods. Put two dots between the ends, as in 1960..2019.");
        }
        if (dots < 0) {
            return new Span(Period.parse(text), Period.parse(text));
        }
        if (text.substring(0, dots).isBlank() || text.substring(dots + 2).isBlank()) {
            throw new InputException(Words.quote(text) + " has an open "
                    + (text.substring(0, dots).isBlank() ? "start" : "end")
                    + ". Write both ends here, as in 1960..2019.");
        }
        Period first = Period.parse(text.substring(0, dots));
        Period last = Period.parse(text.substring(dots + 2));
        return new Span(
                first.frequency() == Frequency.ANNUAL ? new Period(last.frequency(), first.year(), 1) : first,
                last.frequency() == Frequency.ANNUAL
                        ? new Period(
                                first.frequency(),
                                last.year(),
                                first.frequency().periodsPerYear())
                        : last);
    }

    public Frequency frequency() {
        return first.frequency();
    }

    public int length() {
        return last.since(first) + 1;
    }

    /** The period at a position counted from 0. */
    public Period get(int index) {
        return first.plus(index);
    }

    /** The position of a period counted from 0; outside {@code 0..length - 1} if the span does not hold it. */
    public int indexOf(Period period) {
        return period.since(first);
    }

    public boolean contains(Period period) {
        return period.frequency() == frequency() && period.since(first) >= 0 && last.since(period) >= 0;
    }

    /** The shortest span that holds this one and another of the same frequency. */
    public Span join(Span other) {
        return new Span(
                first.since(other.first) <= 0 ? first : other.first, last.since(other.last) >= 0 ? last : other.last);
    }

    public List<Period> periods() {
        return IntStream.range(0, length()).mapToObj(this::get).toList();
    }

    @Override
    public String toString() {
        return first.equals(last) ? first.toString() : first + ".." + last;
    }
}
