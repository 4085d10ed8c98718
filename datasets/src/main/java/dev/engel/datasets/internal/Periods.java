package dev.engel.datasets.internal;

import static java.util.Objects.requireNonNull;

import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;

/** Runs of periods, and the gaps between them. */
public final class Periods {
    private Periods() {}

    /** Ascending periods as a list, with runs written as spans. */
    public static String list(List<Period> periods) {
        List<Span> runs = new ArrayList<>();
        for (Period period : periods) {
            int last = runs.size() - 1;
            if (last >= 0 && period.since(runs.get(last).last()) == 1) {
                runs.set(last, new Span(runs.get(last).first(), period));
            } else {
                runs.add(new Span(period, period));
            }
        }
        return Words.list(runs);
    }

    /** The runs of periods that are missing between the first and the last. */
    public static List<Span> gaps(NavigableSet<Period> periods) {
        return periods.headSet(periods.last()).stream()
                .filter(period -> !periods.contains(period.plus(1)))
                .map(period -> new Span(
                        period.plus(1), requireNonNull(periods.higher(period)).plus(-1)))
                .toList();
    }
}
