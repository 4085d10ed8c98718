package dev.engel.reports;

import java.nio.file.Path;
import java.util.List;

/**
 * What became of a report that was saved.
 *
 * @param folder where the files are. It is a subfolder of the one that was asked for if that keeps other results whole
 * @param files those that were written, without any that were there already
 * @param notices what the user should be told, such as which files were set aside
 */
public record SavedFiles(Path folder, List<Path> files, List<String> notices) {
    public SavedFiles {
        files = List.copyOf(files);
        notices = List.copyOf(notices);
    }
}
