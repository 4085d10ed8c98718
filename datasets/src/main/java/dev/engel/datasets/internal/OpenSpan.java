package dev.engel.datasets.internal;

import dev.engel.datasets.Period;
import dev.engel.datasets.Span;

/** Spans with no end, written as {@code 2008..}. */
public final class OpenSpan {
    public static final int LAST_YEAR = 9999;

    private OpenSpan() {}

    /** Reads a span, open or not. */
    public static Span parse(String text) {
        String span = text.strip();
        if (!span.endsWith("..") || span.length() == 2) {
            return Span.parse(span);
        }
        Period first = Period.parse(span.substring(0, span.length() - 2));
        return new Span(
                first,
                new Period(first.frequency(), LAST_YEAR, first.frequency().periodsPerYear()));
    }

    public static boolean isOpen(Span span) {
        return span.last().year() == LAST_YEAR;
    }

    /** An open span ended at a period of its frequency, or at its own start if that is later. Any other stays as it is. */
    public static Span closed(Span span, Period end) {
        return !isOpen(span) || span.frequency() != end.frequency()
                ? span
                : new Span(span.first(), end.since(span.first()) < 0 ? span.first() : end);
    }
}
