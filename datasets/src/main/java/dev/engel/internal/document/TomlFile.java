package dev.engel.internal.document;

import dev.engel.internal.Faults;
import dev.engel.internal.TextFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    public static Node.Table read(Path file) {
        return parse(TextFile.read(file, MAX_MEGABYTES), file);
    }

    /** Reads text that stands for a file. */
    public static Node.Table parse(String text, Path file) {
        TomlParseResult toml = Toml.parse(
                text.replaceAll("\\u00A0(?= *=)|(?<== ?)\\u00A0", " "),
                TomlParseOptions.sourceless().withMaxNestingDepth(DEEPEST));
        Faults faults = new Faults(file.toString());
        for (TomlParseError error : toml.errors()) {
            faults.add(
                    line(error.position()),
                    "this is not valid TOML: " + error.getMessage() + "."
                            + (text.contains("“") ? " Use straight quotes, not curly ones." : ""));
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
