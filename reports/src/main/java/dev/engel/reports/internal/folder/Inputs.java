package dev.engel.reports.internal.folder;

import dev.engel.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The files that a job read, known by what they are and not by how their paths are spelt. */
final class Inputs {
    private final List<Path> files;

    Inputs(Delivery delivery) {
        files = new ArrayList<>(delivery.inputs());
        delivery.stored().ifPresent(stored -> files.add(stored.file()));
    }

    /** Whether this is an input, or a link to a folder on the way to one. */
    boolean include(Path path) {
        for (Path file : files) {
            if (same(file, path)) {
                return true;
            }
            for (Path step = file.toAbsolutePath().getParent(); step != null; step = step.getParent()) {
                if (Files.isSymbolicLink(path) && Files.isSymbolicLink(step) && same(step, path)) {
                    return true;
                }
            }
        }
        return false;
    }

    void protect(Path path, String verb) {
        if (include(path)) {
            throw new InputException("writing the results would " + verb + " " + path.normalize()
                    + ", which was read to make them. Nothing was written. Choose another folder.");
        }
    }

    static boolean same(Path one, Path other) {
        try {
            return Files.exists(one) && Files.isSameFile(one, other);
        } catch (IOException absent) {
            return false;
        }
    }
}
