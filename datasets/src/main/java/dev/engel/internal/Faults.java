package dev.engel.internal;

import dev.engel.EngelException;
import dev.engel.InputException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Collects what is wrong with one input, so that the user hears of everything at once. */
public final class Faults {
    private static final int MAX_SHOWN = 40;

    /** Line 0 stands for none. */
    public record Fault(int line, String message) {}

    /** The cause of a refusal, which keeps the faults apart for an editor. */
    private static final class Listed extends RuntimeException {
        private static final long serialVersionUID = 1;
        private final transient Faults faults;

        Listed(Faults faults) {
            super(faults.source, null, false, false);
            this.faults = faults;
        }
    }

    /** The values that each key has been found to take, by the path of its table. */
    private final Map<List<String>, Map<String, List<String>>> vocabulary = new LinkedHashMap<>();

    private final String source;
    private final Set<Fault> faults = new LinkedHashSet<>();

    public Faults(String source) {
        this.source = source;
    }

    public void add(String message) {
        add(0, message);
    }

    /** Adds a fault on a line counted from 1; 0 stands for no line. */
    public void add(int line, String message) {
        faults.add(new Fault(line, message));
    }

    /** The result of an action, or nothing if it refuses its input, which then counts as a fault on this line. */
    public <T> Optional<T> attempt(int line, Supplier<T> action) {
        try {
            return Optional.of(action.get());
        } catch (InputException refused) {
            add(line, String.valueOf(refused.getMessage()));
            return Optional.empty();
        }
    }

    public String source() {
        return source;
    }

    public int count() {
        return faults.size();
    }

    /** What the exception would say; empty if there are no faults. */
    public String message() {
        return faults.isEmpty() ? "" : String.valueOf(exception().getMessage());
    }

    public void throwIfAny() {
        if (!faults.isEmpty()) {
            throw exception();
        }
    }

    /** Adds a fault that makes further checks pointless, and gives the exception to throw. */
    public InputException fatal(int line, String message) {
        add(line, message);
        return exception();
    }

    private InputException exception() {
        List<String> lines = faults.stream()
                .sorted(Comparator.comparingInt(Fault::line))
                .limit(MAX_SHOWN)
                .map(fault -> (fault.line() > 0 ? "line " + fault.line() + ": " : "")
                        + (fault.message().startsWith(source + ": ")
                                        || fault.message().startsWith(source + ", sheet ")
                                ? fault.message().substring(source.length() + 2)
                                : fault.message()))
                .toList();
        if (faults.size() == 1) {
            return new InputException(source + ": " + lines.get(0), new Listed(this));
        }
        String rest = faults.size() > MAX_SHOWN ? "\n  and " + (faults.size() - MAX_SHOWN) + " more" : "";
        return new InputException(
                source + " has " + faults.size() + " faults:\n  - " + String.join("\n  - ", lines) + rest,
                new Listed(this));
    }

    /** Takes over the faults of a part of the input. */
    public void addAll(Faults part) {
        faults.addAll(part.faults);
    }

    /** The faults behind a refusal, with their lines if they are in the given file. */
    public static List<Fault> behind(EngelException refusal, String file) {
        return refusal.getCause() instanceof Listed listed && listed.faults.source.equals(file)
                ? listed.faults.faults.stream()
                        .sorted(Comparator.comparingInt(Fault::line))
                        .limit(MAX_SHOWN)
                        .toList()
                : List.of(new Fault(0, String.valueOf(refusal.getMessage())));
    }

    /** Notes that a table takes a key, with its choices if it has a list of them. */
    public void know(List<String> table, String key, List<String> choices) {
        vocabulary
                .computeIfAbsent(table, path -> new LinkedHashMap<>())
                .merge(key, choices, (old, more) -> old.isEmpty() ? more : old);
    }

    /** The keys that were asked of a table while the input was read, each with any choices. */
    public Map<String, List<String>> vocabulary(List<String> table) {
        return vocabulary.getOrDefault(table, Map.of());
    }
}
