package dev.engel.datasets.internal.catalogue;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.internal.Faults;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The periods of all the labels along one axis. Some labels mean nothing certain alone: {@code 2001-02} is a month or a
 * fiscal year, {@code 2018:1} a quarter or a month, and {@code 2018-04} may stand for its quarter.
 *
 * @param periods by label; a label that is no period is absent
 * @param remark how such labels were taken, if there are any
 */
public record PeriodSequence(Map<String, Period> periods, Optional<String> remark) {
    private static final Pattern TWO_PARTS = Pattern.compile("([12]\\d{3}) ?[-/–] ?(\\d\\d|\\d{4})");
    private static final Pattern NUMBERED = Pattern.compile("([12]\\d{3}):(0?[1-9]|1[0-2])");
    private static final Pattern MARKED_MONTH = Pattern.compile("(?i).*\\d[- ]?m+\\d.*");
    private static final int MIN_HALF_YEARS = 3;

    public static PeriodSequence of(Collection<String> labels) {
        Map<String, Period> periods = new LinkedHashMap<>();
        List<Matcher> twoParts = new ArrayList<>();
        List<Matcher> numbered = new ArrayList<>();
        for (String label : new LinkedHashSet<>(labels)) {
            if (PeriodLabels.hasYear(label)) {
                PeriodLabels.period(label).ifPresent(period -> periods.put(label, period));
                Optional.of(TWO_PARTS.matcher(label)).filter(Matcher::matches).ifPresent(twoParts::add);
                Optional.of(NUMBERED.matcher(label)).filter(Matcher::matches).ifPresent(numbered::add);
            }
        }
        if (twoParts.size() > 1
                && twoParts.stream().allMatch(parts -> (number(parts, 1) + 1) % 100 == number(parts, 2) % 100)) {
            twoParts.forEach(parts -> periods.put(parts.group(), new Period(Frequency.ANNUAL, number(parts, 1), 1)));
            return new PeriodSequence(
                    periods,
                    Optional.of("fiscal years, named by their first year, so that "
                            + twoParts.get(0).group() + " is " + twoParts.get(0).group(1)));
        }
        if (!numbered.isEmpty()) {
            Frequency frequency = numbered.stream().allMatch(parts -> number(parts, 2) <= 4)
                    ? Frequency.QUARTERLY
                    : Frequency.MONTHLY;
            numbered.forEach(
                    parts -> periods.put(parts.group(), new Period(frequency, number(parts, 1), number(parts, 2))));
            return new PeriodSequence(periods, Optional.empty());
        }
        List<String> months = periods.entrySet().stream()
                .filter(one -> one.getValue().frequency() == Frequency.MONTHLY)
                .map(Map.Entry::getKey)
                .toList();
        Frequency spacing = spacing(months.stream().map(periods::get).toList());
        if (months.size() < 2
                || spacing == Frequency.MONTHLY
                || months.stream().anyMatch(label -> MARKED_MONTH.matcher(label).matches())) {
            return new PeriodSequence(periods, Optional.empty());
        }
        months.forEach(label -> periods.computeIfPresent(label, (key, month) -> containing(month, spacing)));
        return new PeriodSequence(
                periods,
                Optional.of("each month taken for its " + (spacing == Frequency.ANNUAL ? "year" : "quarter")
                        + ", since no other is there"));
    }

    private static int number(Matcher parts, int group) {
        return Integer.parseInt(parts.group(group));
    }

    /** The lowest frequency that some months can stand for. */
    public static Frequency spacing(Collection<Period> months) {
        return Stream.of(Frequency.values())
                .filter(one -> months.stream()
                                .map(month -> month.season() % (12 / one.periodsPerYear()))
                                .distinct()
                                .count()
                        <= 1)
                .findFirst()
                .orElseThrow();
    }

    public static Period containing(Period month, Frequency frequency) {
        return new Period(frequency, month.year(), (month.season() - 1) / (12 / frequency.periodsPerYear()) + 1);
    }

    /** Dates six months apart would otherwise pass for quarters with gaps. */
    public static void refuseHalfYears(Collection<Period> periods, Faults faults) {
        List<Period> all = periods.stream().distinct().sorted().toList();
        if (all.size() >= MIN_HALF_YEARS
                && all.stream().allMatch(period -> period.frequency() == Frequency.QUARTERLY)
                && IntStream.range(1, all.size()).allMatch(k -> all.get(k).since(all.get(k - 1)) == 2)) {
            throw faults.fatal(
                    0,
                    "the periods are half-years, but only years, quarters and months can be read. Download one of those frequencies.");
        }
    }
}
