package dev.engel.internal.document;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The slips that people make when they type TOML. */
final class Typing {
    private static final int LONGEST_LINE = 2000;
    private static final Pattern PATH =
            Pattern.compile("(\\b(?:file|coefficients|paths)[ \\t]*=[ \\t]*\")([^\"\\n]*+)(?=\")");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:\\\\|u\\p{XDigit}{4}|U\\p{XDigit}{8})");
    private static final Pattern HEADING = Pattern.compile("(\\[+)([^\\[\\]\"'=,]+)(]*)");
    private static final Pattern ASSIGNMENT = Pattern.compile("([^=]+?)\\s*=\\s*(.*)");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"|'[^']*+'");
    private static final Pattern BARE_KEY = Pattern.compile("[A-Za-z0-9_-]+|\"[^\"]*\"|'[^']*'");
    private static final Pattern SCALAR = Pattern.compile("[-+]?\\d+(\\.\\d+)?([eE][-+]?\\d+)?|true|false");

    private Typing() {}

    /** Mends what can mean only one thing: a no-break space beside =, and the backslashes of a Windows path. */
    static String mended(String text) {
        String spaced = text.replaceAll("\\u00A0(?= *=)|(?<== ?)\\u00A0", " ");
        return !spaced.contains("\\")
                ? spaced
                : PATH.matcher(spaced)
                        .replaceAll(path -> Matcher.quoteReplacement(
                                ESCAPE.matcher(path.group(2)).replaceAll("").contains("\\")
                                        ? path.group(1) + path.group(2).replace('\\', '/')
                                        : path.group()));
    }

    /** What to write on a line, counted from 1, that the parser has refused. */
    static Optional<String> remedy(List<String> lines, int number) {
        if (number < 1 || number > lines.size() || lines.get(number - 1).length() > LONGEST_LINE) {
            return Optional.empty();
        }
        String line = withoutComment(lines.get(number - 1));
        String outside = QUOTED.matcher(line).replaceAll("\"\"");
        if (outside.matches(".*[‘’“”„«»].*")) {
            return Optional.of("use straight quotes, not curly ones: " + line.replaceAll("[‘’“”„«»]", "\""));
        }
        Matcher parts = HEADING.matcher(line);
        if (parts.matches()) {
            String right = parts.group(1)
                    + key(parts.group(2))
                    + "]".repeat(parts.group(1).length());
            return Optional.of(right)
                    .filter(text -> !text.equals(line))
                    .map(text -> (parts.group(3).isEmpty()
                                    ? "the heading lacks its closing bracket"
                                    : "a name with a space or a letter outside a to z needs quotes")
                            + ". Write " + text);
        }
        if (outside.replace("\"\"", "").contains("\"")) {
            return Optional.of("a quote is not closed. Put \" at both ends of the text.");
        }
        if (outside.contains("=") && parts.usePattern(ASSIGNMENT).matches()) {
            return ofAssignment(parts.group(1), parts.group(2));
        }
        if (line.matches("[\\w.-]+\\s*:.*")) {
            return Optional.of("put = between a key and its value. Write " + line.replaceFirst("\\s*:\\s*", " = "));
        }
        return line.matches("(//|;|%).*") ? Optional.of("a comment starts with #.") : Optional.empty();
    }

    private static Optional<String> ofAssignment(String key, String value) {
        String outside = QUOTED.matcher(value).replaceAll("\"\"");
        String write = ". Write " + key + " = ";
        if (!key(key).equals(key)) {
            return Optional.of(
                    "a name with a space or a letter outside a to z needs quotes. Write " + key(key) + " = " + value);
        }
        if (value.isEmpty()) {
            return Optional.of(key + " has no value. Give it one, or remove the line.");
        }
        if (value.matches("(?i)true|false|yes|no") && !SCALAR.matcher(value).matches()) {
            return Optional.of("a choice is true or false, in lower case" + write + value.matches("(?i)true|yes"));
        }
        if (value.matches("[-+]?\\d+,\\d+|[-+]?\\.\\d+")) {
            return Optional.of("a number has a decimal point, with a digit before it" + write
                    + value.replace(',', '.').replaceFirst("^([-+]?)\\.", "$10."));
        }
        if (value.contains("\\") && value.startsWith("\"")) {
            return Optional.of(
                    "a backslash has a meaning of its own between double quotes. Put the text in single quotes, or write / in a path.");
        }
        if (outside.matches(".*\"\"[\\s;]+\"\".*")) {
            return Optional.of("the entries of a list need commas between them.");
        }
        if (outside.matches("\"\"(\\s*,\\s*\"\")+")) {
            return Optional.of("a list needs square brackets" + write + "[" + value + "]");
        }
        if (SCALAR.matcher(value).matches() || outside.contains("\"") || value.startsWith("{")) {
            return Optional.empty();
        }
        if (!value.startsWith("[")) {
            return Optional.of(
                    "text needs quotes" + write + '"' + value.replaceFirst("^(\\d{4}\\w*)-(\\d{4})", "$1..$2") + '"');
        }
        List<String> entries = !value.endsWith("]")
                ? List.of()
                : Pattern.compile(",(?![^\\[(]*[\\])])")
                        .splitAsStream(value.substring(1, value.length() - 1))
                        .map(String::strip)
                        .toList();
        return entries.stream().allMatch(SCALAR.asMatchPredicate())
                ? Optional.empty()
                : Optional.of("text needs quotes" + write
                        + entries.stream().collect(Collectors.joining("\", \"", "[\"", "\"]")));
    }

    private static String key(String dotted) {
        return dotted.contains("\"") || dotted.contains("'")
                ? dotted
                : Pattern.compile("\\.")
                        .splitAsStream(dotted)
                        .map(String::strip)
                        .map(part -> BARE_KEY.matcher(part).matches() ? part : '"' + part + '"')
                        .collect(Collectors.joining("."));
    }

    private static String withoutComment(String line) {
        int hash = QUOTED.matcher(line)
                .replaceAll(text -> "x".repeat(text.group().length()))
                .indexOf('#');
        return (hash < 0 ? line : line.substring(0, hash)).strip();
    }
}
