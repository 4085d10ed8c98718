package dev.engel.reports.internal.folder;

import dev.engel.EngelException;
import dev.engel.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Carries out a delivery: makes the files in a scratch folder, plans, and then moves all of them or none. */
final class FolderWriter {
    private final Path root;
    private final Scratch scratch;

    FolderWriter(Path root, Scratch scratch) {
        this.root = root;
        this.scratch = scratch;
    }

    static Receipt write(Delivery delivery, Path root) {
        try (Scratch scratch = new Scratch(root)) {
            scratch.open();
            Map<String, String> hashes = new LinkedHashMap<>();
            for (Map.Entry<String, FileSet.Content> file : delivery.files().entrySet()) {
                hashes.put(file.getKey(), scratch.stage(file.getKey(), file.getValue()));
            }
            return scratch.inTurn(() -> new FolderWriter(root, scratch).commit(Planner.plan(root, delivery, hashes)));
        } catch (IOException e) {
            throw cannotWrite(root, e);
        } catch (EngelException explained) {
            throw explained;
        } catch (RuntimeException e) {
            // Libraries and background tasks wrap a full disk in exceptions of their own.
            for (Throwable cause = e.getCause(); cause != null; cause = cause.getCause()) {
                if (cause instanceof IOException failure) {
                    throw cannotWrite(root, failure);
                }
            }
            throw e;
        }
    }

    private static InputException cannotWrite(Path root, IOException e) {
        String cause = e instanceof FileAlreadyExistsException
                ? "something else is in the way at "
                : e instanceof AccessDeniedException
                        ? "permission is denied for "
                        : e instanceof NoSuchFileException ? "there is no " : "";
        return new InputException(
                "Cannot write to " + root + ": " + cause + e.getMessage()
                        + ". Check that there is room and that no program holds the files, or choose another folder.",
                e);
    }

    Receipt commit(Plan plan) throws IOException {
        for (Map.Entry<String, String> manifest : plan.manifests.entrySet()) {
            scratch.stage(
                    manifest.getKey(), out -> out.write(manifest.getValue().getBytes(StandardCharsets.UTF_8)));
        }
        Path shelf = plan.setAside.isEmpty() ? root : emptyShelf();
        Moves moves = new Moves();
        try {
            move(plan, shelf, moves);
        } catch (IOException e) {
            if (!moves.undo()) {
                throw new IOException(
                        e.getMessage() + ". Not every earlier file could be put back: look in " + scratch.rescue()
                                + (plan.setAside.isEmpty() ? "" : " and " + shelf),
                        e);
            }
            throw e;
        }
        plan.setAside.keySet().forEach(this::removeEmptiedFolders);
        Path folder = root.resolve(plan.prefix);
        List<String> notices = new ArrayList<>(plan.notices);
        if (!plan.setAside.isEmpty()) {
            notices.addAll(Notices.setAside(plan.setAside, shelf));
        }
        return new Receipt(folder, plan.install.stream().map(folder::resolve).toList(), notices);
    }

    private void move(Plan plan, Path shelf, Moves moves) throws IOException {
        for (String name : plan.setAside.keySet()) {
            moves.move(root.resolve(name), shelf.resolve(name));
        }
        for (String name : plan.discard.keySet()) {
            moves.move(root.resolve(name), scratch.discarded(name));
        }
        // Editors take no turns, so the files are judged again now that they are out of their reach.
        Map<String, String> waiting = Sha256.ofFiles(plan.discard.keySet(), scratch::discarded);
        for (Map.Entry<String, String> file : plan.discard.entrySet()) {
            if (!file.getValue().equals(waiting.get(file.getKey()))) {
                throw new IOException("another program has just changed " + root.resolve(file.getKey()));
            }
        }
        for (String name : plan.install) {
            moves.move(scratch.staged(name), root.resolve(plan.prefix + name));
        }
        for (String name : plan.manifests.keySet()) {
            moves.move(scratch.staged(name), root.resolve(name));
        }
    }

    /** A new folder for what is set aside, so that the files of one occasion stay together. */
    private Path emptyShelf() {
        Path top = root.resolve(Layout.SUPERSEDED);
        for (int number = 2; Layout.exists(top) && !Layout.isFolder(top); number++) {
            top = root.resolve(Layout.SUPERSEDED + "-" + number);
        }
        Path shelf = top;
        for (int number = 2; Layout.exists(shelf); number++) {
            shelf = top.resolve(Integer.toString(number));
        }
        return shelf;
    }

    private void removeEmptiedFolders(String name) {
        int slash = name.lastIndexOf('/');
        if (slash > 0 && Moves.removeIfEmpty(root.resolve(name.substring(0, slash)))) {
            removeEmptiedFolders(name.substring(0, slash));
        }
    }
}
