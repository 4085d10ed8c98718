package dev.engel.reports.internal.folder;

import java.nio.file.Path;
import java.util.List;

/**
 * What became of a delivery.
 *
 * @param folder where the files are, which may be a subfolder of the one that was asked for
 * @param written the files that were written, without any that were already there and were left untouched
 * @param notices what the user should be told, as whole sentences
 */
public record Receipt(Path folder, List<Path> written, List<String> notices) {
    public Receipt {
        written = List.copyOf(written);
        notices = List.copyOf(notices);
    }
}
