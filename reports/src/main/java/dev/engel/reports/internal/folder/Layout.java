package dev.engel.reports.internal.folder;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** The names that have a meaning in a folder of results, and the choice of subfolder. */
public final class Layout {
    public static final String FIT = "fit.json";
    public static final String REPORT = "report.html";
    public static final String CHARTS = "charts";

    static final String BOOTSTRAP = "bootstrap.csv";
    static final String SUPERSEDED = "superseded";
    static final String INCOMPLETE = "incomplete";
    static final String VARIANT = "variant";

    private Layout() {}

    /** The subfolder that keeps a delivery clear of a fit's own results: empty, or a path that ends in a slash. */
    static String prefix(Path root, Delivery delivery) {
        Group group = delivery.group();
        boolean holdsFit = Files.exists(root.resolve(FIT));
        return switch (group.kind()) {
            case FIT -> holdsFit && delivery.failed() ? INCOMPLETE + "/" : "";
            case COMPARISON -> {
                String beside = holdsFit ? (group.name().isEmpty() ? "comparison" : group.name()) + "/" : "";
                yield delivery.failed() && Files.exists(root.resolve(beside + REPORT))
                        ? beside + INCOMPLETE + "/"
                        : beside;
            }
            case SCENARIO -> holdsFit ? scenarioFolder(group.name()) + "/" : "";
            case EXPORT -> holdsFit ? "export/" : "";
            case DATA, USER_FILES -> "";
        };
    }

    /** Whether a subfolder is where this group goes beside a fit. Any other was named by the user, and is left alone. */
    static boolean accompaniesFit(String subfolder, Group group) {
        return switch (group.kind()) {
            case FIT -> subfolder.equals(INCOMPLETE) || subfolder.equals(VARIANT);
            case SCENARIO -> subfolder.equals(scenarioFolder(group.name()));
            case EXPORT -> subfolder.equals("export");
            case COMPARISON, DATA, USER_FILES -> false;
        };
    }

    /** A scenario is named by the user, and must not land on the fit's files or on what was set aside. */
    private static String scenarioFolder(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        boolean taken = name.isEmpty()
                || lower.startsWith(".")
                || lower.matches(SUPERSEDED + "(-\\d+)?|.*\\.(csv|json|html|xlsx)");
        return (taken ? "scenario-" : "") + name.replaceAll("[/\\\\]", "-");
    }

    /** The link or file that stands where a folder on the way to this name should be. */
    static Optional<String> obstacle(Path root, String name) {
        for (int slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
            Path parent = root.resolve(name.substring(0, slash));
            if (!isFolder(parent)) {
                return exists(parent) ? Optional.of(name.substring(0, slash)) : Optional.empty();
            }
        }
        return Optional.empty();
    }

    /** Whether this is an ordinary file, reached through no link below the root. */
    static boolean isPlainFile(Path root, String name) {
        return Files.isRegularFile(root.resolve(name), LinkOption.NOFOLLOW_LINKS)
                && obstacle(root, name).isEmpty();
    }

    static boolean isFolder(Path path) {
        return Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS);
    }

    static boolean exists(Path path) {
        return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    }
}
