package dev.engel.estimation.internal.stored;

import dev.engel.internal.document.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Builds a table of a stored fit, key by key. */
final class Entries {
    private final Map<String, Node> entries = new LinkedHashMap<>();

    Entries put(String key, Node value) {
        entries.put(key, value);
        return this;
    }

    Entries text(String key, String value) {
        return put(key, new Node.Text(value, 0));
    }

    Entries texts(String key, List<String> values) {
        return items(key, values, value -> new Node.Text(value, 0));
    }

    Entries numbers(String key, double[] values) {
        return put(key, new Node.Numbers(values, 0));
    }

    <T> Entries items(String key, List<T> values, Function<T, Node> node) {
        return put(key, new Node.Items(values.stream().map(node).toList(), 0));
    }

    Entries number(String key, double value) {
        return put(key, new Node.Numeric(value, 0));
    }

    Node.Table table() {
        return new Node.Table(entries, 0);
    }
}
