package dev.engel.internal;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The input files that a job opens on its thread. They are noted where they are opened, so that no reader can forget one. */
public final class FilesRead {
    private static final ThreadLocal<@Nullable Set<Path>> NOTED = new ThreadLocal<>();

    private FilesRead() {}

    /** Runs a job, during which {@link #soFar} knows what it has read. */
    public static <T> T during(Supplier<T> job) {
        if (NOTED.get() != null) {
            return job.get();
        }
        NOTED.set(new HashSet<>());
        try {
            return job.get();
        } finally {
            NOTED.remove();
        }
    }

    /** Empty outside a job. */
    public static Set<Path> soFar() {
        Set<Path> noted = NOTED.get();
        return noted == null ? Set.of() : Set.copyOf(noted);
    }

    static void note(Path file) {
        Set<Path> noted = NOTED.get();
        if (noted != null) {
            noted.add(file);
        }
    }
}
