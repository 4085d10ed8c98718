package dev.engel.reports.internal.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Small deliveries, and a look at what they leave. */
final class Folders {
    private Folders() {}

    /** Each is written as name=text. */
    static FileSet files(String... files) {
        FileSet set = new FileSet();
        Stream.of(files).map(file -> file.split("=", 2)).forEach(file -> set.add(file[0], file[1]));
        return set;
    }

    static Delivery fit(String fit, String... files) {
        return Delivery.ofFit(files(files).add("fit.json", fit)).withFingerprint(fit);
    }

    static Path put(Path folder, String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    /** Every file but the manifests, with its text; a link shows as an arrow. */
    static Map<String, String> contents(Path folder) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.filter(one -> !Layout.isFolder(one) && !one.endsWith(Manifest.NAME))
                    .toList()) {
                contents.put(
                        folder.relativize(path).toString().replace('\\', '/'),
                        Files.isSymbolicLink(path) ? "->" : Files.readString(path));
            }
        }
        return contents;
    }
}
