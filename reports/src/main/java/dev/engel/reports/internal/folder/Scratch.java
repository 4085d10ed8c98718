package dev.engel.reports.internal.folder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A hidden folder in which files are made whole before they are moved into place. It also serves as the lock between
 * writers: its name shows whether its owner is alive, so a killed process leaves no lock to wait for.
 */
final class Scratch implements AutoCloseable {
    /** Changes to the folder, which an interruption lets finish. */
    interface Commit<T> {
        T run() throws IOException;
    }

    private static final Pattern NAME = Pattern.compile("\\.engel-(\\d{1,18})-[0-9a-f]{1,16}");
    private static final String NEW = "new";
    private static final String OLD = "old";
    private static final String TURN = "turn";
    private static final int MAX_PAUSE_MILLIS = 20;

    /** A turn takes milliseconds. An older claim is that of a stopped process, or of a dead one whose number is reused. */
    private static final long MAX_TURN_MILLIS = 30_000;

    private final Path root;
    private final Path folder;
    private final Moves creation = new Moves();
    private final Thread hook = new Thread(this::remove, "scratch folder");
    private boolean removed;
    private boolean committed;

    Scratch(Path root) {
        this.root = root;
        folder = root.resolve(".engel-" + ProcessHandle.current().pid() + "-"
                + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    }

    synchronized void open() throws IOException {
        setHook(true);
        creation.createFolder(root);
        Files.createDirectory(folder);
    }

    /** Writes one file, and gives its hash. */
    String stage(String name, FileSet.Content content) throws IOException {
        try (OutputStream out = create(staged(name))) {
            return Sha256.copy(content, out);
        }
    }

    private synchronized OutputStream create(Path file) throws IOException {
        checkOpen();
        Path parent = requireNonNull(file.getParent());
        if (!Files.isDirectory(parent)) {
            Files.createDirectories(parent);
        }
        return Files.newOutputStream(file);
    }

    Path staged(String name) {
        return folder.resolve(NEW).resolve(name);
    }

    /** Where a replaced file waits, in case it has to go back. */
    Path discarded(String name) {
        return folder.resolve(OLD).resolve(name);
    }

    /** Saves the replaced files from being removed with the rest, and says where they are. */
    Path rescue() throws IOException {
        Path safe = root.resolve("recovered" + folder.getFileName());
        return Files.exists(folder.resolve(OLD)) ? Files.move(folder.resolve(OLD), safe) : root;
    }

    /** Runs the commit while no other writer changes the folder. */
    <T> T inTurn(Commit<T> commit) throws IOException {
        // Each claims first and looks second, so of two that overlap at least one sees the other and steps back.
        while (!claim()) {
            try {
                Thread.sleep(ThreadLocalRandom.current().nextInt(1, MAX_PAUSE_MILLIS));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("the job was interrupted");
            }
        }
        synchronized (this) {
            checkOpen();
            T result = commit.run();
            committed = true;
            return result;
        }
    }

    private synchronized boolean claim() throws IOException {
        checkOpen();
        Path turn = Files.createFile(folder.resolve(TURN));
        long now = Files.getLastModifiedTime(turn).toMillis();
        for (Path other : sweep()) {
            long claimed = other.resolve(TURN).toFile().lastModified();
            if (claimed != 0 && Math.abs(now - claimed) < MAX_TURN_MILLIS) {
                Files.delete(turn);
                return false;
            }
        }
        return true;
    }

    /** Removes the scratch folders of dead processes, and gives those of the other living writers. */
    private List<Path> sweep() throws IOException {
        List<Path> living = new ArrayList<>();
        try (DirectoryStream<Path> children = Files.newDirectoryStream(root)) {
            for (Path child : children) {
                Matcher name = NAME.matcher(String.valueOf(child.getFileName()));
                if (!name.matches() || child.equals(folder) || !Layout.isFolder(child)) {
                    continue;
                }
                if (ProcessHandle.of(Long.parseLong(name.group(1))).isPresent()) {
                    living.add(child);
                } else if (holdsOnlyScratch(child.toFile().list())) {
                    delete(child);
                }
            }
        }
        return living;
    }

    private static boolean holdsOnlyScratch(String @Nullable [] names) {
        return names != null && Set.of(NEW, OLD, TURN).containsAll(List.of(names));
    }

    private void checkOpen() throws IOException {
        if (removed) {
            throw new InterruptedIOException("the job was interrupted");
        }
    }

    private synchronized void remove() {
        removed = true;
        delete(folder);
        if (!committed) {
            creation.undo();
        }
    }

    /** What cannot be deleted now is swept by a later run, and is no reason to fail this one. */
    private static boolean delete(Path tree) {
        try (Stream<Path> paths = Files.walk(tree)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
            return true;
        } catch (IOException | UncheckedIOException stuck) {
            return false;
        }
    }

    private boolean setHook(boolean wanted) {
        try {
            if (wanted) {
                Runtime.getRuntime().addShutdownHook(hook);
                return true;
            }
            return Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            return false;
        }
    }

    @Override
    public void close() {
        remove();
        setHook(false);
    }
}
