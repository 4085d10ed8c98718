package dev.engel.model.internal.observation;

import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.Periods;
import dev.engel.internal.Faults;
import dev.engel.internal.Words;
import dev.engel.model.internal.step.DataSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * A column that the model reads.
 *
 * @param lags how many periods before each fitted one it is needed
 * @param positive whether it must be above zero, as prices, volumes and population must
 */
record Requirement(Series series, NavigableSet<Integer> lags, boolean positive) {
    boolean isPresentFor(Period period) {
        for (int lag : lags) {
            if (Double.isNaN(series.get(period.plus(-lag)))) {
                return false;
            }
        }
        return true;
    }

    /** The periods that the data hold and the fit reads. */
    List<Period> neededFor(List<Period> fitted) {
        Span span = series.span();
        boolean[] needed = new boolean[span.length()];
        for (int lag : lags) {
            for (Period period : fitted) {
                int row = span.indexOf(period) - lag;
                if (row >= 0 && row < needed.length) {
                    needed[row] = true;
                }
            }
        }
        List<Period> periods = new ArrayList<>();
        for (int row = 0; row < needed.length; row++) {
            if (needed[row]) {
                periods.add(span.get(row));
            }
        }
        return periods;
    }

    /**
     * Reports unusable cells. Some excluded periods may be bridged by a chained index, and so needed. The function
     * gives a cell's text, or nothing for a missing row, which is reported elsewhere.
     */
    void check(
            List<Period> fitted,
            List<Span> bridged,
            BiFunction<String, Period, Optional<String>> cells,
            Faults faults) {
        Map<String, List<Period>> problems = new LinkedHashMap<>();
        String example = "";
        for (Period period : neededFor(fitted)) {
            double value = series.get(period);
            Optional<String> text = Double.isFinite(value) ? Optional.empty() : cells.apply(series.name(), period);
            String problem = text.isPresent()
                    ? (text.get().isEmpty() ? "blank" : "not a number")
                    : positive && value <= 0 ? (value == 0 ? "zero" : "negative") : "";
            if (!problem.isEmpty()) {
                problems.computeIfAbsent(problem, key -> new ArrayList<>()).add(period);
            }
            example = example.isEmpty() ? text.orElse("") : example;
        }
        for (Map.Entry<String, List<Period>> problem : problems.entrySet()) {
            boolean unread = problem.getKey().equals("not a number");
            faults.add(series.name() + " is " + problem.getKey() + " in " + Periods.list(problem.getValue())
                    + (unread ? " (" + Words.quote(example) + "). Write numbers like 1234.5" : ". Correct it")
                    + (problem.getValue().stream().anyMatch(period -> DataSpec.covers(bridged, period))
                            ? ", or keep it out with data.sample. Chained prices need every period, even one in data.exclude."
                            : ", or keep the sample and its lags clear of it with data.sample or data.exclude."));
        }
    }
}
