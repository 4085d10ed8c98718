package dev.engel.internal.document;

import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.internal.TextFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads a TOML file into a tree. */
public final class TomlFile {
    private static final int MAX_MEGABYTES = 1;
    private static final int DEEPEST = 32;

    private TomlFile() {}

    /** Passes on a note if the encoding had to be guessed. */
    public static Node.Table read(Path file, Consumer<Finding> remarks) {
        TextFile.Decoded decoded =
                TextFile.decode(TextFile.bytes(file, MAX_MEGABYTES), Optional.empty(), file.toString());
        if (decoded.guessed()) {
            remarks.accept(Finding.note(
                    TextFile.assumption(file.toString()) + " If its letters look wrong, save it as UTF-8."));
        }
        return parse(decoded.text(), file);
    }

    /** Reads text that stands for a file. */
    public static Node.Table parse(String text, Path file) {
        TomlParseResult toml =
                Toml.parse(Typing.mended(text), TomlParseOptions.sourceless().withMaxNestingDepth(DEEPEST));
        Faults faults = new Faults(file.toString());
        List<String> lines = toml.hasErrors() ? text.lines().toList() : List.of();
        for (TomlParseError error : toml.errors()) {
            int line = line(error.position());
            faults.add(line, Typing.remedy(lines, line).orElse("this is not valid TOML: " + error.getMessage() + "."));
        }
        faults.throwIfAny();
        return table(toml, 0);
    }

    private static Node.Table table(TomlTable table, int line) {
        Map<String, Node> entries = new LinkedHashMap<>();
        for (Map.Entry<String, Object> entry : table.entrySet()) {
            entries.put(entry.getKey(), node(entry.getValue(), line(table.inputPositionOf(List.of(entry.getKey())))));
        }
        return new Node.Table(entries, line);
    }

    private static Node node(Object value, int line) {
        if (value instanceof TomlTable table) {
            return table(table, line);
        }
        if (value instanceof TomlArray array) {
            return new Node.Items(
                    IntStream.range(0, array.size())
                            .mapToObj(k -> node(array.get(k), line(array.inputPositionOf(k))))
                            .toList(),
                    line);
        }
        if (value instanceof Number number) {
            return new Node.Numeric(number.doubleValue(), line);
        }
        return value instanceof Boolean flag ? new Node.Flag(flag, line) : new Node.Text(value.toString(), line);
    }

    private static int line(@Nullable TomlPosition position) {
        return position == null ? 0 : position.line();
    }
}
