package dev.engel.internal.document;

import dev.engel.InputException;
import dev.engel.internal.Fix;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Changes the text of a TOML file in place, and keeps its comments and its layout. Immutable. */
public final class TomlEditor {
    private static final Pattern COMMA = Pattern.compile("(?:\\s++|#[^\\n]*+)*+,");

    private final String text;
    private final List<TomlLayout.Entry> entries;

    /** Takes valid TOML, with line feeds alone between its lines. */
    public TomlEditor(String text) {
        this.text = text;
        entries = TomlLayout.of(text);
    }

    public String text() {
        return text;
    }

    public TomlEditor apply(Fix fix) {
        return switch (fix.kind()) {
            case ASSIGN -> assign(fix.table(), fix.key(), fix.value());
            case APPEND -> append(fix.table(), fix.key(), fix.value());
            case REMOVE -> remove(fix.table(), fix.key(), entry -> entry.strip().equals(fix.value()));
        };
    }

    private Optional<TomlLayout.Entry> find(List<String> table, String key) {
        List<String> path = Stream.concat(table.stream(), Stream.of(key)).toList();
        if (entries.stream().anyMatch(entry -> !entry.key().isEmpty() && starts(table, entry.path()))) {
            throw new InputException(String.join(".", table)
                    + " is written in braces, and cannot be changed by a click. Give it a heading in square brackets.");
        }
        return entries.stream()
                .filter(entry -> !entry.key().isEmpty() && entry.path().equals(path))
                .findFirst();
    }

    private static boolean starts(List<String> path, List<String> start) {
        return path.size() >= start.size() && path.subList(0, start.size()).equals(start);
    }

    private TomlEditor replace(int start, int end, String other) {
        return new TomlEditor(text.substring(0, start) + other + text.substring(end));
    }

    private int lineStart(int at) {
        return text.lastIndexOf('\n', at - 1) + 1;
    }

    private int lineEnd(int at) {
        return text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
    }

    private String at(TomlLayout.Value value) {
        return text.substring(value.start(), value.end());
    }

    /** Sets a key to a value that is TOML already. A new key comes last in its table. */
    public TomlEditor assign(List<String> table, String key, String value) {
        Optional<TomlLayout.Entry> present = find(table, key);
        if (present.isPresent()) {
            return replace(present.get().value().start(), present.get().value().end(), value);
        }
        Optional<TomlLayout.Entry> last = entries.stream()
                .filter(entry -> starts(table, entry.table()) && starts(entry.path(), table))
                .reduce((earlier, later) -> later);
        List<String> dotted = last.map(entry -> table.subList(entry.table().size(), table.size()))
                .orElse(List.of());
        String line = keys(Stream.concat(dotted.stream(), Stream.of(key))) + " = " + value;
        if (last.isPresent()) {
            int end = lineEnd(last.get().value().end());
            return replace(end, end, "\n" + line);
        }
        if (table.isEmpty()) {
            // Comments that a blank line sets off are the head of the file, and stay on top.
            int gap = text.lastIndexOf(
                    "\n\n", entries.isEmpty() ? text.length() : entries.get(0).start());
            return replace(gap < 0 ? 0 : gap + 2, gap < 0 ? 0 : gap + 2, line + "\n\n");
        }
        return new TomlEditor(text.stripTrailing() + "\n\n[" + keys(table.stream()) + "]\n" + line + "\n");
    }

    private static String keys(Stream<String> parts) {
        return parts.map(TomlText::key).collect(Collectors.joining("."));
    }

    /** Adds a text to a list, unless it is there. */
    public TomlEditor append(List<String> table, String key, String entry) {
        String quoted = TomlText.quote(entry);
        Optional<TomlLayout.Value> found = find(table, key).map(TomlLayout.Entry::value);
        if (found.isEmpty()) {
            return assign(table, key, "[" + quoted + "]");
        }
        TomlLayout.Value list = found.get();
        if (text.charAt(list.start()) != '[') {
            return replace(list.start(), list.end(), "[" + at(list) + "]").append(table, key, entry);
        }
        if (list.items().stream().anyMatch(item -> TomlLayout.unquoted(at(item)).equals(entry))) {
            return this;
        }
        if (list.items().isEmpty()) {
            return replace(list.start() + 1, list.start() + 1, quoted);
        }
        TomlLayout.Value last = list.items().get(list.items().size() - 1);
        if (lineEnd(last.end()) >= list.end()) {
            return replace(last.end(), last.end(), ", " + quoted);
        }
        // The closing bracket has a line of its own, so the entry gets one too.
        int end = lineStart(list.end() - 1) - 1;
        String before = text.substring(lineStart(last.start()), last.start());
        String comma = COMMA.matcher(text).region(last.end(), list.end()).lookingAt() ? "" : ",";
        return replace(
                last.end(),
                end,
                comma + text.substring(last.end(), end) + "\n" + (before.isBlank() ? before : "  ") + quoted + ",");
    }

    /** Takes the texts that pass a test out of a list. A list that is left empty goes too, unless it has a comment. */
    public TomlEditor remove(List<String> table, String key, Predicate<String> test) {
        TomlEditor editor = this;
        for (Optional<TomlEditor> next = removeFirst(table, key, test);
                next.isPresent();
                next = editor.removeFirst(table, key, test)) {
            editor = next.get();
        }
        return editor;
    }

    private Optional<TomlEditor> removeFirst(List<String> table, String key, Predicate<String> test) {
        return find(table, key).flatMap(entry -> {
            TomlLayout.Value list = entry.value();
            List<TomlLayout.Value> items = text.charAt(list.start()) == '[' ? list.items() : List.of(list);
            return items.stream()
                    .filter(item -> test.test(TomlLayout.unquoted(at(item))))
                    .findFirst()
                    .map(item -> {
                        String around = text.substring(list.start(), item.start())
                                + text.substring(item.end(), lineEnd(list.end()));
                        return items.size() == 1 && !around.contains("#")
                                ? replace(
                                        lineStart(entry.start()), Math.min(text.length(), lineEnd(list.end()) + 1), "")
                                : item.equals(list) ? replace(list.start(), list.end(), "[]") : without(item, list);
                    });
        });
    }

    private TomlEditor without(TomlLayout.Value item, TomlLayout.Value list) {
        Matcher comma = COMMA.matcher(text).region(item.end(), list.end());
        boolean followed = comma.lookingAt();
        String kept = followed ? text.substring(item.end(), comma.end() - 1) : "";
        int end = followed ? comma.end() : item.end();
        String before = text.substring(lineStart(item.start()), item.start());
        String after = kept + text.substring(end, lineEnd(end));
        if (before.isBlank() && after.isBlank()) {
            return replace(lineStart(item.start()), lineEnd(end) + 1, "");
        }
        boolean closes = after.strip().startsWith("]");
        String head = closes ? before.replaceFirst(", *$", "") : after.isBlank() ? before.stripTrailing() : before;
        return replace(lineStart(item.start()), lineEnd(end), head + after.replaceFirst("^ +", ""));
    }
}
