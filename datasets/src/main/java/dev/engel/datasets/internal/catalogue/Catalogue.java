package dev.engel.datasets.internal.catalogue;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Frequency;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.internal.Faults;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The series of one file or sheet.
 *
 * @param source the file, as messages name it
 * @param understood how the file was read, a phrase each
 * @param gaps runs of periods that the file skips altogether
 */
public record Catalogue(String source, List<String> understood, List<Entry> entries, List<Span> gaps) {
    public static final int MAX_SERIES = 100_000;
    public static final int MAX_VALUES = 10_000_000;

    /** Refuses a table whose series and periods would not fit in memory, before it is laid out. */
    public static void checkSize(long series, long periods, Faults faults) {
        if (series > MAX_SERIES || series * periods > MAX_VALUES) {
            throw faults.fatal(
                    0,
                    "the file has " + series + " series over " + periods + " periods, and the limits are " + MAX_SERIES
                            + " series and " + MAX_VALUES + " values. Download a smaller selection.");
        }
    }

    public Catalogue describedAs(String format) {
        return new Catalogue(
                source, Stream.concat(Stream.of(format), understood.stream()).toList(), entries, gaps);
    }

    public List<Frequency> frequencies() {
        return entries.stream().map(Entry::frequency).distinct().sorted().toList();
    }

    /** Only the series that the options select. */
    public Catalogue selected(ReadOptions options) {
        List<Entry> kept = entries;
        for (String term : options.select()) {
            List<Entry> before = kept;
            kept = before.stream().filter(matcher(term)).toList();
            if (kept.isEmpty()) {
                String wanted = term.substring(term.indexOf('=') + 1);
                throw new InputException(source + ": no series has the label " + Words.quote(term) + "."
                        + Spelling.hint(wanted, labelsOf(before)) + " engel data lists the labels.");
            }
        }
        if (options.frequency().isPresent()) {
            kept = kept.stream()
                    .filter(entry -> entry.frequency() == options.frequency().get())
                    .toList();
            if (kept.isEmpty()) {
                throw new InputException(source + ": no series is "
                        + options.frequency().get() + "; the file's are " + Words.list(frequencies()) + ".");
            }
        }
        Set<Frequency> left = kept.stream().map(Entry::frequency).collect(Collectors.toSet());
        return new Catalogue(
                source,
                understood,
                kept,
                gaps.stream().filter(gap -> left.contains(gap.frequency())).toList());
    }

    /** Reports what keeps these series from being one data set: several frequencies, or gaps. */
    public void checkTimeline(Faults faults) {
        if (frequencies().size() > 1) {
            throw faults.fatal(
                    0,
                    "the file has " + Words.list(frequencies()) + " periods. Choose one with frequency = \""
                            + frequencies().get(0) + "\".");
        }
        gaps.forEach(gap -> faults.add("there is a gap in the periods: " + gap + " is missing. Add every period."));
    }

    private static Predicate<Entry> matcher(String term) {
        String whole = Label.key(term);
        int equals = term.indexOf('=');
        String dimension = Label.key(term.substring(0, Math.max(0, equals)));
        String label = Label.key(term.substring(equals + 1));
        return entry -> entry.matches(whole)
                || (equals > 0
                        && entry.labels().stream()
                                .anyMatch(one -> Label.key(one.dimension()).equals(dimension)
                                        && (Label.key(one.code()).equals(label)
                                                || Label.key(one.text()).equals(label))));
    }

    /**
     * The series with a code or label, or with all of several that are separated by {@code |}.
     *
     * @throws InputException if there is more than one
     */
    public Optional<Entry> find(String name) {
        List<Entry> found =
                entries.stream().filter(entry -> entry.fullName().equals(name)).toList();
        if (found.isEmpty()) {
            List<Predicate<Entry>> terms = Pattern.compile("\\|")
                    .splitAsStream(name)
                    .map(Catalogue::matcher)
                    .toList();
            found = entries.stream()
                    .filter(entry -> terms.stream().allMatch(term -> term.test(entry)))
                    .toList();
        }
        if (found.size() > 1) {
            List<String> names = new Catalogue(source, understood, found, gaps).names();
            throw new InputException(source + ": " + Words.quote(name) + " fits " + found.size() + " series"
                    + (Set.copyOf(names).size() == 1
                            ? " with the same labels. Rename or remove one."
                            : ", which differ by "
                                    + Words.list(
                                            names.stream().map(Words::quote).toList())
                                    + ". Add one to select, or to the name after a |."));
        }
        return found.stream().findFirst();
    }

    /** Every code and label. */
    public Set<String> labels() {
        return labelsOf(entries);
    }

    private static Set<String> labelsOf(List<Entry> entries) {
        return entries.stream()
                .flatMap(entry -> entry.labels().stream())
                .flatMap(label -> Stream.of(label.code(), label.text()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** A short name for each series, without the labels that all of them share. */
    public List<String> names() {
        if (entries.size() == 1) {
            return List.of(entries.get(0).labels().stream()
                    .findFirst()
                    .map(Label::text)
                    .orElse("value"));
        }
        Set<Label> shared =
                new HashSet<>(entries.isEmpty() ? List.of() : entries.get(0).labels());
        entries.forEach(entry -> shared.retainAll(entry.labels()));
        return entries.stream()
                .map(entry -> entry.labels().stream()
                        .filter(label -> !shared.contains(label))
                        .map(Label::text)
                        .collect(Collectors.joining(" | ")))
                .toList();
    }

    /** The series of one frequency as a data set. Names that repeat are reported. */
    public Dataset toDataset(String name, Faults faults) {
        checkTimeline(faults);
        List<String> names = names();
        Map<String, Series> series = new LinkedHashMap<>();
        for (int k = 0; k < entries.size(); k++) {
            String own = names.get(k).isEmpty() ? entries.get(k).fullName() : names.get(k);
            if (series.putIfAbsent(own, entries.get(k).series().named(own)) != null) {
                faults.add("two series are named " + Words.quote(own) + ". Rename or remove one.");
            }
        }
        return Dataset.of(name, List.copyOf(series.values()));
    }
}
