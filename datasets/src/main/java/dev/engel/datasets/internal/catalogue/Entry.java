package dev.engel.datasets.internal.catalogue;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One series of a file.
 *
 * @param unread the text of cells that are neither numbers nor marks for a missing one
 * @param flags the marks beside numbers, such as "b" for a break
 * @param indent how far its label is indented, in spaces
 */
public record Entry(
        List<Label> labels, Series series, Map<Period, String> unread, Map<Period, String> flags, int indent) {
    /** The flag of a number that is negative because it stands in brackets. */
    public static final String BRACKETS = "()";

    private static final Pattern JOINT = Pattern.compile("\\s*[:;](?:\\s+|$)|\\s+[-–]\\s+");

    /** A series that nothing more is known of. */
    public static Entry of(String name, Series series) {
        return new Entry(List.of(Label.of("", name)), series, Map.of(), Map.of(), 0);
    }

    /** With one more label before its own. */
    public Entry under(Label heading) {
        return new Entry(Stream.concat(Stream.of(heading), labels.stream()).toList(), series, unread, flags, indent);
    }

    /** The parts of a label such as {@code Food: Current prices ;}. */
    public static List<String> parts(String label) {
        return mayHaveParts(label)
                ? JOINT.splitAsStream(label).filter(part -> !part.isBlank()).toList()
                : label.isBlank() ? List.of() : List.of(label);
    }

    private static boolean mayHaveParts(String label) {
        return label.indexOf(':') >= 0 || label.indexOf(';') >= 0 || label.indexOf('-') >= 0 || label.indexOf('–') >= 0;
    }

    /** Whether a term is a part of a label that has several, or neighbouring parts. */
    boolean matchesPart(String key) {
        for (Label label : labels) {
            if (mayHaveParts(label.text())
                    && new Entry(
                                    parts(label.text()).stream()
                                            .map(part -> Label.of("", part))
                                            .toList(),
                                    series,
                                    unread,
                                    flags,
                                    indent)
                            .matches(key)) {
                return true;
            }
        }
        return false;
    }

    public Frequency frequency() {
        return series.span().frequency();
    }

    /** Whether a term is one label's code or text, or the texts of neighbouring labels joined. */
    boolean matches(String key) {
        for (int first = 0; first < labels.size(); first++) {
            if (Label.key(labels.get(first).code()).equals(key)) {
                return true;
            }
            String joined = "";
            for (Label label : labels.subList(first, labels.size())) {
                joined = (joined.isEmpty() ? "" : joined + "_") + Label.key(label.text());
                if (joined.equals(key)) {
                    return true;
                }
                if (!key.startsWith(joined)) {
                    break;
                }
            }
        }
        return false;
    }

    public String fullName() {
        return labels.size() == 1
                ? labels.get(0).text()
                : labels.stream().map(Label::text).collect(Collectors.joining(" | "));
    }
}
