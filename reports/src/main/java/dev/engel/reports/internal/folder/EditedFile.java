package dev.engel.reports.internal.folder;

import dev.engel.InputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.UUID;

/** Saves a text that the user has edited, whole or not at all, and only over the version that the editing began from. */
public final class EditedFile {
    private EditedFile() {}

    /** What tells one version of a file from another; empty if there is no such file. */
    public static String version(Path file) {
        return Files.isRegularFile(file) ? Sha256.ofFile(file) : "";
    }

    /** The new version, or nothing if the file is no longer at the given one. */
    public static synchronized Optional<String> save(Path file, String text, String version) {
        if (!version(file).equals(version) || (version.isEmpty() && Layout.exists(file))) {
            return Optional.empty();
        }
        try {
            Path target = version.isEmpty() ? file.toAbsolutePath() : file.toRealPath();
            Path draft = target.resolveSibling(".engel-" + UUID.randomUUID());
            try {
                if (!version.isEmpty()) {
                    if (!Files.isWritable(target)) {
                        throw new AccessDeniedException("the file is read-only");
                    }
                    // The copy has the file's permissions.
                    Files.copy(target, draft, StandardCopyOption.COPY_ATTRIBUTES);
                }
                Files.writeString(
                        draft,
                        text,
                        StandardOpenOption.CREATE,
                        StandardOpenOption.TRUNCATE_EXISTING,
                        StandardOpenOption.SYNC);
                String saved = Sha256.ofFile(draft);
                Files.move(
                        draft,
                        target,
                        version.isEmpty() ? new CopyOption[0] : new CopyOption[] {StandardCopyOption.ATOMIC_MOVE});
                return Optional.of(saved);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new InputException(
                    "Cannot save " + file + ": " + e.getMessage()
                            + ". The file is as it was. Check that there is room, or choose another name.",
                    e);
        }
    }
}
