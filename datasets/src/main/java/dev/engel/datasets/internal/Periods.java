package dev.engel.datasets.internal;

import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.internal.Words;
import java.util.ArrayList;
import java.util.List;

/** Periods as they appear in messages. */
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
}
