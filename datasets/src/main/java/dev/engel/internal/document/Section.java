package dev.engel.internal.document;

import dev.engel.InputException;
import dev.engel.internal.Faults;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Typed access to one table of a settings file. A bad value becomes a fault and reads as the default, so that reading
 * goes on. The section remembers what was asked of it: other keys are unknown, and the answers are the resolved file.
 */
public final class Section {
    private final Node.Table table;
    private final List<String> names;
    private final String path;
    private final Faults faults;
    private final Set<String> asked = new LinkedHashSet<>();
    private final Map<String, Node> resolved = new LinkedHashMap<>();

    public Section(Node.Table table, Faults faults) {
        this(table, List.of(), "", faults);
    }

    private Section(Node.Table table, List<String> names, String path, Faults faults) {
        this.names = names;
        this.table = table;
        this.path = path;
        this.faults = faults;
    }

    /** Some of this table's keys for another reader, with texts for any that are absent. They count as read here. */
    public Section only(List<String> keys, Map<String, String> defaults) {
        Map<String, Node> some = new LinkedHashMap<>();
        defaults.forEach((key, text) -> some.put(key, new Node.Text(text, line())));
        keys.forEach(key -> node(key).ifPresent(value -> some.put(key, value)));
        return new Section(new Node.Table(some, line()), names, path, faults);
    }

    /** A section that answers every question with the default. */
    public static Section empty() {
        return new Section(new Node.Table(Map.of(), 0), new Faults(""));
    }

    public List<String> keys() {
        return List.copyOf(table.entries().keySet());
    }

    public boolean has(String key) {
        return table.entries().containsKey(key);
    }

    public boolean wasAsked(String key) {
        return asked.contains(key);
    }

    public boolean isNumber(String key) {
        return table.entries().get(key) instanceof Node.Numeric;
    }

    public boolean isTable(String key) {
        return table.entries().get(key) instanceof Node.Table;
    }

    /** Reports a fault of this table as a whole, with a message that continues its name. */
    public void faultHere(String message) {
        faults.add(line(), path.substring(0, Math.max(0, path.length() - 1)) + " " + message);
    }

    /** Sets what the resolved file holds under a key. */
    public void resolve(String key, Node value) {
        resolved.put(key, value);
    }

    /** Accepts a key that another reader judges, and keeps it as it is. */
    public void keep(String key) {
        node(key);
    }

    public int line() {
        return table.line();
    }

    /** The line of a key, or of this table if the key is absent. */
    public int line(String key) {
        return table.entries().getOrDefault(key, table).line();
    }

    /** Reports a fault whose message continues the full name of a key. */
    public void fault(String key, String message) {
        faults.add(line(key), path + key + " " + message);
    }

    /** Reports a key that is known, but has no meaning here. */
    public void refuse(String key, String message) {
        if (has(key)) {
            asked.add(key);
            fault(key, message);
        }
    }

    /** Reports a key that is absent, with an example of its value. */
    public void require(String key, String example) {
        if (!has(key)) {
            Optional<String> typed =
                    keys().stream().filter(key::equalsIgnoreCase).findFirst();
            typed.ifPresentOrElse(
                    wrong -> refuse(wrong, "should be " + Words.quote(key) + ", in lower case."),
                    () -> fault(key, "is missing. Add a line like " + key + " = " + example + "."));
        }
    }

    public Optional<String> text(String key) {
        return node(key).flatMap(node -> asText(key, node)).map(Node.Text::value);
    }

    /** A text put through a parser, whose refusal becomes a fault. */
    public <T> Optional<T> parsed(String key, Function<String, T> parser) {
        return text(key).flatMap(text -> parse(key, new Node.Text(text, line(key)), parser));
    }

    /** A list of texts; a single text counts as a list of one. */
    public List<Node.Text> texts(String key) {
        return node(key).stream()
                .flatMap(node -> node instanceof Node.Items items ? items.values().stream() : Stream.of(node))
                .flatMap(node -> asText(key, node).stream())
                .toList();
    }

    public <T> List<T> parsedList(String key, Function<String, T> parser) {
        return texts(key).stream()
                .flatMap(text -> parse(key, text, parser).stream())
                .toList();
    }

    public boolean flag(String key, boolean fallback) {
        faults.know(names, key, List.of("true", "false"));
        boolean value = typed(key, Node.Flag.class, "true or false, without quotes")
                .map(Node.Flag::value)
                .orElse(fallback);
        resolved.put(key, new Node.Flag(value, 0));
        return value;
    }

    public Optional<Double> number(String key) {
        Optional<Double> value =
                typed(key, Node.Numeric.class, "a number, without quotes").map(Node.Numeric::value);
        if (value.isPresent() && !Double.isFinite(value.get())) {
            fault(key, "must be a finite number.");
        }
        return value.filter(Double::isFinite);
    }

    public Optional<Integer> integer(String key, int least, int most) {
        Optional<Double> value = number(key);
        if (value.isPresent() && (value.get() % 1 != 0 || value.get() < least || value.get() > most)) {
            fault(key, "must be a whole number from " + least + " to " + most + ".");
            return Optional.empty();
        }
        return value.map(Double::intValue);
    }

    public int integer(String key, int least, int most, int fallback) {
        int value = integer(key, least, most).orElse(fallback);
        resolved.put(key, new Node.Numeric(value, 0));
        return value;
    }

    /** One of the given constants; the first is the default. */
    public <E extends Enum<E>> E choice(String key, List<E> choices) {
        E value = keyword(key, choices).orElse(choices.get(0));
        resolved.put(key, new Node.Text(Keyword.of(value), 0));
        return value;
    }

    /** One of the given constants, if the key is there. */
    public <E extends Enum<E>> Optional<E> keyword(String key, E[] choices) {
        return keyword(key, List.of(choices));
    }

    private <E extends Enum<E>> Optional<E> keyword(String key, List<E> choices) {
        faults.know(
                names,
                key,
                choices.stream().map(choice -> '"' + Keyword.of(choice) + '"').toList());
        return parsed(key, text -> Keyword.parse(text, choices));
    }

    /** A table inside this one; empty if it is absent. */
    public Section section(String key) {
        Node.Table inner = typed(key, Node.Table.class, "a table, headed [" + path + key + "]")
                .orElse(new Node.Table(Map.of(), line()));
        Section section =
                new Section(inner, Stream.concat(names.stream(), Stream.of(key)).toList(), path + key + ".", faults);
        resolved.put(key, section.resolved());
        return section;
    }

    /** The tables in an array; none if it is absent. */
    public List<Section> sections(String key) {
        List<Node> items = typed(key, Node.Items.class, "a list of tables, each headed [[" + path + key + "]]")
                .map(Node.Items::values)
                .orElse(List.of());
        if (!items.stream().allMatch(Node.Table.class::isInstance)) {
            fault(key, "must be a list of tables.");
            return List.of();
        }
        return items.stream()
                .map(item -> new Section((Node.Table) item, names, path + key + ".", faults))
                .toList();
    }

    /** A list of numbers; empty if it is absent. */
    public double[] numbers(String key) {
        Node node = node(key).orElse(new Node.Items(List.of(), 0));
        if (node instanceof Node.Numbers numbers) {
            return numbers.values();
        }
        if (node instanceof Node.Items items && items.values().stream().allMatch(Node.Numeric.class::isInstance)) {
            return items.values().stream()
                    .mapToDouble(item -> ((Node.Numeric) item).value())
                    .toArray();
        }
        fault(key, "must be a list of numbers.");
        return new double[0];
    }

    /** Reports every key that nobody asked for. */
    public void refuseOtherKeys() {
        keys().stream()
                .filter(key -> !asked.contains(key))
                .forEach(key -> fault(key, "is not a known key." + Spelling.hint(key, asked)));
    }

    /** What has been read, with the defaults filled in. */
    public Node.Table resolved() {
        return new Node.Table(Collections.unmodifiableMap(resolved), 0);
    }

    private Optional<Node> node(String key) {
        faults.know(names, key, List.of());
        asked.add(key);
        Optional<Node> node = Optional.ofNullable(table.entries().get(key));
        node.ifPresent(found -> resolved.put(key, found));
        return node;
    }

    private <N extends Node> Optional<N> typed(String key, Class<N> type, String expected) {
        Optional<Node> node = node(key);
        if (node.isPresent() && !type.isInstance(node.get())) {
            fault(key, "must be " + expected + ".");
        }
        return node.filter(type::isInstance).map(type::cast);
    }

    private Optional<Node.Text> asText(String key, Node node) {
        if (node instanceof Node.Text text) {
            return Optional.of(text);
        }
        if (node instanceof Node.Numeric year && year.value() % 1 == 0) {
            return Optional.of(new Node.Text(Long.toString((long) year.value()), node.line()));
        }
        fault(key, "must be text in quotes.");
        return Optional.empty();
    }

    private <T> Optional<T> parse(String key, Node.Text text, Function<String, T> parser) {
        try {
            return Optional.of(parser.apply(text.value()));
        } catch (InputException refused) {
            faults.add(text.line(), path + key + ": " + refused.getMessage());
            return Optional.empty();
        }
    }
}
