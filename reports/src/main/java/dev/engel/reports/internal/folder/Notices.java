package dev.engel.reports.internal.folder;

import dev.engel.internal.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What the user is told about a folder. */
final class Notices {
    private Notices() {}

    static List<String> setAside(Map<String, Plan.Reason> files, Path shelf) {
        List<String> notices = new ArrayList<>();
        for (Plan.Reason reason : Plan.Reason.values()) {
            List<String> names = files.keySet().stream()
                    .filter(name -> files.get(name) == reason)
                    .toList();
            if (!names.isEmpty()) {
                boolean one = names.size() == 1;
                String moved = (one ? "It was" : "They were") + " moved to " + shown(shelf) + ".";
                notices.add(
                        switch (reason) {
                            case FOREIGN ->
                                "Engel has no record of writing " + Words.list(names) + ", which "
                                        + (one ? "was" : "were") + " in the way. " + moved;
                            case EDITED ->
                                Words.list(names) + (one ? " has" : " have") + " been changed since Engel wrote "
                                        + (one ? "it. " : "them. ") + moved;
                            case EARLIER ->
                                "Earlier results were moved to " + shown(shelf) + ": " + Words.list(brief(names)) + ".";
                        });
            }
        }
        return notices;
    }

    /** Subfolders stand for their files and come first, so that a list cut short still shows them. */
    private static List<String> brief(List<String> names) {
        List<String> brief = new ArrayList<>(names.stream()
                .filter(name -> name.contains("/"))
                .map(name -> name.substring(0, name.indexOf('/') + 1))
                .distinct()
                .toList());
        brief.addAll(names.stream().filter(name -> !name.contains("/")).toList());
        return brief;
    }

    static String diverted(Path folder, Path subfolder) {
        return "The results in " + shown(folder) + " differ from these, and are kept. These were written to "
                + shown(subfolder) + ".";
    }

    static String anotherFit(Path subfolder, Path fit) {
        return "The results in " + shown(subfolder) + " come from another fit than " + shown(fit) + ".";
    }

    static String alreadyThere(List<Path> files) {
        return Words.list(files) + (files.size() == 1 ? " is" : " are") + " already there, with the same contents.";
    }

    private static String shown(Path path) {
        String text = path.normalize().toString();
        return text.isEmpty() ? "the current folder" : text;
    }
}
