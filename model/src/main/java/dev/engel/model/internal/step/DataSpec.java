package dev.engel.model.internal.step;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.OpenSpan;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where a model's data are, and which of them are fitted.
 * @param dated whether the rows are periods, and not households or other units
 * @param excluded periods inside the sample whose residuals are left out
 * @param dummies the periods in which each dummy is 1
 */
public record DataSpec(
        Optional<Path> file,
        boolean dated,
        Optional<Span> sample,
        Optional<String> population,
        Optional<Integer> base,
        List<Span> excluded,
        Map<String, List<Span>> dummies) {

    public DataSpec with(Optional<Path> otherFile, Optional<Span> otherSample) {
        return new DataSpec(otherFile, dated, otherSample, population, base, excluded, dummies);
    }

    /** The sample, unless the data have yet to settle its end. */
    public Optional<Span> closedSample() {
        return sample.filter(span -> !OpenSpan.isOpen(span));
    }

    /** Whether a period lies in one of the spans. A span of years covers all their quarters or months. */
    public static boolean covers(List<Span> spans, Period period) {
        return spans.stream()
                .anyMatch(
                        span -> span.contains(period) || span.contains(new Period(Frequency.ANNUAL, period.year(), 1)));
    }

    /** The rows of one span that lie in another, less those left out. */
    public int[] rows(Span covered, Span within) {
        return within.periods().stream()
                .filter(period -> covered.contains(period) && !covers(excluded, period))
                .mapToInt(covered::indexOf)
                .toArray();
    }
}
