package dev.engel.internal;

import java.util.List;

/**
 * A remedy that a program can apply to a model file.
 *
 * @param table the path of a table, which is empty for the top of the file
 * @param value TOML if it is assigned, and otherwise the text of a list's entry
 */
public record Fix(Kind kind, List<String> table, String key, String value) {
    /** What is done with the value. */
    public enum Kind {
        ASSIGN,
        APPEND,
        REMOVE
    }

    public static Fix restrict(String stage, String restriction) {
        return new Fix(Kind.APPEND, List.of("stage", stage), "restrict", restriction);
    }

    /** Sets a key of a stage to a plain word. */
    public static Fix set(String stage, String key, String word) {
        return new Fix(Kind.ASSIGN, List.of("stage", stage), key, '"' + word + '"');
    }

    /** As an order. */
    public String inWords() {
        String place = table.isEmpty() ? "" : " under [" + String.join(".", table) + "]";
        return switch (kind) {
            case ASSIGN -> "Set " + key + " = " + value + place;
            case APPEND -> (key.equals("prior") ? "Believe " : "Impose ") + value + place;
            case REMOVE -> "Lift " + value + place;
        };
    }
}
