package dev.engel.model.internal.observation;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.OpenSpan;
import dev.engel.internal.Faults;
import dev.engel.internal.Words;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Settles which periods are fitted. */
public final class SampleChoice {
    private SampleChoice() {}

    /** The requested sample in the frequency of the data, or else the longest that the data allow. An open one ends with them. */
    static Span choose(
            Optional<Span> requested, Span data, int longestLag, Predicate<Period> isComplete, Faults faults) {
        if (requested.isEmpty()) {
            List<Period> complete = data.periods().stream().filter(isComplete).toList();
            if (!complete.isEmpty()) {
                return new Span(complete.get(0), complete.get(complete.size() - 1));
            }
            if (data.length() <= longestLag) {
                throw faults.fatal(
                        0,
                        "the data have " + Words.count(data.length(), "period") + ", and the lags alone take "
                                + longestLag + ".");
            }
            return new Span(data.get(longestLag), data.last());
        }
        Span sample = requested.get();
        Frequency frequency = data.frequency();
        if (sample.frequency() == Frequency.ANNUAL) {
            sample = inFrequency(sample, frequency);
        } else if (sample.frequency() != frequency) {
            throw faults.fatal(
                    0, "the sample " + sample + " is " + sample.frequency() + ", but the data are " + frequency + ".");
        }
        if (OpenSpan.isOpen(sample)) {
            sample = OpenSpan.closed(
                    sample,
                    data.periods().stream()
                            .filter(isComplete)
                            .reduce((earlier, later) -> later)
                            .orElse(data.last()));
        }
        if (!data.contains(sample.first().plus(-longestLag)) || !data.contains(sample.last())) {
            faults.add("the data cover " + data + ", but the sample " + sample
                    + (longestLag > 0
                            ? " with its lags needs " + new Span(sample.first().plus(-longestLag), sample.last())
                            : " goes beyond them")
                    + ". Keep the sample within " + data.get(longestLag) + ".." + data.last() + ".");
        }
        return sample;
    }

    /** A span of years as all their periods. Any other span stays as it is. */
    public static Span inFrequency(Span span, Frequency frequency) {
        return span.frequency() != Frequency.ANNUAL
                ? span
                : new Span(
                        new Period(frequency, span.first().year(), 1),
                        new Period(frequency, span.last().year(), frequency.periodsPerYear()));
    }

    /** Reports spans that would silently match nothing because their frequency is not that of the data. */
    public static void checkFrequency(String key, List<Span> spans, Frequency frequency, Faults faults) {
        spans.stream()
                .filter(span -> span.frequency() != frequency && span.frequency() != Frequency.ANNUAL)
                .forEach(span -> faults.add("the data are " + frequency + ", but " + key + " names the "
                        + span.frequency() + " period " + span.first() + "."));
    }
}
