package dev.engel.internal.document;

import dev.engel.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where the tables, keys and list entries of valid TOML stand in its text. The parser keeps no ends, and no comments. */
final class TomlLayout {
    private static final Pattern BLANK = Pattern.compile("(?:\\s++|#[^\\n]*+)*+");
    private static final Pattern STRING = Pattern.compile(
            "(?s)\"\"\"(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"{3,5}|'''(?:[^']++|'(?!''))*+'{3,5}|\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+'");
    private static final Pattern BARE_KEY = Pattern.compile("[\\w-]++");
    private static final Pattern BARE_VALUE = Pattern.compile("[^,\\]}#\\r\\n]*[^,\\]}#\\s]");

    private final String text;
    private final List<Entry> entries = new ArrayList<>();
    private int at;

    /** A value, with those inside it if it is a list. */
    record Value(int start, int end, List<Value> items) {}

    /**
     * A key with its value, or a table's heading, which has no key.
     *
     * @param table the heading that it stands under
     */
    record Entry(List<String> table, List<String> key, int start, Value value) {
        List<String> path() {
            return Stream.concat(table.stream(), key.stream()).toList();
        }
    }

    private TomlLayout(String text) {
        this.text = text;
    }

    static List<Entry> of(String text) {
        TomlLayout layout = new TomlLayout(text);
        List<String> table = List.of();
        while (layout.more()) {
            int start = layout.at;
            if (layout.accept('[')) {
                layout.accept('[');
                table = layout.key();
                layout.accept(']');
                layout.at += text.startsWith("]", layout.at) ? 1 : 0;
                layout.entries.add(new Entry(table, List.of(), start, new Value(start, layout.at, List.of())));
            } else {
                List<String> key = layout.key();
                layout.accept('=');
                layout.entries.add(new Entry(table, key, start, layout.value()));
            }
        }
        return layout.entries;
    }

    /** The text that a string stands for; anything else as it is written. */
    static String unquoted(String value) {
        return STRING.matcher(value).matches()
                        && TomlFile.parse("k = " + value, Path.of("")).entries().get("k") instanceof Node.Text words
                ? words.value()
                : value;
    }

    private boolean more() {
        take(BLANK);
        return at < text.length();
    }

    private boolean accept(char mark) {
        boolean found = more() && text.charAt(at) == mark;
        at += found ? 1 : 0;
        return found;
    }

    private Optional<String> take(Pattern pattern) {
        Matcher found = pattern.matcher(text).region(at, text.length());
        if (!found.lookingAt()) {
            return Optional.empty();
        }
        at = found.end();
        return Optional.of(found.group());
    }

    private String word(Pattern bare) {
        more();
        return take(STRING)
                .or(() -> take(bare))
                .orElseThrow(() ->
                        new InputException("This part of the model file cannot be changed by a click. Edit the text."));
    }

    private List<String> key() {
        List<String> parts = new ArrayList<>();
        do {
            parts.add(unquoted(word(BARE_KEY)));
        } while (accept('.'));
        return parts;
    }

    private Value value() {
        more();
        int start = at;
        List<Value> items = new ArrayList<>();
        if (accept('[')) {
            while (!accept(']')) {
                items.add(value());
                accept(',');
            }
        } else if (accept('{')) {
            while (!accept('}')) {
                key();
                accept('=');
                value();
                accept(',');
            }
        } else {
            word(BARE_VALUE);
        }
        return new Value(start, at, items);
    }
}
