package dev.engel.internal.document;

import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes TOML. Whatever comes from a data file stays text in it. */
public final class TomlText {
    private static final int WIDTH = 110;
    private static final Pattern BARE = Pattern.compile("[A-Za-z0-9_-]+");
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028\\u2029]");

    private final StringBuilder text = new StringBuilder();

    public static String quote(String value) {
        return '"'
                + CONTROL.matcher(value.replace("\\", "\\\\").replace("\"", "\\\""))
                        .replaceAll(" ")
                + '"';
    }

    public static String key(String name) {
        return BARE.matcher(name).matches() ? name : quote(name);
    }

    public static String list(Collection<String> values) {
        return values.stream().map(TomlText::quote).collect(Collectors.joining(", ", "[", "]"));
    }

    /** A comment on lines of its own; nothing if it is empty. */
    public TomlText comment(String sentences) {
        StringBuilder line = new StringBuilder("#");
        for (String word : Pattern.compile(" +")
                .splitAsStream(CONTROL.matcher(sentences).replaceAll(" "))
                .toList()) {
            if (line.length() + word.length() >= WIDTH) {
                line(line.toString());
                line.setLength(1);
            }
            line.append(' ').append(word);
        }
        return sentences.isEmpty() ? this : line(line.toString());
    }

    /** A line that is TOML already. */
    public TomlText line(String toml) {
        text.append(toml).append('\n');
        return this;
    }

    /** The same with a comment after it, unless that is empty. */
    public TomlText line(String toml, String comment) {
        return line(
                comment.isEmpty()
                        ? toml
                        : toml + "    # " + CONTROL.matcher(comment).replaceAll(" "));
    }

    public TomlText set(String key, String value) {
        return line(key(key) + " = " + quote(value));
    }

    /** A list of texts, on several lines if it is long. */
    public TomlText set(String key, List<String> values) {
        StringBuilder line = new StringBuilder(key(key) + " = [");
        int indent = line.length();
        for (int k = 0; k < values.size(); k++) {
            if (k > 0 && line.length() + values.get(k).length() >= WIDTH) {
                line(line.toString().stripTrailing());
                line = new StringBuilder(" ".repeat(indent));
            }
            line.append(quote(values.get(k))).append(k < values.size() - 1 ? ", " : "");
        }
        return line(line + "]");
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
