package dev.engel.reports.internal.render;

import dev.engel.internal.Fix;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.reports.internal.document.Cell;
import dev.engel.reports.internal.document.DisplayTable;
import dev.engel.reports.internal.document.DotChart;
import dev.engel.reports.internal.document.Element;
import dev.engel.workflow.internal.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Elements as text for a terminal. Charts are left out. */
public final class PlainText {
    private static final int WIDTH = 80;
    private static final int MAX_FIXES = 3;

    private PlainText() {}

    /** With an empty line between two. A label can hold anything, and a terminal would obey its control characters. */
    public static String of(List<? extends Element> elements) {
        return elements.stream()
                .map(PlainText::of)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("\n"))
                .replaceAll("[\\p{Cntrl}&&[^\\n]]", " ");
    }

    private static String of(Element element) {
        if (element instanceof DisplayTable table) {
            return table(table);
        }
        if (element instanceof DotChart chart) {
            return table(chart.asTable()).replace(chart.note(), wrapped("", chart.note()));
        }
        if (element instanceof Element.Judgement judgement) {
            return verdict(judgement.verdict());
        }
        if (element instanceof Element.Folded folded) {
            return folded.heading() + "\n" + of(folded.body());
        }
        return lines(element).map(line -> line + "\n").collect(Collectors.joining());
    }

    private static Stream<String> lines(Element element) {
        if (element instanceof Element.Paragraph paragraph) {
            return Stream.of(paragraph.text());
        } else if (element instanceof Element.Heading heading) {
            return Stream.of("== " + heading.text());
        } else if (element instanceof Element.Bullets bullets) {
            return bullets.lines().stream().map(line -> "- " + line);
        } else if (element instanceof Element.Findings all) {
            return all.findings().stream().map(finding -> Keyword.of(finding.severity()) + ": " + finding.message());
        } else if (element instanceof Element.Notation notation) {
            return notation.lines().stream();
        } else if (element instanceof Element.Branch branch) {
            return Stream.concat(
                    Stream.of(branch.name() + " " + Words.percent(branch.share(), 1)),
                    branch.branches().stream().flatMap(PlainText::lines).map(line -> "  " + line));
        }
        return element instanceof Element.Listing listing ? Stream.of(listing.text()) : Stream.empty();
    }

    private static String verdict(Verdict verdict) {
        StringBuilder text = new StringBuilder("== " + verdict.headline() + "\n");
        verdict.checks()
                .forEach(check -> text.append(wrapped(
                                String.format(
                                        Locale.ROOT,
                                        "%-13s%-13s",
                                        Words.capitalised(Keyword.of(check.subject())),
                                        Keyword.of(check.grade()).replace('-', ' ')),
                                check.finding()))
                        .append('\n'));
        List<Fix> fixes = verdict.next().stream()
                .flatMap(finding -> finding.fixes().stream())
                .distinct()
                .limit(MAX_FIXES)
                .toList();
        text.append(fixes.isEmpty() ? "" : "\nWhat to try next, one at a time:\n");
        fixes.forEach(fix -> text.append("- ").append(fix.inWords()).append('\n'));
        return text.toString();
    }

    /** Broken into lines that hang under the end of a lead. */
    private static String wrapped(String lead, String sentences) {
        StringBuilder text = new StringBuilder(lead);
        int start = 0;
        for (String word : Pattern.compile("(?<= )").splitAsStream(sentences).toList()) {
            if (text.length() - start + word.strip().length() > WIDTH) {
                text.setLength(text.toString().stripTrailing().length());
                start = text.append('\n').length();
                text.append(" ".repeat(lead.length()));
            }
            text.append(word);
        }
        return text.toString();
    }

    /** In aligned columns. */
    private static String table(DisplayTable table) {
        List<String> header = table.header();
        List<List<String>> lines = new ArrayList<>();
        if (header.stream().anyMatch(heading -> heading.contains("\n"))) {
            lines.add(header.stream()
                    .map(heading -> heading.substring(0, Math.max(0, heading.indexOf('\n'))))
                    .toList());
        }
        lines.add(header.stream()
                .map(heading -> heading.substring(heading.indexOf('\n') + 1))
                .toList());
        int headerLines = lines.size();
        for (DisplayTable.Row row : table.rows()) {
            lines.add(Stream.concat(
                            Stream.of("  ".repeat(row.depth()) + row.label()),
                            row.cells().stream().map(Cell::text))
                    .toList());
            if (row.cells().stream().anyMatch(cell -> !cell.below().isEmpty())) {
                lines.add(Stream.concat(Stream.of(""), row.cells().stream().map(Cell::below))
                        .toList());
            }
        }
        int[] widths = IntStream.range(0, header.size())
                .map(c -> lines.stream()
                        .mapToInt(line -> line.get(c).length())
                        .max()
                        .orElse(0))
                .toArray();
        lines.add(headerLines, Arrays.stream(widths).mapToObj("-"::repeat).toList());
        boolean[] words = new boolean[widths.length];
        IntStream.range(0, words.length).forEach(c -> words[c] = table.isWords(c));
        StringBuilder text = new StringBuilder(table.caption().isEmpty() ? "" : table.caption() + "\n");
        for (List<String> line : lines) {
            StringJoiner joined = new StringJoiner("  ");
            for (int c = 0; c < widths.length; c++) {
                String padding = " ".repeat(widths[c] - line.get(c).length());
                joined.add(words[c] ? line.get(c) + padding : padding + line.get(c));
            }
            text.append(joined.toString().stripTrailing()).append('\n');
        }
        table.notes().forEach(note -> text.append(note).append('\n'));
        return text.toString();
    }
}
