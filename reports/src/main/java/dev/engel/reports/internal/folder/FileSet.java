package dev.engel.reports.internal.folder;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Files that are written together, by name. Their bytes are made only when they are written. */
public final class FileSet {
    /** The bytes of one file. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private final Map<String, Content> files = new LinkedHashMap<>();

    /** Adds a file under a relative name, with forward slashes on every system. */
    public FileSet add(String name, Content content) {
        if (!staysInside(name)) {
            throw new IllegalArgumentException("Not a name inside a folder: " + name);
        }
        files.put(name, content);
        return this;
    }

    public FileSet add(String name, String text) {
        return add(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(files.keySet());
    }

    Map<String, Content> snapshot() {
        return Collections.unmodifiableMap(new LinkedHashMap<>(files));
    }

    static boolean staysInside(String name) {
        return Stream.of(name.split("/", -1))
                .noneMatch(part -> part.isEmpty() || part.equals(".") || part.equals(".."));
    }
}
