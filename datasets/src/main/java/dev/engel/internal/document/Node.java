package dev.engel.internal.document;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A value in a model file, whether it came from TOML or from a stored fit. Line 0 is unknown. */
public sealed interface Node {
    int line();

    /** A string. */
    record Text(String value, int line) implements Node {}

    /** An integer or a decimal number. */
    record Numeric(double value, int line) implements Node {}

    /** True or false. */
    record Flag(boolean value, int line) implements Node {}

    /** An array. */
    record Items(List<Node> values, int line) implements Node {}

    /** An array of numbers alone, kept compact because covariance matrices are large. NaN is a missing value. */
    record Numbers(double[] values, int line) implements Node {}

    /** Keys with values, in the order of the file. */
    record Table(Map<String, Node> entries, int line) implements Node {
        /** The table under a key; empty if there is none. */
        public Table table(String key) {
            return entries.get(key) instanceof Table inner ? inner : new Table(Map.of(), 0);
        }

        public Table without(String key) {
            Map<String, Node> changed = new LinkedHashMap<>(entries);
            changed.remove(key);
            return new Table(changed, line);
        }

        public Table with(String key, Node value) {
            Map<String, Node> changed = new LinkedHashMap<>(entries);
            changed.put(key, value);
            return new Table(changed, line);
        }
    }
}
