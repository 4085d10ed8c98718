package dev.engel.datasets.internal.catalogue;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Frequency;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.internal.Faults;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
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
 * @param title what the file says of all its series, a line each; may be empty
 * @param understood how the file was read, a phrase each
 * @param gaps runs of periods that the file skips altogether
 */
public record Catalogue(String source, String title, List<String> understood, List<Entry> entries, List<Span> gaps) {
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
                source,
                title,
                Stream.concat(Stream.of(format), understood.stream()).toList(),
                entries,
                gaps);
    }

    public List<Frequency> frequencies() {
        return entries.stream().map(Entry::frequency).distinct().sorted().toList();
    }

    /** Only the series that the options select. */
    public Catalogue selected(ReadOptions options) {
        List<Entry> kept = entries;
        for (String term : options.select()) {
            List<Entry> before = kept;
            kept = matching(before, term);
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
                title,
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

    /** Whole labels come first, so that a part of one never makes a name ambiguous. */
    private static List<Entry> matching(List<Entry> entries, String term) {
        List<Entry> whole = entries.stream().filter(matcher(term)).toList();
        String key = Label.key(term);
        return whole.isEmpty()
                ? entries.stream().filter(entry -> entry.matchesPart(key)).toList()
                : whole;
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
        List<Entry> found = findAll(name);
        if (found.size() > 1) {
            throw new InputException(ambiguity(name, found));
        }
        return found.stream().findFirst();
    }

    /** Every series that a name fits. */
    public List<Entry> findAll(String name) {
        List<Entry> found =
                entries.stream().filter(entry -> entry.fullName().equals(name)).toList();
        if (!found.isEmpty()) {
            return found;
        }
        found = entries;
        for (String term : Pattern.compile("\\|").splitAsStream(name).toList()) {
            found = matching(found, term);
        }
        return found;
    }

    /** What to say of a name that fits several series. */
    public String ambiguity(String name, List<Entry> found) {
        List<String> names = with(found).names();
        return source + ": " + Words.quote(name) + " fits " + found.size() + " series"
                + (Set.copyOf(names).size() == 1
                        ? " with the same labels. Rename or remove one."
                        : ", which differ by "
                                + Words.list(names.stream().map(Words::quote).toList())
                                + ". Add one to select, or to the name after a |.");
    }

    /** Some of these series. */
    public Catalogue with(List<Entry> some) {
        return new Catalogue(source, title, understood, some, gaps);
    }

    public Catalogue titled(String text) {
        return new Catalogue(source, text, understood, entries, gaps);
    }

    /** Whether no series has two periods, as in a list of contents with the date on which each series starts. */
    public boolean isList() {
        return entries.stream().allMatch(entry -> entry.series().span().length() < 2);
    }

    /** The labels that every series has. */
    public List<Label> shared() {
        Set<Label> shared = new LinkedHashSet<>(
                entries.isEmpty() ? List.of() : entries.get(0).labels());
        entries.forEach(entry -> shared.retainAll(entry.labels()));
        return List.copyOf(shared);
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
        List<Label> shared = shared();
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
