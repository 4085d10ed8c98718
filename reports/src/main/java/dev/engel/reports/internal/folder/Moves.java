package dev.engel.reports.internal.folder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;

/** Moves that can be taken back. None of them overwrites anything, and a link is moved as a link. */
final class Moves {
    private record Move(Path from, Path to) {}

    private final Deque<Move> done = new ArrayDeque<>();
    private final Deque<Path> created = new ArrayDeque<>();

    void move(Path from, Path to) throws IOException {
        createFolder(requireNonNull(to.toAbsolutePath().getParent()));
        // Files.move would do nothing, and say nothing, if the two were hard links to one file.
        if (Layout.exists(to)) {
            throw new FileAlreadyExistsException(to.toString());
        }
        Files.move(from, to);
        done.push(new Move(from, to));
    }

    void createFolder(Path folder) throws IOException {
        if (Files.isDirectory(folder)) {
            return;
        }
        Path parent = folder.getParent();
        if (parent != null) {
            createFolder(parent);
        }
        try {
            created.push(Files.createDirectory(folder));
        } catch (FileAlreadyExistsException taken) {
            if (!Files.isDirectory(folder)) {
                throw taken;
            }
        }
    }

    /** Takes back all that it can, and says whether every file is where it was. */
    boolean undo() {
        boolean whole = true;
        for (Move move : done) {
            try {
                // A folder may have been made where a link or file stood.
                if (created.contains(move.from().toAbsolutePath())) {
                    removeIfEmpty(move.from());
                }
                Files.move(move.to(), move.from());
            } catch (IOException stuck) {
                whole = false;
            }
        }
        created.forEach(Moves::removeIfEmpty);
        done.clear();
        created.clear();
        return whole;
    }

    static boolean removeIfEmpty(Path folder) {
        try {
            return Layout.isFolder(folder) && Files.deleteIfExists(folder);
        } catch (IOException inUse) {
            return false;
        }
    }
}
