package dev.engel.reports.internal.section;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.Periods;
import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.Entry;
import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.internal.Words;
import dev.engel.reports.internal.document.Cell;
import dev.engel.reports.internal.document.DataTable;
import dev.engel.reports.internal.document.DisplayTable;
import dev.engel.reports.internal.document.Element;
import dev.engel.workflow.internal.JobOutput;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What was read from a data file, and what looks wrong in it. */
public final class DataReport {
    private static final int LONGEST_NAME = 70;
    private static final int TITLE_LINES = 3;

    private DataReport() {}

    /** What a terminal shows. */
    public static List<Element> summary(JobOutput.DataView view) {
        Catalogue catalogue = view.catalogue();
        int most = view.listed();
        List<Entry> entries = catalogue.entries();
        StringBuilder opening = new StringBuilder((view.sheets().isEmpty()
                        ? ""
                        : "Sheets, of which --sheet chooses one: " + String.join(", ", view.sheets()) + "\n\n")
                + catalogue.source()
                + catalogue
                        .title()
                        .lines()
                        .limit(TITLE_LINES)
                        .map(line -> "\n  " + shortened(line))
                        .collect(Collectors.joining())
                + "\nRead as: " + String.join("; ", catalogue.understood()) + ".\n");
        for (Frequency frequency : catalogue.frequencies()) {
            List<Span> spans = entries.stream()
                    .filter(entry -> entry.frequency() == frequency)
                    .map(entry -> entry.series().span())
                    .toList();
            opening.append(spans.size())
                    .append(' ')
                    .append(frequency)
                    .append(" series over ")
                    .append(spans.stream().reduce(Span::join).orElseThrow())
                    .append(".\n");
        }
        Map<String, Set<String>> dimensions = new LinkedHashMap<>();
        entries.stream()
                .flatMap(entry -> entry.labels().stream())
                .filter(label -> !label.dimension().isEmpty())
                .forEach(label -> dimensions
                        .computeIfAbsent(label.dimension(), key -> new LinkedHashSet<>())
                        .add(label.toString()));
        dimensions.forEach((name, labels) -> opening.append("  ")
                .append(name)
                .append(": ")
                .append(labels.size() <= most / 4 ? String.join("; ", labels) : Words.list(labels))
                .append('\n'));

        List<String> shared = catalogue.shared().stream()
                .filter(label -> label.dimension().isEmpty())
                .map(Label::text)
                .toList();
        if (!shared.isEmpty() && !(entries.size() == 1 && shared.size() == 1)) {
            opening.append("  All are labelled: ")
                    .append(String.join(" | ", shared))
                    .append('\n');
        }
        DisplayTable table = new DisplayTable("", "Series", "From", "To", "First", "Last", "Gaps");
        List<String> names = catalogue.names();
        IntStream.range(0, Math.min(most, entries.size()))
                .forEach(k -> add(
                        table,
                        most == Integer.MAX_VALUE ? names.get(k) : shortened(names.get(k)),
                        entries.get(k).series()));
        if (entries.size() > most) {
            table.note("... and " + (entries.size() - most)
                    + " more. --select narrows the list, and --all shows it whole.");
        }
        return List.of(
                Element.text(opening.toString().stripTrailing()),
                table,
                Element.text(doubts(view).stripTrailing()));
    }

    private static String doubts(JobOutput.DataView view) {
        List<String> findings = view.doubts();
        int most = view.listed();
        return findings.isEmpty()
                ? (view.faults().isEmpty() ? "Nothing looks wrong.\n" : "")
                : "What looks wrong\n"
                        + findings.stream()
                                .limit(most)
                                .map(finding -> "- " + finding + "\n")
                                .collect(Collectors.joining())
                        + (findings.size() > most ? "... and " + (findings.size() - most) + " more.\n" : "");
    }

    private static String shortened(String name) {
        return name.length() > LONGEST_NAME
                ? name.substring(0, LONGEST_NAME / 2) + "..." + name.substring(name.length() - LONGEST_NAME / 2)
                : name;
    }

    private static void add(DisplayTable table, String name, Series series) {
        List<Period> present = series.span().periods().stream()
                .filter(period -> !Double.isNaN(series.get(period)))
                .toList();
        String label = name.replace('\n', ' ');
        if (present.isEmpty()) {
            table.add(label, Cell.EMPTY, Cell.EMPTY, Cell.EMPTY, Cell.EMPTY, Cell.words("no values"));
            return;
        }
        Span span = new Span(present.get(0), present.get(present.size() - 1));
        table.add(
                label,
                Cell.of(span.first().toString()),
                Cell.of(span.last().toString()),
                Cell.of(Words.number(series.get(span.first()), 9)),
                Cell.of(Words.number(series.get(span.last()), 9)),
                Cell.words(Periods.list(span.periods().stream()
                        .filter(period -> Double.isNaN(series.get(period)))
                        .toList())));
    }

    /** A data set as a plain table. */
    public static DataTable plain(Dataset data) {
        DataTable sheet = new DataTable(
                "data",
                Stream.concat(Stream.of("period"), data.names().stream()).toArray(String[]::new));
        List<Series> columns = data.names().stream().map(data::get).toList();
        data.span()
                .periods()
                .forEach(period -> sheet.row()
                        .text(period.toString())
                        .number(columns.stream()
                                .mapToDouble(series -> series.get(period))
                                .toArray()));
        return sheet;
    }
}
